//! The matrix for the window: the drawing, and what is needed to work on it.

use serde::Serialize;
use sherd_figures::{
    harris::{MatrixDrawing, MatrixLink, MatrixSigns, legend_for_screen},
    style::legend::ScreenLegend,
};
use sherd_model::RecordId;
use sherd_records::{
    Project, Result,
    problems::{Problem, ProblemKind},
    stratigraphy::{
        faults::{self, Cycle, TracedRelation},
        groups::GroupLevel,
        site::Recorded,
    },
};
use ts_rs::TS;

use super::{MatrixSettings, export, picture::Picture, units::is_collapsed};

/// A context, or a group drawn as one.
#[derive(Debug, Clone, Serialize, TS)]
pub struct MatrixMember {
    pub id: RecordId,
    pub number: String,
    /// The index of its box.
    pub at: usize,
    /// The index of its innermost group, or its own if it is one.
    pub group: Option<usize>,
}

/// A line of the matrix: its later box, its earlier box, the x and y of each corner, and whether it is uncertain.
#[derive(Debug, Clone, Serialize, TS)]
pub struct MatrixRoute(pub usize, pub usize, pub Vec<f32>, pub bool);

#[derive(Debug, Clone, Serialize, TS)]
pub struct MatrixGroup {
    pub id: RecordId,
    pub label: String,
    pub level: GroupLevel,
    pub parent: Option<usize>,
    /// How many of this site's contexts it holds.
    pub contexts: usize,
    pub collapsed: bool,
}

/// A context's limits in words, as indices into the matrix's `limits`, and whether they conflict.
#[derive(Debug, Clone, Serialize, TS)]
pub struct BoxDates(pub Option<usize>, pub Option<usize>, pub bool);

#[derive(Debug, Clone, Serialize, TS)]
pub struct Matrix {
    pub drawing: MatrixDrawing,
    pub signs: MatrixSigns,
    pub summary: String,
    /// In natural order.
    pub members: Vec<MatrixMember>,
    pub routes: Vec<MatrixRoute>,
    /// Recorded relations that others imply, whether or not the drawing shows them.
    pub implied: Vec<MatrixLink>,
    pub pinned: Vec<usize>,
    /// The centre line of each row.
    pub rows: Vec<f32>,
    /// For each box.
    pub dates: Vec<BoxDates>,
    pub limits: Vec<sherd_records::stratigraphy::dates::DateLimit>,
    pub groups: Vec<MatrixGroup>,
    pub cycles: Vec<Cycle>,
    pub self_links: Vec<TracedRelation>,
    /// By someone's decision.
    pub set_aside: Vec<TracedRelation>,
    /// Those other than loops and self-links.
    pub problems: Vec<Problem>,
    /// How many things contradict the sequence. The other problems are only worth a look.
    pub faults: usize,
    /// What the marks on boxes mean.
    pub notes: Vec<String>,
    pub legend: ScreenLegend,
}

/// Lays out a site's Harris matrix for the window.
pub fn matrix(project: &mut Project, settings: MatrixSettings) -> Result<Matrix> {
    let picture = Picture::draw(project, &settings)?;
    let (store, site, layout) = (&project.store, &picture.site, picture.layout());
    let members = picture.units.all.iter().enumerate().map(|(index, unit)| MatrixMember {
        id: unit.id,
        number: unit.record(site).number().to_owned(),
        at: picture.sequence.box_of(index),
        group: unit.group.or(site.groups.holding(unit.contexts[0]).first().copied()),
    });
    let members: Vec<MatrixMember> = members.collect();
    let routes = layout.routes.iter().map(|route| {
        let relation = &picture.sequence.relations()[route.relation];
        MatrixRoute(relation.later, relation.earlier, route.points.concat(), relation.uncertain)
    });
    let trace = |recorded: &Recorded| faults::traced(store, site, recorded, true);
    let cycles = faults::cycles(store, site)?;
    let mut problems = faults::problems(store, site, &picture.dates, &cycles);
    problems.retain(|problem| !matches!(problem.kind, ProblemKind::Loop | ProblemKind::SelfLink));
    let (dates, limits) = box_dates(&picture);
    let caption = export::caption(&picture, &settings);
    let ((drawing, signs), implied) =
        (picture.drawing(settings.show_implied), Vec::from_iter(picture.implied()));
    let has_pins = members.iter().any(|member| picture.pins.contains_key(&member.id));
    Ok(Matrix {
        legend: legend_for_screen(&drawing, &signs, &implied, has_pins),
        drawing,
        signs,
        summary: export::summary(&picture),
        routes: routes.collect(),
        implied,
        pinned: members
            .iter()
            .filter(|member| picture.pins.contains_key(&member.id))
            .map(|member| member.at)
            .collect(),
        members,
        rows: layout.rows.clone(),
        dates,
        limits,
        groups: groups(&picture, &settings),
        faults: cycles.len()
            + site.self_links().count()
            + problems.iter().filter(|it| it.kind.is_fault()).count(),
        cycles,
        self_links: site.self_links().map(trace).collect::<Result<_>>()?,
        set_aside: site.set_aside.iter().map(trace).collect::<Result<_>>()?,
        problems,
        notes: caption.notes,
    })
}

/// Many boxes share a limit, so each is sent once.
fn box_dates(picture: &Picture) -> (Vec<BoxDates>, Vec<sherd_records::stratigraphy::dates::DateLimit>) {
    let (mut limits, mut places) = (Vec::new(), std::collections::HashMap::new());
    let mut place = |limit: sherd_records::stratigraphy::dates::DateLimit| {
        *places.entry(limit.words.clone()).or_insert_with(|| {
            limits.push(limit);
            limits.len() - 1
        })
    };
    let dates = picture.boxes.iter().map(|members| match &picture.units.all[members[0]] {
        unit if unit.group.is_some() => BoxDates(None, None, false),
        unit => {
            let dates = picture.dates.of(&picture.site, unit.contexts[0]);
            BoxDates(dates.earliest.map(&mut place), dates.latest.map(&mut place), dates.conflict)
        }
    });
    (dates.collect(), limits)
}

fn groups(picture: &Picture, settings: &MatrixSettings) -> Vec<MatrixGroup> {
    let site = &picture.site;
    let group = |(index, record): (usize, &sherd_model::Record)| MatrixGroup {
        id: record.id,
        label: site.groups.label(index),
        level: site.groups.levels[index],
        parent: None,
        contexts: 0,
        collapsed: is_collapsed(site, settings, index),
    };
    let mut groups: Vec<MatrixGroup> = site.groups.tree.records.iter().enumerate().map(group).collect();
    for holding in (0..site.contexts.len()).map(|context| site.groups.holding(context)) {
        for (depth, &group) in holding.iter().enumerate() {
            groups[group].contexts += 1;
            groups[group].parent = holding.get(depth + 1).copied();
        }
    }
    groups
}
