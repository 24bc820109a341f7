//! `kind`, `field`, `terms` and `settings`.

use clap::Args;
use sherd_model::{
    FieldType, Kind, Term,
    dating::{CenturyPart, DatingRules},
};
use sherd_records::{
    Nothing, Result,
    recording::{self, KindRequest},
    setup::{
        self, ChangeSettings, FieldChanges, FieldRequest, MergeTerms, PutField, PutTerms, TermListRequest,
        TermRequest,
    },
};

use crate::{
    console::{Console, ProjectFile, table},
    parse::{assignment, recorded_kind},
};

#[derive(Args)]
pub struct AddKind {
    #[command(flatten)]
    file: ProjectFile,
    /// What one record is called, such as "drawing"
    name: String,
    /// The kind that its records are part of. They link to it in a field of that name
    #[arg(long, value_parser = recorded_kind, value_name = "KIND")]
    belongs_to: Option<Kind>,
}

impl AddKind {
    pub fn run(self, console: &Console) -> Result<()> {
        let request = setup::NewKind { name: self.name, belongs_to: self.belongs_to };
        let added = setup::add_kind(&mut console.open(&self.file)?, request)?;
        console.done(&added, &[], &format!("Added the kind “{}”.", added.kind))
    }
}

#[derive(Args)]
pub struct Field {
    #[command(flatten)]
    file: ProjectFile,
    #[arg(value_parser = recorded_kind)]
    kind: Kind,
    /// The field to change, or to add if there is none of that name; without it, all are listed
    name: Option<String>,
    /// Rename it; its key in scripts and SQL stays
    #[arg(long, requires = "name")]
    label: Option<String>,
    /// text, long_text, number, yes_no, term, terms, day, dating, link, links, location or media
    #[arg(long, requires = "name", value_parser = field_type)]
    r#type: Option<FieldType>,
    /// A number's unit
    #[arg(long, requires = "name")]
    unit: Option<String>,
    /// The term list that it uses
    #[arg(long, requires = "name")]
    list: Option<String>,
    /// The kind that it links to
    #[arg(long, requires = "name", value_parser = recorded_kind, value_name = "KIND")]
    target: Option<Kind>,
    /// Its heading on the form
    #[arg(long, requires = "name")]
    section: Option<String>,
    /// What to write in it
    #[arg(long, requires = "name")]
    prompt: Option<String>,
    /// Ask for it only on records of these types
    #[arg(long, requires = "name", value_delimiter = ',', num_args = 0..=1, value_name = "TYPE,…")]
    only_for: Option<Vec<String>>,
    /// Move it just before another field
    #[arg(long, requires = "name", value_name = "FIELD")]
    before: Option<String>,
    /// Move it just after another field
    #[arg(long, requires = "name", value_name = "FIELD", conflicts_with = "before")]
    after: Option<String>,
    #[arg(long, requires = "name", num_args = 0..=1, default_missing_value = "true")]
    required: Option<bool>,
    #[arg(long, requires = "name", num_args = 0..=1, default_missing_value = "true")]
    hidden: Option<bool>,
    /// Keep it out of catalogues, cards, posters and public exports
    #[arg(long, requires = "name", num_args = 0..=1, default_missing_value = "true")]
    private: Option<bool>,
    /// Show it as a column of the table
    #[arg(long, requires = "name", num_args = 0..=1, default_missing_value = "true")]
    in_table: Option<bool>,
    /// Remove a field of your own that no record has filled
    #[arg(long, requires = "name")]
    remove: bool,
}

fn field_type(text: &str) -> Result<FieldType, String> {
    FieldType::from_key(&text.replace('-', "_"))
        .ok_or_else(|| format!("the types are {}", FieldType::keys().join(", ")))
}

impl Field {
    pub fn run(self, console: &Console) -> Result<()> {
        let (mut project, kind) = (console.open(&self.file)?, self.kind);
        let Some(name) = self.name else {
            return console.reply(&recording::fields(&mut project, KindRequest { kind })?, |fields| {
                let rows = fields.iter().map(|field| {
                    let marks =
                        [(field.required, "required"), (field.hidden, "hidden"), (field.private, "private")];
                    let marks =
                        Vec::from_iter(marks.iter().filter(|mark| mark.0).map(|mark| mark.1)).join(", ");
                    [&field.key, &field.label, field.r#type.key(), &field.unit, &field.section, &marks]
                        .map(String::from)
                });
                table(&["Key", "Label", "Type", "Unit", "Section", ""], rows)
            });
        };
        if self.remove {
            let done = setup::remove_field(&mut project, FieldRequest { kind, field: name.clone() })?;
            return console.done(&done, &done.notes, &format!("Removed the field “{name}”."));
        }
        let field = project.store.schema()?.field_named(kind, &name).map(|field| field.key.clone());
        let changes = FieldChanges {
            label: self.label.or_else(|| field.is_none().then_some(name)),
            r#type: self.r#type,
            section: self.section,
            prompt: self.prompt,
            unit: self.unit,
            list: self.list,
            target: self.target,
            only_for: self.only_for,
            required: self.required,
            hidden: self.hidden,
            in_table: self.in_table,
            unique: None,
            private: self.private,
            before: self.before,
            after: self.after,
        };
        let verb = if field.is_some() { "Changed" } else { "Added" };
        let stored = setup::put_field(&mut project, PutField { kind, field, changes })?;
        console.done(&stored, &stored.notes, &format!("{verb} the field “{}”.", stored.key))
    }
}

#[derive(Args)]
pub struct Terms {
    #[command(flatten)]
    file: ProjectFile,
    /// The list to show or edit; without it, all are named
    list: Option<String>,
    /// Add a term, or move it
    #[arg(long, value_name = "TERM", requires = "list", group = "edit")]
    add: Vec<String>,
    /// The broader term of those added
    #[arg(long, value_name = "TERM", requires = "add")]
    under: Option<String>,
    /// Replace one term by another, in the list and in every record
    #[arg(long, value_name = "OLD=NEW", value_parser = assignment, requires = "list", group = "edit")]
    merge: Option<(String, String)>,
    /// Add the terms in a text file or a spreadsheet
    #[arg(long, value_name = "FILE", requires = "list", group = "edit")]
    import: Option<std::path::PathBuf>,
    /// Take a term out of the list; records keep the word
    #[arg(long, value_name = "TERM", requires = "list", group = "edit")]
    remove: Option<String>,
}

impl Terms {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let Some(list) = self.list else {
            return console.reply(&setup::term_lists(&mut project, Nothing {})?, |lists| {
                let rows = lists
                    .iter()
                    .map(|list| [list.name.clone(), list.terms.to_string(), list.used_by.join(", ")]);
                table(&["List", "Terms", "Used by"], rows)
            });
        };
        let done = if let Some((from, into)) = self.merge {
            setup::merge_terms(&mut project, MergeTerms { list, from, into })?
        } else if let Some(path) = self.import {
            setup::import_terms(&mut project, setup::ImportTerms { list, path })?
        } else if let Some(label) = self.remove {
            setup::remove_term(&mut project, TermRequest { list, label })?
        } else if !self.add.is_empty() {
            let terms =
                self.add.into_iter().map(|label| Term { label, parent: self.under.clone() }).collect();
            setup::put_terms(&mut project, PutTerms { list, terms })?
        } else {
            return console.reply(&setup::terms(&mut project, TermListRequest { list })?, |terms| {
                let rows = terms.iter().map(|term| {
                    let remark = if term.listed { "" } else { "not in the list" };
                    ["  ".repeat(term.depth) + &term.label, term.uses.to_string(), remark.into()]
                });
                table(&["Term", "Uses", ""], rows)
            });
        };
        console.done(&done, &done.notes, "Changed the list.")
    }
}

#[derive(Args)]
pub struct Settings {
    #[command(flatten)]
    file: ProjectFile,
    #[arg(long)]
    name: Option<String>,
    /// EPSG:N, "local", or "local EPSG:N EAST NORTH ROTATION" for a site grid that is tied down
    #[arg(long)]
    crs: Option<String>,
    /// How objects are numbered, such as "{year}.{n}" or "AB-{nnnn}"
    #[arg(long, value_name = "PATTERN")]
    accession_pattern: Option<String>,
    /// The margin of "circa", in years
    #[arg(long, value_name = "YEARS")]
    circa: Option<u32>,
    /// The years of a century that "early" means
    #[arg(long, value_name = "FROM-TO", value_parser = century_part)]
    early: Option<CenturyPart>,
    #[arg(long, value_name = "FROM-TO", value_parser = century_part)]
    mid: Option<CenturyPart>,
    #[arg(long, value_name = "FROM-TO", value_parser = century_part)]
    late: Option<CenturyPart>,
}

fn century_part(text: &str) -> Result<CenturyPart, &'static str> {
    let read = || {
        text.split_once('-')
            .and_then(|(from, to)| Some(CenturyPart { from: from.parse().ok()?, to: to.parse().ok()? }))
    };
    read().ok_or("write two years of a century, such as 0-33")
}

impl Settings {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let old = setup::settings(&mut project, Nothing {})?.dating;
        let dating = DatingRules {
            circa_years: self.circa.unwrap_or(old.circa_years),
            early: self.early.unwrap_or(old.early),
            mid: self.mid.unwrap_or(old.mid),
            late: self.late.unwrap_or(old.late),
            ..old.clone()
        };
        let dating = (dating != old).then_some(dating);
        if self.name.is_some() || self.crs.is_some() || dating.is_some() || self.accession_pattern.is_some() {
            setup::change_settings(
                &mut project,
                ChangeSettings {
                    name: self.name,
                    crs: self.crs,
                    dating,
                    accession_pattern: self.accession_pattern,
                },
            )?;
        }
        console.reply(&setup::settings(&mut project, Nothing {})?, |now| {
            let part = |part: CenturyPart| format!("years {} to {} of a century", part.from, part.to);
            let rows = [
                ("Name", now.name.clone()),
                ("Coordinates", format!("{} ({})", now.crs, now.crs_name)),
                ("Accession numbers", now.accession_pattern.clone()),
                ("Circa", format!("{} years either way", now.dating.circa_years)),
                ("Early", part(now.dating.early)),
                ("Mid", part(now.dating.mid)),
                ("Late", part(now.dating.late)),
            ];
            let caution =
                now.crs_caution.as_ref().map(|caution| format!("\n\n{caution}")).unwrap_or_default();
            table(&["Setting", "Value"], rows.map(|(name, value)| [name.into(), value])) + &caution
        })
    }
}
