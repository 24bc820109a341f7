//! `import`.

use std::{collections::HashMap, path::PathBuf};

use clap::Args;
use sherd_interchange::import::{
    self, AxisOrder, DROP_PREFIX, DayOrder, DecimalMark, FILL_ALL, ImportReport, ImportRequest,
    ImportWarning, REPLACE, SPLIT_AT,
};
use sherd_model::{
    Kind,
    text::{listed, note_on},
};
use sherd_records::Result;

use crate::{
    console::{Console, ProjectFile, say, watched},
    parse::one_of,
};

/// For people, the warnings of one column stop after this many.
const WARNINGS_PER_COLUMN: usize = 8;

#[derive(Args)]
pub struct Import {
    #[command(flatten)]
    file: ProjectFile,
    /// CSV, TSV, XLSX, XLS, ODS, GeoJSON, a shapefile, GeoPackage, .lst, .hmcx, GraphML or DOT; or an Access, SQLite or
    /// Field Desktop database
    #[arg(value_name = "FILE")]
    path: PathBuf,
    /// What the rows are: a kind of record, or relation
    #[arg(long = "as", value_name = "KIND", value_parser = kind_or_relation)]
    kind: Option<Kind>,
    /// What a table of a database becomes: a kind of record, relation, own, terms or ignore
    #[arg(long, value_name = "TABLE=KIND", value_parser = mapping)]
    table: Vec<(String, String)>,
    /// Where a column goes: a field, a relation, longitude, latitude, x, y, new or ignore
    #[arg(long, value_name = "COLUMN=FIELD", value_parser = mapping)]
    map: Vec<(String, String)>,
    /// Take these letters off the start of a column's values
    #[arg(long, value_name = "COLUMN=TEXT", value_parser = name_and_text)]
    drop_prefix: Vec<(String, String)>,
    /// Add the columns "COLUMN 1", "COLUMN 2" and so on, for the parts of a column's values
    #[arg(long, value_name = "COLUMN=SEPARATOR", value_parser = name_and_text)]
    split: Vec<(String, String)>,
    /// Read one value of a column as another
    #[arg(long, value_name = "COLUMN=OLD=NEW", value_parser = name_and_text)]
    replace: Vec<(String, String)>,
    /// Give a field one value in every row
    #[arg(long, value_name = "FIELD=VALUE", value_parser = name_and_text)]
    set: Vec<(String, String)>,
    /// Give records that exist already the values of the mapped columns
    #[arg(long)]
    update: bool,
    /// Report what would happen, and change nothing
    #[arg(long)]
    dry_run: bool,
    /// Make one record of the features that share a number
    #[arg(long)]
    gather: bool,
    /// Update the records that match in this field, in place of the number, and create none
    #[arg(long = "match", value_name = "FIELD")]
    match_field: Option<String>,
    /// Such as utf-8 or windows-1252 [default: detected]
    #[arg(long, value_name = "E")]
    encoding: Option<String>,
    /// A sheet or layer, by name or by its place from 1; or one table of a database
    #[arg(long, value_name = "S")]
    sheet: Option<String>,
    /// The system of the coordinates, or "local" for a site grid
    #[arg(long, value_name = "EPSG:N")]
    crs: Option<String>,
    /// How 03/04/2026 is read
    #[arg(long, value_name = "ORDER", value_parser = one_of::<DayOrder>(&["day-first", "month-first"]))]
    days: Option<DayOrder>,
    /// The decimal mark in 1,234
    #[arg(long, value_name = "MARK", value_parser = one_of::<DecimalMark>(&["point", "comma"]))]
    decimal: Option<DecimalMark>,
    /// Which comes first in a pair of coordinates
    #[arg(long, value_name = "ORDER", value_parser = one_of::<AxisOrder>(&["east-first", "north-first"]))]
    axes: Option<AxisOrder>,
    /// Read datings that have no era as BC
    #[arg(long, num_args = 0..=1, default_missing_value = "true", require_equals = true)]
    bc: Option<bool>,
}

pub fn kind_or_relation(text: &str) -> Result<Kind, String> {
    match text.parse() {
        Ok(Kind::Relation) => Ok(Kind::Relation),
        _ => {
            crate::parse::recorded_kind(text).map_err(|message| format!("{message} There is also relation."))
        }
    }
}

/// A header may have an equals sign in it, so the last one counts.
fn mapping(text: &str) -> Result<(String, String), String> {
    let (column, field) =
        text.rsplit_once('=').ok_or_else(|| format!("“{text}” should be written as COLUMN=FIELD"))?;
    Ok((column.trim().to_owned(), field.trim().to_owned()))
}

fn name_and_text(text: &str) -> Result<(String, String), String> {
    let parts = text.split_once('=').filter(|(_, text)| !text.is_empty());
    let (name, text) =
        parts.ok_or_else(|| format!("“{text}” should be a name, an equals sign and some text"))?;
    Ok((name.trim().to_owned(), text.to_owned()))
}

impl Import {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let wishes = [
            (DROP_PREFIX, self.drop_prefix),
            (SPLIT_AT, self.split),
            (REPLACE, self.replace),
            (FILL_ALL, self.set),
            (import::TABLE_AS, self.table),
        ];
        let wishes = wishes
            .into_iter()
            .flat_map(|(wish, all)| all.into_iter().map(move |(name, text)| (name, format!("{wish}{text}"))));
        let request = ImportRequest {
            path: self.path,
            kind: self.kind,
            site: console.site.clone(),
            map: wishes.chain(self.map).collect(),
            update: self.update,
            dry_run: self.dry_run,
            gather: self.gather,
            match_field: self.match_field,
            encoding: self.encoding,
            sheet: self.sheet,
            crs: self.crs,
            days: self.days,
            decimal: self.decimal,
            axes: self.axes,
            bc: self.bc,
        };
        let report = watched(&mut project, import::import_file, request)?;
        if !console.json {
            say(&mapping_summary(&report));
            say_warnings(&report);
        }
        for (offer, answer) in
            report.offers.iter().flat_map(|offer| offer.answers.iter().map(move |answer| (offer, answer)))
        {
            let undo = if self.dry_run { "" } else { "undo, and " };
            say(&format!("hint: {} {}: {undo}add {}", offer.text, answer.label, answer.flags));
        }
        console.reply(&report, |report| summary(report, self.dry_run))
    }
}

fn mapping_summary(report: &ImportReport) -> String {
    if report.tables.len() > 1 {
        let lines =
            report.tables.iter().map(|table| format!("{} ({}): {}.", table.label, table.rows, table.words));
        return lines
            .chain(["With --json, each column’s target is listed too.".to_owned()])
            .collect::<Vec<_>>()
            .join("\n");
    }
    let is_marker = |name: &str| name.starts_with("sherd_");
    let columns =
        report.columns.iter().filter(|column| !is_marker(&column.column) && column.column != column.target);
    let (added, mapped): (Vec<_>, Vec<_>) = columns.partition(|column| column.target.starts_with("new"));
    let mapped: Vec<String> =
        mapped.iter().map(|column| format!("{}={}", column.column, column.target)).collect();
    let added: Vec<&str> = added.iter().map(|column| column.column.as_str()).collect();
    let lines = [("Mapped", listed(&mapped, 30)), ("Kept under their own names", listed(&added, 12))];
    let lines: Vec<String> = lines
        .iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(what, list)| format!("{what}: {list}."))
        .collect();
    lines.join("\n")
}

/// By their kind, the gravest first.
fn say_warnings(report: &ImportReport) {
    for group in &report.warning_groups {
        let (mut printed, mut held_back) = (HashMap::new(), group.count);
        let own = report.warnings.iter().filter(|warning| warning.kind == group.kind);
        for ImportWarning { row, column, message, sheet, .. } in own {
            let count = printed.entry((sheet, column)).and_modify(|count| *count += 1).or_insert(1);
            if *count > WARNINGS_PER_COLUMN && row.is_some() {
                continue;
            }
            held_back -= 1;
            let place = [
                Some(sheet.clone()).filter(|name| !name.is_empty()),
                row.map(|row| format!("row {row}")),
                column.clone(),
            ];
            let place = place.into_iter().flatten().collect::<Vec<_>>().join(", ");
            say(&format!("warning: {place}{}{message}", if place.is_empty() { "" } else { ": " }));
        }
        if held_back > 0 {
            say(&format!(
                "warning: and {held_back} more like these ({}); --json lists them.",
                group.title.to_lowercase()
            ));
        }
    }
}

fn summary(report: &ImportReport, dry_run: bool) -> String {
    let ImportReport { rows, created, updated, unchanged, skipped, relations, .. } = *report;
    let relations = if relations > 0 { format!(" New relations: {relations}.") } else { String::new() };
    let added = note_on(" Also added", report.added.iter().map(|added| &added.words), 12).unwrap_or_default();
    let end = if dry_run { " This was a dry run: nothing was changed." } else { "" };
    format!(
        "Rows: {rows}. Created {created}, updated {updated}, unchanged {unchanged}, skipped {skipped}.{relations}{added}{end}"
    )
}
