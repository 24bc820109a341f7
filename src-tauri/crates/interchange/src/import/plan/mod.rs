//! Decides how a table is imported: what its rows are, where each column goes, and how values are written.
//!
//! What the user said comes first, then what they said of the same columns before, then `suggest`.

mod choices;
mod conventions;
mod coordinates;
mod own_fields;
mod questions;
mod suggest;
mod survey;
mod target;
mod vocabulary;

pub(super) use coordinates::Coordinates;
pub(super) use survey::{day_parts, plain_number};
pub use target::TargetOption;
pub(super) use target::{Part, Target, options};
pub(super) use vocabulary::is_known_header;

use std::sync::Arc;

use sherd_formats::{Contents, KIND_COLUMN, Row, Table, plain_name};
use sherd_model::{
    Field, Kind, RecordId, Schema, key,
    text::{listed, same_name},
};
use sherd_records::{Error, Progress, Result, recording::require_field, sites};
use sherd_store::Store;
use survey::Survey;

use super::{DayOrder, DecimalMark, ImportRequest, Question};

pub(super) struct Plan<'a> {
    pub table: &'a Table,
    request: &'a ImportRequest,
    pub schema: Arc<Schema>,
    pub kind: Kind,
    /// False while `kind` is still being asked for.
    pub has_kind: bool,
    /// False while the rows cannot be imported at all, not even to show them.
    pub is_ready: bool,
    pub columns: Vec<Column>,
    /// The site of the rows that name none.
    pub site: Option<RecordId>,
    pub match_field: Option<String>,
    pub coordinates: Option<Coordinates>,
    pub is_remembered: bool,
    /// Whether years that have no era are BC.
    pub bc: bool,
    /// Whether a row is one member of a group, and not the group.
    pub lists_members: bool,
    pub notes: Vec<String>,
    pub top: Vec<Row>,
    questions: Vec<Question>,
    chosen: Vec<(String, String)>,
}

pub(super) struct Column {
    pub name: String,
    plain: String,
    pub survey: Survey,
    /// `None` only while the plan is being made.
    target: Option<Target>,
    pub is_chosen: bool,
    pub days: Option<DayOrder>,
    pub decimal: Option<DecimalMark>,
    /// The unit that its header names, if that is not its field's.
    pub unit: Option<&'static str>,
}

impl Column {
    pub fn target(&self) -> &Target {
        self.target.as_ref().unwrap_or(&Target::Ignore)
    }
}

pub(super) fn for_file<'a>(
    store: &Store,
    contents: &'a Contents,
    request: &'a ImportRequest,
    progress: &Progress,
) -> Result<Vec<Plan<'a>>> {
    if let Some(kind) = request.kind.filter(|kind| *kind != Kind::Relation) {
        sherd_records::recording::require_recorded(kind)?;
    }
    let names = || contents.tables.iter().flat_map(|table| &table.columns);
    if let Some((missing, _)) =
        request.map.iter().find(|(column, _)| !names().any(|name| plain_name(name) == plain_name(column)))
    {
        let hint = format!("Its columns are {}.", listed(&names().collect::<Vec<_>>(), 60));
        return Err(Error::refused(format!("The file has no column “{missing}”.")).with_hint(hint));
    }
    // One of Sherd's own exports may be imported as another kind, if it holds only one.
    let can_recast = contents.tables.len() == 1
        && contents.tables[0].holds != Some(Kind::Relation)
        && request.kind != Some(Kind::Relation);
    let plan = |table: &'a Table| {
        Plan::new(
            store,
            table,
            request,
            if can_recast { request.kind.or(table.holds) } else { table.holds.or(request.kind) },
            progress,
        )
    };
    contents.tables.iter().map(plan).collect()
}

/// Every plan's questions, each once.
pub(super) fn questions(plans: &[Plan]) -> Vec<Question> {
    let mut all: Vec<Question> = Vec::new();
    for question in plans.iter().flat_map(|plan| &plan.questions) {
        if all.iter().all(|known| known.text != question.text) {
            all.push(question.clone());
        }
    }
    all
}

impl<'a> Plan<'a> {
    fn new(
        store: &Store,
        table: &'a Table,
        request: &'a ImportRequest,
        kind: Option<Kind>,
        progress: &Progress,
    ) -> Result<Self> {
        let (top, surveys) = survey::survey(table, progress)?;
        let columns = table.columns.iter().zip(surveys).map(|(name, survey)| Column {
            name: name.clone(),
            plain: plain_name(name),
            survey,
            target: None,
            is_chosen: false,
            days: None,
            decimal: None,
            unit: None,
        });
        let mut plan = Self {
            table,
            request,
            schema: store.schema()?,
            kind: Kind::Context,
            has_kind: false,
            is_ready: true,
            columns: columns.collect(),
            site: None,
            match_field: None,
            coordinates: None,
            is_remembered: false,
            bc: request.bc == Some(true),
            lists_members: false,
            notes: Vec::new(),
            top,
            questions: Vec::new(),
            chosen: Vec::new(),
        };
        let remembered = plan.recall(store)?;
        let Some(kind) = kind.or(remembered.kind).or_else(|| plan.suggest_kind()) else {
            plan.ask_kind();
            return Ok(plan);
        };
        (plan.kind, plan.has_kind) = (kind, true);
        plan.apply_choices(if remembered.kind == Some(kind) { &remembered.map } else { &[] })?;
        plan.match_field = request
            .match_field
            .as_deref()
            .map(|name| require_field(&plan.schema, kind, name).map(|field| field.key.clone()))
            .transpose()?;
        plan.suggest();
        plan.ask_about_columns();
        plan.add_own_fields();
        plan.check_columns()?;
        plan.settle_conventions(remembered.bc);
        plan.settle_coordinates()?;
        plan.settle_site(store)?;
        Ok(plan)
    }

    fn column_named(&self, name: &str) -> Option<usize> {
        let exact = self.columns.iter().position(|column| same_name(&column.name, name.trim()));
        exact.or_else(|| self.columns.iter().position(|column| column.plain == plain_name(name)))
    }

    fn column_of(&self, target: &Target) -> Option<usize> {
        self.columns.iter().position(|column| match (&column.target, target) {
            (Some(taken), Target::Field(field)) => taken.is_field(&field.key),
            (taken, _) => taken.as_ref() == Some(target),
        })
    }

    fn is_free(&self, target: &Target) -> bool {
        !target.is_exclusive() || self.column_of(target).is_none()
    }

    pub fn field_column(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.target().is_field(key))
    }

    pub fn part_column(&self, part: Part) -> Option<usize> {
        self.column_of(&Target::Part(part))
    }

    pub fn site_column(&self) -> Option<usize> {
        self.part_column(Part::Site)
            .or_else(|| self.field_column(key::SITE).filter(|_| self.kind.is_per_site()))
    }

    pub fn fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.columns.iter().enumerate().filter_map(|(at, column)| match column.target() {
            Target::Field(field) => Some((at, &**field)),
            _ => None,
        })
    }

    /// Whether the file is one of Sherd's own tables, whose columns are field keys.
    pub fn is_own_export(&self) -> bool {
        self.table.columns.iter().any(|name| same_name(name, KIND_COLUMN))
    }

    fn check_columns(&self) -> Result<()> {
        if let Some(key) = self.match_field.as_deref().filter(|key| self.field_column(key).is_none()) {
            return Err(Error::refused(format!(
                "Records are to be matched by {key}, but no column goes to that field."
            )));
        }
        let pairs = [(Part::Longitude, Part::Latitude), (Part::X, Part::Y)];
        let has = |part| self.part_column(part).is_some();
        let partial = pairs.iter().any(|(a, b)| has(*a) != has(*b))
            || (has(Part::Z) && !has(Part::X) && !has(Part::Longitude));
        let rivals = |parts: &[Part], key| {
            parts.iter().filter(|part| has(**part)).count() + usize::from(self.field_column(key).is_some())
                > 1
        };
        let fault = if partial {
            "A location needs both longitude and latitude, or both x and y."
        } else if rivals(&[Part::X, Part::Longitude], key::LOCATION) {
            "More than one set of columns is mapped to the location."
        } else if rivals(&[Part::Earliest], key::DATING) || rivals(&[Part::Latest], key::DATING) {
            "Both a dating and its earliest or latest year are mapped."
        } else {
            return Ok(());
        };
        Err(Error::refused(fault).with_hint("Change the mapping of those columns."))
    }

    fn settle_site(&mut self, store: &Store) -> Result<()> {
        let named = self.site_column().map(|at| &self.columns[at].survey);
        let all_name_one = named.is_some_and(|sites| {
            sites.filled == self.table.row_count || (sites.filled > 0 && self.is_own_export())
        });
        if !(self.kind.is_per_site() || self.kind == Kind::Relation) || all_name_one {
            return Ok(());
        }
        match sites::resolve(store, self.request.site.as_deref()) {
            Ok(site) => self.site = site,
            Err(error) if self.request.site.is_some() => return Err(error),
            Err(_) => self.ask_site(&store.numbers_in_site(Kind::Site, None)?),
        }
        Ok(())
    }
}
