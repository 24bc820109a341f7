//! Decides how a table is imported: what its rows are, where each column goes, and how values are written.
//!
//! What the user said comes first, then what they said of the same columns before, then `suggest`. That judges
//! each column by its `header` and by the `looks` of its values together, and makes only the sure guesses. `datings` finds the
//! columns that belong to one dating. A doubtful guess becomes one of the `offers`, or one of the `questions` if the import
//! cannot go on without it.

mod choices;
mod conventions;
mod coordinates;
mod datings;
mod header;
mod looks;
mod numbers;
mod offers;
mod own_fields;
mod questions;
mod suggest;
mod survey;
mod target;
mod units;
mod vocabulary;

pub(super) use conventions::lacks_era;
pub(super) use coordinates::Coordinates;
pub(super) use header::Era;
pub(super) use looks::{short_day, whole_number, without_time};
pub(super) use survey::{day_parts, is_total, plain_number};
pub use target::TargetOption;
pub(super) use target::{Part, Target, options};
pub(super) use vocabulary::{is_known_header, rank_as_number_of};

use std::sync::Arc;

use header::Header;
use sherd_formats::{Contents, KIND_COLUMN, Row, Table, plain_name};
use sherd_model::{
    Field, Kind, RecordId, Schema, key,
    text::{listed, same_name},
};
use sherd_records::{Error, Progress, Result, recording::require_field, sites};
use sherd_store::Store;
use survey::Survey;

use super::{Confidence, DayOrder, DecimalMark, ImportRequest, Question, reshape};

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
    /// The column that says by which method each row was dated.
    pub method_column: Option<usize>,
    pub notes: Vec<String>,
    /// Sentences on the columns that look like more than the text that they are kept as.
    pub unmapped: Vec<String>,
    pub top: Vec<Row>,
    questions: Vec<Question>,
    chosen: Vec<(String, String)>,
}

pub(super) struct Column {
    pub name: String,
    plain: String,
    pub header: Header,
    pub survey: Survey,
    /// `None` only while the plan is being made.
    target: Option<Target>,
    pub is_chosen: bool,
    pub days: Option<DayOrder>,
    pub decimal: Option<DecimalMark>,
    /// The unit that its header names, if that is not its field's.
    pub unit: Option<&'static str>,
    /// The column that gives each row's unit.
    pub unit_column: Option<usize>,
    /// The words that mean no value here.
    pub nulls: Vec<&'static str>,
    /// Whether 1001.0 is the number 1001.
    pub drops_point_zero: bool,
    /// Whether its years are mostly BC, so that one with no era could be either.
    pub era_is_open: bool,
    /// Whether it is kept under its own name besides going to its target, and the field for that.
    is_also_kept: bool,
    copy: Option<Field>,
}

impl Column {
    pub fn target(&self) -> &Target {
        self.target.as_ref().unwrap_or(&Target::Ignore)
    }
}

pub(super) fn for_file<'a>(
    store: &Store,
    contents: &'a Contents,
    constants: &[(String, String)],
    laid_out: &[(String, String)],
    request: &'a ImportRequest,
    progress: &Progress,
) -> Result<Vec<Plan<'a>>> {
    if let Some(kind) = request.kind.filter(|kind| *kind != Kind::Relation) {
        sherd_records::recording::require_recorded(kind)?;
        store.require_kind(kind)?;
    }
    let names = || contents.tables.iter().flat_map(|table| &table.columns);
    let has_column = |table: &Table, name: &str| {
        table.columns.iter().any(|own| plain_name(own) == plain_name(table.unqualified(name)))
    };
    if let Some((missing, _)) = request.map.iter().find(|(column, target)| {
        !reshape::is_reshaping(target) && !contents.tables.iter().any(|table| has_column(table, column))
    }) {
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
            constants,
            laid_out,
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
    for plan in plans {
        let table = if plan.table.keys.is_some() && plans.len() > 1 {
            format!("{}: ", plan.table.name)
        } else {
            String::new()
        };
        for question in &plan.questions {
            let text = format!("{table}{}", question.text);
            if all.iter().all(|known| known.text != text) {
                all.push(Question { text, ..question.clone() });
            }
        }
    }
    all
}

impl<'a> Plan<'a> {
    fn new(
        store: &Store,
        table: &'a Table,
        constants: &[(String, String)],
        laid_out: &[(String, String)],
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
            header: Header::new(name, Kind::Relation),
            unit: None,
            unit_column: None,
            nulls: Vec::new(),
            drops_point_zero: false,
            era_is_open: false,
            is_also_kept: false,
            copy: None,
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
            method_column: None,
            notes: Vec::new(),
            unmapped: Vec::new(),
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
        plan.columns.iter_mut().for_each(|column| column.header = Header::new(&column.name, kind));
        plan.apply_choices(
            constants,
            laid_out,
            if remembered.kind == Some(kind) { &remembered.map } else { &[] },
        )?;
        plan.match_field = request
            .match_field
            .as_deref()
            .map(|name| require_field(&plan.schema, kind, name).map(|field| field.key.clone()))
            .transpose()?;
        plan.suggest(store, remembered.bc)?;
        plan.ask_about_columns();
        plan.add_own_fields();
        plan.check_columns()?;
        plan.settle_conventions(remembered.bc);
        plan.settle_coordinates()?;
        plan.settle_site(store)?;
        plan.offer_prefix(store)?;
        Ok(plan)
    }

    fn column_named(&self, name: &str) -> Option<usize> {
        let name = self.table.unqualified(name);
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
            .or_else(|| self.field_column(key::SITE).filter(|_| self.schema.is_per_site(self.kind)))
    }

    pub fn fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.columns
            .iter()
            .enumerate()
            .filter_map(|(at, column)| match column.target() {
                Target::Field(field) => Some((at, &**field)),
                _ => None,
            })
            .chain(
                self.columns.iter().enumerate().filter_map(|(at, column)| Some((at, column.copy.as_ref()?))),
            )
    }

    fn built_in(&self, key: &str) -> Option<Target> {
        self.schema.field(self.kind, key).filter(|field| field.built_in && !field.hidden).map(Target::field)
    }

    pub fn confidence(&self, at: usize) -> Confidence {
        let column = &self.columns[at];
        let is_kept = column.target.as_ref().is_none_or(|target| {
            matches!(target, Target::Own(_))
                || matches!(target, Target::Field(field) if !field.built_in && !field.r#type.is_link())
        });
        let answers = self.questions.iter().flat_map(|question| &question.answers);
        let mut suggested =
            answers.filter_map(|answer| answer.request.as_ref()).flat_map(|request| &request.map);
        if column.is_chosen {
            Confidence::Chosen
        } else if !is_kept {
            Confidence::Sure
        } else if suggested.any(|(name, target)| {
            self.table.unqualified(name) == column.name && !reshape::is_reshaping(target)
        }) {
            Confidence::Doubtful
        } else {
            Confidence::Unknown
        }
    }

    /// Whether the user has said in which order days are written, which lets years of two figures be read.
    pub fn knows_order_of_days(&self) -> bool {
        self.request.days.is_some()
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
        } else if has(Part::Error) && !has(Part::Age) {
            "The error of a radiocarbon age is mapped, but the age is not."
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
        let links_into_site = self.kind.is_own()
            && self
                .fields()
                .any(|(_, field)| field.linked_kind().is_some_and(|kind| self.schema.is_per_site(kind)));
        if !(self.schema.is_per_site(self.kind) || links_into_site || self.kind == Kind::Relation)
            || all_name_one
        {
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
