//! What is wrong or doubtful in the stratigraphy, site by site.

use std::collections::HashSet;

use serde::Serialize;
use sherd_analysis::stratigraphy::{Link, Order, Step};
use sherd_model::{BoxShape, RecordId, RelationType, key, text::listed};
use sherd_store::Store;
use ts_rs::TS;

use super::{
    bands::ContextClasses,
    dates::Dates,
    plausibility, shapes,
    site::{Recorded, Site},
};
use crate::{
    Result,
    problems::{Problem, ProblemKind},
    sites,
};

/// Only so many links of a chain are traced to their authors.
const LONGEST_TRACED: usize = 500;

/// A relation, with who recorded it.
#[derive(Debug, Clone, Serialize, TS)]
pub struct TracedRelation {
    pub id: RecordId,
    pub from: String,
    pub relation: RelationType,
    pub to: String,
    /// The ids of `from` and `to`.
    pub ends: [RecordId; 2],
    /// "1001 cuts 1002".
    pub words: String,
    pub uncertain: bool,
    pub author: Option<String>,
    pub time: Option<String>,
}

/// Contexts of which each is recorded as both later and earlier than the others.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Cycle {
    /// Those of the shortest chain come first, in its order.
    pub contexts: Vec<String>,
    pub site: Option<RecordId>,
    /// The shortest closed chain through each relation to review, which is its last. The shortest is first.
    pub chains: Vec<Vec<TracedRelation>>,
    /// Relations without which no loop is left. The matrix is drawn without them.
    pub review: Vec<TracedRelation>,
    /// Whether it is proven that no fewer will do.
    pub fewest: bool,
}

#[derive(Default)]
pub struct Faults {
    pub cycles: Vec<Cycle>,
    pub self_links: Vec<String>,
    pub problems: Vec<Problem>,
}

/// The faults of one site, or of each site in turn.
pub fn find(store: &Store, only: Option<RecordId>) -> Result<Faults> {
    let mut faults = Faults::default();
    for id in sites::with_contexts(store)?.into_iter().filter(|id| only.is_none() || *id == only) {
        let site = Site::read(store, id)?;
        let cycles = cycles(store, &site)?;
        let mut selfish: Vec<usize> = site.self_links().map(|recorded| recorded.link.from).collect();
        selfish.sort_unstable();
        selfish.dedup();
        faults.self_links.extend(selfish.into_iter().map(|context| site.number(context).to_owned()));
        faults.problems.extend(problems(store, &site, &Dates::read(store, &site)?, &cycles));
        faults.cycles.extend(cycles);
    }
    Ok(faults)
}

pub(crate) fn loops(store: &Store, sites: &[Option<RecordId>]) -> Result<Vec<Cycle>> {
    let each = sites.iter().map(|id| cycles(store, &Site::read(store, *id)?));
    Ok(each.collect::<Result<Vec<_>>>()?.concat())
}

pub fn traced(store: &Store, site: &Site, recorded: &Recorded, with_author: bool) -> Result<TracedRelation> {
    let action = if with_author { store.recorded_in(recorded.id)? } else { None };
    let (author, time) = action.map(|action| (action.author, action.time)).unzip();
    let Link { from, to, uncertain, .. } = recorded.link;
    Ok(TracedRelation {
        id: recorded.id,
        from: site.number(from).to_owned(),
        relation: recorded.relation.r#type,
        to: site.number(to).to_owned(),
        ends: [from, to].map(|context| site.contexts[context].id),
        words: site.sentence(recorded),
        uncertain,
        author,
        time,
    })
}

pub fn cycles(store: &Store, site: &Site) -> Result<Vec<Cycle>> {
    let trace =
        |(place, link): (usize, usize)| traced(store, site, &site.relations[link], place < LONGEST_TRACED);
    let chain = |steps: &Vec<Step>| steps.iter().map(|step| step.link).enumerate().map(trace).collect();
    let cycles = site.sequence.loops().iter().map(|one| {
        Ok(Cycle {
            contexts: one.contexts.iter().map(|&context| site.number(context).to_owned()).collect(),
            site: site.id,
            chains: one.chains.iter().map(chain).collect::<Result<_>>()?,
            review: one.review.iter().copied().enumerate().map(trace).collect::<Result<_>>()?,
            fewest: one.fewest,
        })
    });
    cycles.collect()
}

pub fn problems(store: &Store, site: &Site, dates: &Dates, cycles: &[Cycle]) -> Vec<Problem> {
    let mut found = Vec::new();
    let mut raise = |kind, context: usize, field: Option<&str>, message: String| {
        found.push(Problem {
            kind,
            message,
            record: (&site.contexts[context]).into(),
            field: field.map(str::to_owned),
        });
    };
    for (one, cycle) in site.sequence.loops().iter().zip(cycles) {
        raise(ProblemKind::Loop, one.contexts[0], None, describe(cycle));
    }
    for recorded in site.self_links() {
        raise(
            ProblemKind::SelfLink,
            recorded.link.from,
            None,
            format!("It is recorded that {}.", site.sentence(recorded)),
        );
    }
    for stray in &site.strays {
        let message = format!(
            "“{}” leads into another site, and is not drawn.",
            crate::relations::sentence(store, stray)
        );
        raise(ProblemKind::AcrossSites, site.place_of[&stray.from], Some(key::SITE), message);
    }

    for Recorded { relation, link, .. } in site.relations.iter().filter(|one| one.link.from != one.link.to) {
        let [from, to] = [link.from, link.to].map(|context| &site.contexts[context]);
        if let Some(doubt) = plausibility::doubt(&site.schema, from, relation.r#type, to) {
            raise(ProblemKind::UnlikelyRelation, link.from, Some(key::TYPE), doubt);
        }
    }

    // A context that is known only to be in a period may lie between that period's phases.
    let is_whole = |phase: &usize| !site.groups.tree.has_phases(*phase);
    let phases = site.groups.phases().into_iter().map(|phase| phase.filter(is_whole)).collect();
    let levels: Vec<ContextClasses> = site
        .groups
        .periods()
        .into_iter()
        .chain([phases])
        .map(|groups| ContextClasses::of_groups(site, "", &groups))
        .collect();
    let mut told = HashSet::new();
    let against = levels.iter().filter(|phases| !phases.labels.is_empty()).flat_map(|phases| {
        site.sequence
            .phasing(phases.labels.len(), &phases.of_context)
            .against
            .into_iter()
            .map(move |link| (link, phases))
    });
    for (link, phases) in against.filter(|(link, _)| told.insert([link.from, link.to])) {
        let [own, other] =
            [link.from, link.to].map(|end| phases.of_context[end].map_or("", |phase| &phases.labels[phase]));
        let (stands, which) = match link.order {
            Order::Later => ("later than", "the later"),
            Order::Same => ("the same as", "another phase,"),
            Order::Contemporary => ("contemporary with", "another phase,"),
        };
        let message = format!(
            "It is in “{own}”, yet {stands} {}, which is in {which} “{other}”.",
            site.number(link.to)
        );
        raise(ProblemKind::PhaseOrder, link.from, Some(key::GROUP), message);
    }
    for (context, [earliest, latest]) in
        (0..site.contexts.len()).filter_map(|c| Some((c, dates.clash(site, c)?)))
    {
        let message =
            format!("It can be no earlier than {}, yet no later than {}.", earliest.words, latest.words);
        raise(ProblemKind::DateOrder, context, Some(key::DATING), message);
    }

    let mut related = vec![false; site.contexts.len()];
    for link in site.sequence.links().iter().filter(|link| link.from != link.to) {
        (related[link.from], related[link.to]) = (true, true);
    }
    for context in (0..related.len()).filter(|&context| !related[context]) {
        raise(ProblemKind::Unrelated, context, None, "It has no place in the sequence.".to_owned());
    }
    for context in fills_without_a_cut(site) {
        raise(
            ProblemKind::FillWithoutCut,
            context,
            None,
            "It is a fill, but no cut is recorded directly under it.".to_owned(),
        );
    }
    found
}

fn describe(cycle: &Cycle) -> String {
    let told = |link: &TracedRelation| match &link.author {
        Some(author) => format!("{} ({author})", link.words),
        None => link.words.clone(),
    };
    let chain: Vec<String> = cycle.chains.iter().take(1).flatten().map(told).collect();
    let review: Vec<String> = cycle.review.iter().map(|link| format!("“{}”", link.words)).collect();
    format!("These cannot all be true: {}. Review {}.", listed(&chain, 12), listed(&review, 5))
}

/// A fill has its cut if it fills something, or lies on a cut, or on or with a fill that has one.
fn fills_without_a_cut(site: &Site) -> Vec<usize> {
    let shapes = shapes::of_contexts(site);
    let mut fills_over = vec![Vec::new(); shapes.len()];
    let mut settled: Vec<usize> =
        (0..shapes.len()).filter(|&context| shapes[context] == BoxShape::Cut).collect();
    for Recorded { relation, link, .. } in
        site.relations.iter().filter(|recorded| recorded.link.from != recorded.link.to)
    {
        settled.extend((relation.r#type == RelationType::Fills).then_some(link.from));
        fills_over[link.to].push(link.from);
        fills_over[link.from].extend((link.order == Order::Same).then_some(link.to));
    }
    let mut has_cut = vec![false; shapes.len()];
    while let Some(context) = settled.pop() {
        if !std::mem::replace(&mut has_cut[context], true) {
            settled.extend(fills_over[context].iter().filter(|&&over| shapes[over] == BoxShape::Fill));
        }
    }
    (0..shapes.len()).filter(|&context| shapes[context] == BoxShape::Fill && !has_cut[context]).collect()
}
