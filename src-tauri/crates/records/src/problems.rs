//! Everything doubtful in a project, each with the way to its repair.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use sherd_model::{Kind, Query, Record, RecordId, Schema, key};
use sherd_store::{Numbers, Store};
use ts_rs::TS;

use crate::{
    Progress, Project, RecordRef, Result, merge, positions,
    recording::is_left_over,
    stratigraphy::faults::{self, Cycle},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProblemKind {
    Conflict,
    FormerUnit,
    Loop,
    Nesting,
    SelfLink,
    AcrossSites,
    PhaseOrder,
    DateOrder,
    EventOrder,
    Duplicate,
    Misfit,
    BrokenLink,
    Required,
    Unrecorded,
    Revived,
    FormerPosition,
    RoughPosition,
    NoSite,
    FillWithoutCut,
    Unrelated,
    UnreadableFigure,
    UnclearInventory,
    UnlikelyRelation,
    LeftOver,
}

impl ProblemKind {
    /// The heading of its group, and what to do about it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Conflict => ("Conflicts between copies", "Choose one of the values, or type another."),
            Self::FormerUnit => ("Numbers in a former unit", "Type each again, with its unit."),
            Self::Nesting => ("Records that are part of themselves", "Change what one of them belongs to."),
            Self::Revived => ("Deleted, but still in use", "Keep the record, or delete it again."),
            Self::Loop => ("Loops in the sequence", "Correct one relation of each loop, or set it aside."),
            Self::SelfLink => {
                ("Contexts related to themselves", "Remove the relation, and enter the one that was meant.")
            }
            Self::AcrossSites => {
                ("Relations between sites", "Move one of the contexts, or remove the relation.")
            }
            Self::PhaseOrder => {
                ("Phases against the sequence", "Move a context to another phase, or correct the relation.")
            }
            Self::DateOrder => (
                "Datings against the sequence",
                "Mark the later find as intrusive, or correct a dating or a relation.",
            ),
            Self::UnlikelyRelation => {
                ("Relations that do not fit their contexts", "Correct the relation, or the context's type.")
            }
            Self::LeftOver => (
                "Numbers that nothing names any more",
                "These are probably left from a typing mistake. Delete each one, or fill in its sheet.",
            ),
            Self::FillWithoutCut => ("Fills without a cut", "Record which cut each one fills."),
            Self::Unrelated => ("Contexts with no relations", "Record what lies above or below each one."),
            Self::EventOrder => (
                "Events that contradict others",
                "Correct the event's date, or record the one that is missing.",
            ),
            Self::Duplicate => {
                ("Numbers used twice", "Renumber one of the records, join them, or delete one.")
            }
            Self::Misfit => ("Values kept as typed", "Correct the value, or change the field's type."),
            Self::BrokenLink => {
                ("Links to deleted records", "Restore the record from the trash, or change the link.")
            }
            Self::Required => ("Required fields left empty", "Fill in the field."),
            Self::Unrecorded => {
                ("Not yet recorded", "Other records name these contexts. Fill in their sheets.")
            }
            Self::UnreadableFigure => (
                "Saved figures that cannot be read",
                "A newer Sherd may have saved it. Open it with that one, or delete it under Problems and save it again.",
            ),
            Self::UnclearInventory => (
                "Inventories that do not say what was in place",
                "Take the inventory again, or fill in “Found in place” and “Misplaced” from your notes.",
            ),
            Self::FormerPosition => (
                "Locations that may have been drawn in the wrong place",
                "Give each that was drawn the coordinates shown; those that were typed are right. To clear this list, enter the project’s coordinate system again: under Set-up without its “EPSG:”, or with `sherd settings --crs`.",
            ),
            Self::RoughPosition => (
                "Locations that are rough or missing on maps",
                "If their place on the globe matters, convert them with your national survey’s own tool.",
            ),
            Self::NoSite => ("Records in no site", "Select them in the table and set their site."),
        }
    }

    /// A fault makes `sherd check` fail; the rest are only worth a look.
    pub fn is_fault(self) -> bool {
        !matches!(
            self,
            Self::FillWithoutCut
                | Self::Unrelated
                | Self::NoSite
                | Self::UnclearInventory
                | Self::Revived
                | Self::FormerPosition
                | Self::RoughPosition
                | Self::UnlikelyRelation
                | Self::LeftOver
        )
    }
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Problem {
    pub kind: ProblemKind,
    pub message: String,
    /// Where it is repaired.
    pub record: RecordRef,
    pub field: Option<String>,
}

/// Something doubtful in one field of a record.
pub(crate) struct Flag {
    pub kind: ProblemKind,
    pub field: String,
    pub message: String,
}

impl Flag {
    pub fn duplicate(record: &Record) -> Self {
        let message = format!("Another {} also has the number {}.", record.kind.singular(), record.number());
        Self { kind: ProblemKind::Duplicate, field: key::NUMBER.into(), message }
    }

    fn on(self, record: &Record) -> Problem {
        Problem { kind: self.kind, message: self.message, record: record.into(), field: Some(self.field) }
    }
}

/// The flags that a record's own values raise.
pub(crate) fn flags_of(schema: &Schema, numbers: &mut Numbers, record: &Record) -> Vec<Flag> {
    let flag = |field: &sherd_model::Field| {
        let (kind, message) = match record.get(&field.key) {
            None if field.required && !record.is_unrecorded() && schema.asks_for(record, field) => {
                (ProblemKind::Required, format!("“{}” is required.", field.label))
            }
            None => return None,
            Some(value) => match value.links().find(|id| !numbers.is_live(*id)) {
                Some(gone) => (
                    ProblemKind::BrokenLink,
                    format!("“{}” links to {}, which was deleted.", field.label, numbers.of(gone)),
                ),
                None => (ProblemKind::Misfit, field.fault(value, &schema.settings)?.0),
            },
        };
        Some(Flag { kind, field: field.key.clone(), message })
    };
    schema.fields(record.kind).iter().filter_map(flag).chain(positions::rough(record)).collect()
}

pub(crate) fn is_inside_itself(store: &Store, record: &Record) -> Result<bool> {
    let (mut seen, mut next) = (HashSet::new(), record.link(key::PARENT));
    while let Some(id) = next.filter(|id| seen.insert(*id)) {
        if id == record.id {
            return Ok(true);
        }
        next = store.record(id)?.link(key::PARENT);
    }
    Ok(false)
}

fn record_problems(store: &Store, site: Option<RecordId>, progress: &Progress) -> Result<Vec<Problem>> {
    let (schema, mut numbers) = (store.schema()?, store.numbers());
    let has_sites = !store.numbers_in_site(Kind::Site, None)?.is_empty();
    let (mut problems, unchecked) = (Vec::new(), positions::unchecked_system(store)?);
    for kind in schema.kinds() {
        let rows = store.select(&Query::in_site(kind, site))?;
        progress.stage(&format!("Checking {}", kind.plural()), rows.len())?;
        for row in rows.iter() {
            let record = store.record_at(*row)?;
            let mut flags = flags_of(&schema, &mut numbers, &record);
            if let Some(crs) = &unchecked {
                flags.extend(positions::perhaps_drawn_wrongly(store, &record, crs)?);
            }
            let mut raise = |kind, field: &str, message: &str| {
                flags.push(Flag { kind, field: field.into(), message: message.into() })
            };
            if is_left_over(store, &record)? {
                raise(ProblemKind::LeftOver, key::NUMBER, "It has no record, and no other record names it.");
            } else if record.is_unrecorded() {
                raise(ProblemKind::Unrecorded, key::TYPE, "It has no record of its own yet.");
            }
            if is_inside_itself(store, &record)? {
                raise(ProblemKind::Nesting, key::PARENT, "What it belongs to belongs to it in turn.");
            }
            if has_sites && schema.is_per_site(kind) && record.site().is_none() {
                raise(ProblemKind::NoSite, key::SITE, "It belongs to no site.");
            }
            problems.extend(flags.into_iter().map(|flag| flag.on(&record)));
            progress.step()?;
        }
        let twins = store.duplicates(kind)?.into_iter().flatten();
        let in_scope = |record: &Record| site.is_none() || !schema.is_per_site(kind) || record.site() == site;
        problems.extend(twins.filter(in_scope).map(|record| Flag::duplicate(&record).on(&record)));
    }
    Ok(problems)
}

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(optional_fields)]
pub struct CheckProject {
    /// Every site if there is none.
    pub site: Option<RecordId>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct ProblemGroup {
    pub kind: ProblemKind,
    pub title: String,
    pub repair: String,
    pub fault: bool,
    pub problems: Vec<Problem>,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Check {
    pub cycles: Vec<Cycle>,
    /// The contexts that are related to themselves.
    pub self_links: Vec<String>,
    pub unrecorded: Vec<String>,
    pub conflicts: Vec<merge::ConflictView>,
    /// How many of the problems are faults.
    pub faults: usize,
    /// Every problem, by its kind.
    pub groups: Vec<ProblemGroup>,
}

/// Everything doubtful in the records of the project or of one site, with `problems` that a crate above has found.
pub fn check_with(project: &mut Project, request: CheckProject, mut problems: Vec<Problem>) -> Result<Check> {
    problems.extend(project.long_read(|store| record_problems(store, request.site, &project.progress))?);
    let sequence = project.long_read(|store| faults::find(store, request.site))?;
    problems.extend(sequence.problems);
    let events = project.long_read(crate::museum::event_problems)?.into_iter();
    problems.extend(events.map(|(event, message)| {
        Flag { kind: ProblemKind::EventOrder, field: "on".into(), message }.on(&event)
    }));
    let inventories = project.long_read(crate::museum::unclear_inventories)?.into_iter();
    problems.extend(inventories.map(|(event, message)| {
        Flag { kind: ProblemKind::UnclearInventory, field: crate::museum::field::FOUND.into(), message }
            .on(&event)
    }));
    let conflicts = project.long_read(|store| merge::conflict_views(store, store.conflicts()?))?;
    problems.extend(project.long_read(|store| merge::problems(store, &conflicts))?);
    problems.sort_by_key(|problem| problem.kind);
    let unrecorded = problems.iter().filter(|problem| {
        matches!(problem.kind, ProblemKind::Unrecorded | ProblemKind::LeftOver)
            && problem.record.kind == Kind::Context
    });
    let group = |alike: &[Problem]| {
        let kind = alike[0].kind;
        let (title, repair) = kind.words();
        ProblemGroup {
            kind,
            title: title.into(),
            repair: repair.into(),
            fault: kind.is_fault(),
            problems: alike.to_vec(),
        }
    };
    Ok(Check {
        cycles: sequence.cycles,
        self_links: sequence.self_links,
        unrecorded: unrecorded.map(|problem| problem.record.number.clone()).collect(),
        conflicts,
        faults: problems.iter().filter(|problem| problem.kind.is_fault()).count(),
        groups: problems.chunk_by(|a, b| a.kind == b.kind).map(group).collect(),
    })
}
