//! `set`, `delete`, `list`, `relate` and `attach`.

use std::path::PathBuf;

use clap::Args;
use sherd_model::{Condition, Kind, Query, Relation, RelationType, Sort, Test};
use sherd_records::{
    Error, Project, RecordRef, Result,
    media::{self, AddPictures},
    recording::{self, ListRecords, RecordIds, SetRecord},
    relations::{self, ChangeRelation},
    saved,
};

use crate::{
    console::{Console, ProjectFile, plain, say, table, watched},
    parse::{assignment, recorded_kind},
};

#[derive(Args)]
pub struct Named {
    #[command(flatten)]
    pub file: ProjectFile,
    /// site, context, group, find, sample, object, institution, heritage, place, period, event or media
    #[arg(value_parser = recorded_kind)]
    pub kind: Kind,
    /// The record's number, or its id
    pub number: String,
}

#[derive(Args)]
pub struct Set {
    #[command(flatten)]
    record: Named,
    /// An empty value empties the field
    #[arg(value_name = "FIELD=VALUE", value_parser = assignment)]
    values: Vec<(String, String)>,
}

impl Set {
    pub fn run(self, console: &Console) -> Result<()> {
        let Named { file, kind, number } = self.record;
        let mut project = console.open(&file)?;
        let named_site = self.values.iter().find(|(name, _)| name == "site" && console.site.is_none());
        let site = match named_site.filter(|(_, site)| !site.trim().is_empty()) {
            // "site=A" on a record that is not elsewhere yet means the same as "--site A".
            Some((_, site)) if console.site_for(&project, kind).is_err() => {
                sherd_records::sites::resolve_for(&project.store, kind, Some(site))?
            }
            _ => console.site_for(&project, kind)?,
        };
        let stored =
            recording::set_record(&mut project, SetRecord { kind, site, number, values: self.values })?;
        let verb = if stored.created { "Added" } else { "Updated" };
        console.done(&stored, &stored.notes, &format!("{verb} {} {}.", kind.singular(), stored.number))
    }
}

pub fn delete(named: &Named, console: &Console) -> Result<()> {
    let mut project = console.open(&named.file)?;
    let record = console.record(&project, named.kind, &named.number)?;
    let done = recording::delete_records(&mut project, RecordIds { ids: vec![record.id] })?;
    console.done(
        &done,
        &done.notes,
        &format!("Moved {} to the trash; `sherd restore` brings it back.", record.title()),
    )
}

/// The flags that choose records, wherever a subcommand takes some.
#[derive(Args, Default)]
pub struct Filter {
    /// Keep the records that pass; also FIELD!=VALUE, FIELD~PART, FIELD>=VALUE, FIELD<=VALUE
    #[arg(long = "where", value_name = "FIELD=VALUE", value_parser = condition)]
    conditions: Vec<Condition>,
    /// Keep the records that have these words, in any case and without accents
    #[arg(long, value_name = "TEXT")]
    search: Option<String>,
    /// Start from a filter saved in the project
    #[arg(long, value_name = "NAME")]
    filter: Option<String>,
}

impl Filter {
    pub fn is_given(&self) -> bool {
        !self.conditions.is_empty() || self.search.is_some() || self.filter.is_some()
    }

    pub fn query(self, project: &Project, console: &Console, kind: Kind) -> Result<Query> {
        let mut query = match &self.filter {
            Some(name) => saved::get(&project.store, "filter", name)?
                .filter(|query: &Query| query.kind == kind)
                .ok_or_else(|| {
                    Error::not_found(format!(
                        "There is no saved filter of {} called “{name}”.",
                        kind.plural()
                    ))
                })?,
            None => Query::all(kind),
        };
        query.site = console.site_asked(project)?.or(query.site);
        query.search = format!("{} {}", query.search, self.search.unwrap_or_default()).trim().to_owned();
        query.conditions.extend(self.conditions);
        Ok(query)
    }
}

fn condition(text: &str) -> Result<Condition, String> {
    let operators = [
        ("!=", Test::IsNot),
        (">=", Test::AtLeast),
        ("<=", Test::AtMost),
        ("=", Test::Is),
        ("~", Test::Contains),
    ];
    let found = operators
        .into_iter()
        .filter_map(|(sign, test)| Some((text.find(sign)?, sign, test)))
        .min_by_key(|(at, ..)| *at);
    let (at, sign, test) = found.ok_or_else(|| format!("“{text}” should be written as FIELD=VALUE"))?;
    Ok(Condition { field: text[..at].trim().into(), test, value: text[at + sign.len()..].into() })
}

#[derive(Args)]
pub struct List {
    #[command(flatten)]
    file: ProjectFile,
    #[arg(value_parser = recorded_kind)]
    kind: Kind,
    #[command(flatten)]
    filter: Filter,
    /// Order by a field instead of the number
    #[arg(long, value_name = "FIELD")]
    sort: Option<String>,
    /// Reverse the order
    #[arg(long)]
    descending: bool,
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
}

impl List {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let mut query = self.filter.query(&project, console, self.kind)?;
        if self.sort.is_some() || self.descending {
            query.sort = Some(Sort {
                field: self.sort.unwrap_or_else(|| "number".into()),
                descending: self.descending,
            });
        }
        let listed = recording::list_records(&mut project, ListRecords { query, limit: self.limit })?;
        let schema = project.store.schema()?;
        let named = |key: &str| ["site", "unrecorded"].contains(&key);
        let shown: Vec<_> =
            schema.fields(self.kind).iter().filter(|field| field.in_table || named(&field.key)).collect();
        console.reply(&listed, |listed| {
            say(&self.kind.counted(listed.len()));
            let rows = listed
                .iter()
                .map(|record| shown.iter().map(|field| plain(&record[&field.key])).collect::<Vec<_>>());
            table(&Vec::from_iter(shown.iter().map(|field| &field.label)), rows)
        })
    }
}

#[derive(Args)]
pub struct Relate {
    #[command(flatten)]
    file: ProjectFile,
    /// A context's number
    a: String,
    /// later_than, earlier_than, cuts, cut_by, fills, filled_by, abuts, abutted_by, same_as or contemporary_with
    relation: RelationType,
    /// Another context's number
    b: String,
    /// Mark the relation as uncertain
    #[arg(long)]
    uncertain: bool,
    /// A remark to keep with it
    #[arg(long, value_name = "TEXT")]
    note: Option<String>,
    /// Remove the relation instead
    #[arg(long, conflicts_with_all = ["uncertain", "note", "set_aside"])]
    remove: bool,
    /// Keep a recorded relation, but leave it out of the sequence
    #[arg(long)]
    set_aside: bool,
}

impl Relate {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let words =
            format!("{} {} {}{}", self.a, self.relation.phrase(), self.b, relations::caveat(self.uncertain));
        if self.remove || self.set_aside {
            let [a, b] = [&self.a, &self.b].map(|number| console.record(&project, Kind::Context, number));
            let id = Relation::new(a?.id, self.relation, b?.id).id();
            let change = ChangeRelation {
                id,
                uncertain: self.uncertain.then_some(true),
                set_aside: Some(self.set_aside),
                note: self.note,
                remove: Some(self.remove),
            };
            let done = relations::change_relation(&mut project, change)?;
            return console.done(
                &done,
                &done.notes,
                &format!("{}: {words}.", if self.remove { "Removed" } else { "Set aside" }),
            );
        }
        let site = console.site_for(&project, Kind::Context)?;
        let request = relations::Relate {
            site,
            from: self.a,
            relation: self.relation,
            to: self.b,
            uncertain: Some(self.uncertain),
            note: self.note,
        };
        let done = relations::relate(&mut project, request)?;
        console.done(&done, &done.notes, &format!("Recorded: {words}."))
    }
}

#[derive(Args)]
pub struct Attach {
    #[command(flatten)]
    file: ProjectFile,
    /// Picture files, or folders of them
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// The kind whose numbers the names are matched against first
    #[arg(long, value_parser = recorded_kind)]
    kind: Option<Kind>,
    /// Attach them all to this record of that kind, whatever their names
    #[arg(long, value_name = "NUMBER", requires = "kind")]
    to: Option<String>,
    /// Who made them
    #[arg(long, value_name = "TEXT")]
    credit: Option<String>,
}

impl Attach {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let to = self
            .kind
            .zip(self.to)
            .map(|(kind, number)| console.record(&project, kind, &number))
            .transpose()?;
        let site = console.site_asked(&project)?;
        let request = AddPictures {
            paths: self.paths,
            to: to.map(|record| record.id),
            field: None,
            kind: self.kind,
            site,
            credit: self.credit,
        };
        let added = watched(&mut project, media::add_pictures, request)?;
        let refused: Vec<String> = added
            .refused
            .iter()
            .map(|picture| format!("{} was left out: {}.", picture.file, picture.reason))
            .collect();
        if added.pictures.is_empty() {
            return Err(Error::refused("None of the files could be added.").with_details(refused));
        }
        refused.iter().for_each(|note| say(note));
        console.reply(&added, |added| {
            let rows = added.pictures.iter().map(|picture| {
                let named = |record: &RecordRef| format!("{} {}", record.kind.singular(), record.number);
                let owner = picture.attached_to.as_ref().map_or("no record".into(), named);
                [picture.file.clone(), owner, if picture.new { "" } else { "already stored" }.into()]
            });
            table(&["File", "Attached to", "Note"], rows)
        })
    }
}
