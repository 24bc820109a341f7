//! The units that get a box: the contexts that pass the filter and the focus, and the collapsed groups.

use std::collections::HashMap;

use sherd_analysis::stratigraphy::{Link, Sequence};
use sherd_model::{Kind, Query, Record, RecordId};
use sherd_records::{Error, Result, stratigraphy::site::Site};
use sherd_store::Store;

use super::settings::{MatrixFocus, MatrixSettings, Reach};

pub(super) struct Unit {
    pub id: RecordId,
    /// `None` for a single context.
    pub group: Option<usize>,
    pub contexts: Vec<usize>,
}

pub(super) struct Units {
    pub all: Vec<Unit>,
    /// `None` for a hidden context.
    pub of_context: Vec<Option<usize>>,
}

impl Unit {
    pub fn record<'a>(&self, site: &'a Site) -> &'a Record {
        self.group.map_or(&site.contexts[self.contexts[0]], |group| &site.groups.tree.records[group])
    }
}

impl Units {
    pub fn choose(store: &Store, site: &Site, settings: &MatrixSettings) -> Result<Self> {
        let mut shown = match settings.focus {
            Some(focus) => in_focus(store, site, focus)?,
            None => vec![true; site.contexts.len()],
        };
        if let Some(filter) = &settings.filter {
            let mut passes = vec![false; shown.len()];
            for row in store.select(&Query { kind: Kind::Context, site: site.id, ..filter.clone() })?.iter() {
                site.place_of.get(&store.id_at(*row)?).inspect(|&&context| passes[context] = true);
            }
            shown.iter_mut().zip(passes).for_each(|(shown, passes)| *shown &= passes);
        }

        let mut units = Self { all: Vec::new(), of_context: vec![None; shown.len()] };
        let mut unit_of_group = HashMap::new();
        for context in (0..shown.len()).filter(|&context| shown[context]) {
            let group = site
                .groups
                .holding(context)
                .iter()
                .copied()
                .rfind(|&group| is_collapsed(site, settings, group));
            let next = units.all.len();
            let unit = group.map_or(next, |group| *unit_of_group.entry(group).or_insert(next));
            if unit == next {
                let id = group.map_or(site.contexts[context].id, |group| site.groups.tree.records[group].id);
                units.all.push(Unit { id, group, contexts: Vec::new() });
            }
            units.all[unit].contexts.push(context);
            units.of_context[context] = Some(unit);
        }
        Ok(units)
    }

    /// Whether each context is a unit, so that the site's own sequence is theirs.
    pub fn are_the_contexts(&self) -> bool {
        self.all.len() == self.of_context.len()
    }

    /// The sequence of the units, given links between contexts.
    pub fn sequence(&self, links: Vec<Link>) -> Sequence {
        let whole = Sequence::new(self.of_context.len(), links);
        if self.are_the_contexts() {
            return whole;
        }
        Sequence::new(
            self.all.len(),
            whole.view(&self.of_context).into_iter().map(|seen| seen.link).collect(),
        )
    }
}

pub(super) fn is_collapsed(site: &Site, settings: &MatrixSettings, group: usize) -> bool {
    let id = site.groups.tree.records[group].id;
    // At the level of phases, a period that has some stays open to show them.
    let by_level = settings.level.is_some_and(|level| site.groups.levels[group] <= level)
        && !site.groups.tree.has_phases(group);
    settings.collapse.contains(&id) || (by_level && !settings.expand.contains(&id))
}

fn in_focus(store: &Store, site: &Site, focus: MatrixFocus) -> Result<Vec<bool>> {
    let &context = site.place_of.get(&focus.context).ok_or_else(|| {
        let number = store.numbers().of(focus.context);
        Error::not_found(format!(
            "The matrix is focused on context {number}, which is no longer in this site."
        ))
        .with_hint("Clear the focus, or restore the context.")
    })?;
    let (above, below) = match focus.reach {
        Reach::Near(lines) => (lines.into(), lines.into()),
        Reach::Above => (usize::MAX, 0),
        Reach::Below => (0, usize::MAX),
        Reach::AboveAndBelow => (usize::MAX, usize::MAX),
    };
    Ok(site.sequence.around(context, above, below))
}
