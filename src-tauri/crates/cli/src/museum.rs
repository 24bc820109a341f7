//! `accession`, `event`, `where`, `contents`, `overdue`, `inventory`, `incomplete` and `facets`.

use clap::Args;
use sherd_model::{Kind, RecordId, text::listed};
use sherd_records::{
    Error, Project, RecordRef, Result,
    museum::{self, AsOf, ListGaps, OnDay, Procedure, RecordEvent, TakeInventory},
    recording::{self, QueryRequest, find_by_number, require_by_number},
};

use crate::{
    console::{Console, ProjectFile, strip_controls, table, watched},
    parse::{assignment, choice, recorded_kind},
    project::standard_input,
    records::Filter,
};

/// Parts the arguments into record numbers and `FIELD=VALUE`.
fn numbers_and_values(words: Vec<String>) -> (Vec<String>, Vec<(String, String)>) {
    let values = words.iter().filter_map(|word| assignment(word).ok()).collect();
    (words.into_iter().filter(|word| !word.contains('=')).collect(), values)
}

fn object_or_place(project: &Project, number: &str) -> Result<RecordId> {
    let found = [Kind::Object, Kind::Place]
        .into_iter()
        .find_map(|kind| find_by_number(&project.store, kind, None, number).transpose());
    Ok(found.ok_or_else(|| Error::not_found(format!("There is no object or place {number}.")))??.id)
}

fn numbers(records: &[RecordRef]) -> String {
    listed(&records.iter().map(|record| &record.number).collect::<Vec<_>>(), 12)
}

#[derive(Args)]
pub struct Accession {
    #[command(flatten)]
    file: ProjectFile,
    /// The finds' numbers, and fields of the acquisition such as on=2026-09-01 to="Box 1"
    #[arg(value_name = "NUMBER|FIELD=VALUE")]
    words: Vec<String>,
    #[command(flatten)]
    filter: Filter,
    /// The first accession number [default: the pattern's next]
    #[arg(long)]
    number: Option<String>,
}

impl Accession {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let ((named, values), query) =
            (numbers_and_values(self.words), self.filter.query(&project, console, Kind::Find)?);
        let filtered = !query.conditions.is_empty() || !query.search.is_empty();
        if named.is_empty() != filtered {
            return Err(Error::usage("Name the finds by their numbers, or else by a filter."));
        }
        let find = |number: &String| console.record(&project, Kind::Find, number);
        let finds = if filtered {
            project.store.matching(&query)?
        } else {
            named.iter().map(find).collect::<Result<_>>()?
        };
        let request = museum::Accession {
            ids: finds.iter().map(|find| find.id).collect(),
            number: self.number,
            values,
        };
        let done = watched(&mut project, museum::accession, request)?;
        console.done(
            &done,
            &done.notes,
            &format!("Accessioned as {}, in acquisition {}.", numbers(&done.objects), done.event),
        )
    }
}

#[derive(Args)]
pub struct Event {
    #[command(flatten)]
    file: ProjectFile,
    /// entry, acquisition, movement, condition_check, conservation, loan_in, loan_out, return, exit or deaccession
    #[arg(value_parser = choice::<Procedure>)]
    procedure: Procedure,
    /// The numbers of objects or boxes, and fields such as on=2026-09-01 to="Box 1" party=… due=… reason=…
    #[arg(value_name = "NUMBER|FIELD=VALUE", required = true)]
    words: Vec<String>,
}

impl Event {
    pub fn run(self, console: &Console) -> Result<()> {
        let (mut project, (named, values)) = (console.open(&self.file)?, numbers_and_values(self.words));
        let ids = named.iter().map(|number| object_or_place(&project, number)).collect::<Result<_>>()?;
        let stored =
            museum::record_event(&mut project, RecordEvent { procedure: self.procedure, ids, values })?;
        console.done(
            &stored,
            &stored.notes,
            &format!("Recorded {} {}.", self.procedure.term(), stored.number),
        )
    }
}

#[derive(Args)]
pub struct OnDayArguments {
    #[command(flatten)]
    file: ProjectFile,
    /// The number of an object or a place
    number: String,
    /// As it was at the end of this day [default: today]
    #[arg(long, value_name = "DAY")]
    on: Option<String>,
}

impl OnDayArguments {
    fn open(self, console: &Console) -> Result<(Project, OnDay)> {
        let project = console.open(&self.file)?;
        let id = object_or_place(&project, &self.number)?;
        Ok((project, OnDay { id, day: self.on }))
    }

    pub fn location(self, console: &Console) -> Result<()> {
        let (mut project, request) = self.open(console)?;
        console.reply(&museum::collection_summary(&mut project, request)?, |summary| {
            let events = summary.events.iter().map(|line| {
                [line.day.clone(), line.r#type.clone(), line.event.number.clone(), line.detail.clone()]
            });
            let place =
                summary.whereabouts.as_ref().map_or("It is not a store location.", |found| &found.text);
            format!("{}\n\n{}", strip_controls(place, false), table(&["Date", "Event", "Number", ""], events))
                .trim_end()
                .to_owned()
        })
    }

    pub fn contents(self, console: &Console) -> Result<()> {
        let (mut project, request) = self.open(console)?;
        console.reply(&museum::contents(&mut project, request)?, |all| {
            let lines = all.iter().map(|held| {
                [
                    held.object.number.clone(),
                    held.object.name.clone(),
                    held.place.number.clone(),
                    [held.away.as_deref(), held.not_found.as_deref()]
                        .into_iter()
                        .flatten()
                        .collect::<Vec<_>>()
                        .join("; "),
                ]
            });
            table(&["Object", "Title", "In", "Away"], lines)
        })
    }
}

#[derive(Args)]
pub struct Overdue {
    #[command(flatten)]
    file: ProjectFile,
    /// As it was on this day [default: today]
    #[arg(long, value_name = "DAY")]
    on: Option<String>,
    /// Also what is not due yet
    #[arg(long)]
    all: bool,
}

impl Overdue {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut due = museum::due(&mut console.open(&self.file)?, AsOf { day: self.on })?;
        due.retain(|open| self.all || open.days_overdue > 0);
        console.reply(&due, |due| {
            let lines = due.iter().map(|open| {
                let event = format!("{} {}", open.r#type, open.event.number);
                [
                    open.due.clone(),
                    open.days_overdue.to_string(),
                    event,
                    open.party.clone().unwrap_or_default(),
                    numbers(&open.objects),
                ]
            });
            if due.is_empty() {
                "Nothing is overdue.".into()
            } else {
                table(&["Due", "Days over", "Event", "With", "Objects"], lines)
            }
        })
    }
}

#[derive(Args)]
pub struct Inventory {
    #[command(flatten)]
    file: ProjectFile,
    /// The number of the place, or with --show that of an inventory
    place: String,
    /// Only compare, and record nothing
    #[arg(long)]
    dry_run: bool,
    /// Record the misplaced as moved to where they were seen
    #[arg(long, conflicts_with = "dry_run")]
    move_misplaced: bool,
    /// Show what a recorded inventory found
    #[arg(long, conflicts_with_all = ["dry_run", "move_misplaced"])]
    show: bool,
}

fn show_inventory(project: &mut Project, number: &str, console: &Console) -> Result<()> {
    let id = require_by_number(&project.store, Kind::Event, None, number)?.id;
    let report = museum::inventory_report(project, recording::RecordRequest { id })?
        .ok_or_else(|| Error::refused(format!("Event {number} is not an inventory.")))?;
    console.reply(&report, |report| {
        let groups = [
            ("missing", &report.missing),
            ("misplaced", &report.misplaced),
            ("found", &report.found),
            ("seen, in place or not", &report.seen),
        ];
        let lines = groups.into_iter().flat_map(|(what, lines)| {
            lines.iter().cloned().map(move |line| {
                [
                    what.into(),
                    line.object.number,
                    line.expected.unwrap_or_default(),
                    line.seen_in.unwrap_or_default(),
                ]
            })
        });
        inventory_table(lines, &report.unknown)
    })
}

fn inventory_table(lines: impl Iterator<Item = [String; 4]>, unknown: &[String]) -> String {
    let unknown = unknown.iter().map(|text| ["unknown".into(), text.clone(), String::new(), String::new()]);
    table(&["What", "Object", "Expected in", "Seen in"], lines.chain(unknown))
}

impl Inventory {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        if self.show {
            return show_inventory(&mut project, &self.place, console);
        }
        let place = require_by_number(&project.store, Kind::Place, None, &self.place)?.id;
        let request = TakeInventory {
            place,
            scanned: standard_input()?.lines().map(str::to_owned).collect(),
            move_misplaced: self.move_misplaced,
        };
        let take = if self.dry_run { museum::compare_inventory } else { museum::record_inventory };
        console.reply(&take(&mut project, request)?, |taken| {
            let missing = taken.missing.iter().map(|held| {
                ["missing".into(), held.object.number.clone(), held.place.number.clone(), String::new()]
            });
            let misplaced = taken.misplaced.iter().map(|one| {
                [
                    "misplaced".into(),
                    one.object.number.clone(),
                    one.expected.clone(),
                    one.seen_in.number.clone(),
                ]
            });
            let recorded =
                taken.event.as_ref().map(|event| format!(" Recorded as inventory {}.", event.number));
            format!(
                "Found in place: {}.{}\n{}",
                taken.found.len(),
                recorded.unwrap_or_default(),
                inventory_table(missing.chain(misplaced), &taken.unknown)
            )
        })
    }
}

#[derive(Args)]
pub struct Incomplete {
    #[command(flatten)]
    file: ProjectFile,
    #[command(flatten)]
    filter: Filter,
}

impl Incomplete {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let request = ListGaps {
            query: self.filter.query(&project, console, Kind::Object)?,
            limit: (!console.json).then_some(6),
        };
        console.reply(&museum::gaps(&mut project, request)?, |found| {
            let lines = found
                .gaps
                .iter()
                .map(|gap| [gap.lacking.clone(), gap.count.to_string(), numbers(&gap.objects)]);
            format!(
                "{} of {} are complete.\n{}",
                found.complete,
                Kind::Object.counted(found.objects),
                table(&["Lacking", "Objects", "Such as"], lines)
            )
        })
    }
}

#[derive(Args)]
pub struct Facets {
    #[command(flatten)]
    file: ProjectFile,
    #[arg(value_parser = recorded_kind)]
    kind: Kind,
    #[command(flatten)]
    filter: Filter,
}

impl Facets {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let query = self.filter.query(&project, console, self.kind)?;
        console.reply(&recording::facets(&mut project, QueryRequest { query })?, |facets| {
            let lines = facets.iter().flat_map(|facet| {
                facet
                    .values
                    .iter()
                    .map(|value| [facet.label.clone(), value.label.clone(), value.count.to_string()])
            });
            table(&["Field", "Value", "Records"], lines)
        })
    }
}
