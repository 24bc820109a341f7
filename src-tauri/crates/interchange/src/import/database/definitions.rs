//! Adds the kinds, fields and terms that a database's tables need, and says which columns go to them.

use std::collections::HashSet;

use sherd_model::{Field, FieldType, Kind, Schema, Term, key, text::same_name};
use sherd_records::{
    Result,
    setup::{define_kind, give_owner},
};
use sherd_store::Writer;

use super::{Layout, names};

/// Where a column goes.
pub(super) enum Need {
    /// As `--map` names it.
    Target(&'static str),
    Link(Kind),
    Term {
        list: String,
        terms: Vec<String>,
    },
    /// The site that numbers the row's record, if its kind has one.
    Site,
}

pub(super) struct Needs {
    pub table: String,
    pub kind: Kind,
    pub columns: Vec<(String, Need)>,
}

impl Layout {
    /// Gives columns, as `TABLE.COLUMN`, with their targets.
    pub fn define(&self, writer: &mut Writer) -> Result<Vec<(String, String)>> {
        self.needs.iter().try_for_each(|needs| define_kind(writer, needs.kind))?;
        self.give_owners(writer)?;
        self.spare_lists.iter().try_for_each(|(list, terms)| add_terms(writer, list, terms))?;
        let mut targets = Vec::new();
        for Needs { table, kind, columns } in &self.needs {
            let mut taken = HashSet::new();
            for (column, need) in columns {
                let field = match need {
                    Need::Target(target) => {
                        targets.push((format!("{table}.{column}"), (*target).to_owned()));
                        continue;
                    }
                    Need::Site if *kind == Kind::Relation || writer.is_per_site(*kind)? => {
                        targets.push((format!("{table}.{column}"), key::SITE.to_owned()));
                        continue;
                    }
                    Need::Link(to) if *kind != Kind::Relation => {
                        link_field(writer, *kind, column, *to, &taken)?
                    }
                    Need::Term { list, terms } if *kind != Kind::Relation => {
                        let field = term_field(writer, *kind, column, list, &taken)?;
                        add_terms(writer, &field.list, terms)?;
                        field
                    }
                    _ => continue,
                };
                targets.push((format!("{table}.{column}"), format!("field:{}", field.key)));
                taken.insert(field.key);
            }
        }
        Ok(targets)
    }

    /// It goes round again as long as a kind comes to be numbered per site, since those that belong to it then are too.
    fn give_owners(&self, writer: &mut Writer) -> Result<()> {
        loop {
            let before = writer.schema()?;
            let own = || self.needs.iter().filter(|needs| needs.kind.is_own());
            for needs in own() {
                for (_, need) in &needs.columns {
                    if let Need::Link(owner) = need
                        && *owner != needs.kind
                        && *owner != Kind::Media
                    {
                        give_owner(writer, needs.kind, *owner)?;
                    }
                }
            }
            let now = writer.schema()?;
            if own().all(|needs| before.is_per_site(needs.kind) == now.is_per_site(needs.kind)) {
                return Ok(());
            }
        }
    }
}

/// The fields that no other column of the table has taken.
fn free<'a>(schema: &'a Schema, kind: Kind, taken: &'a HashSet<String>) -> impl Iterator<Item = &'a Field> {
    schema.fields(kind).iter().filter(|field| !taken.contains(&field.key))
}

fn link_field(
    writer: &mut Writer,
    kind: Kind,
    column: &str,
    to: Kind,
    taken: &HashSet<String>,
) -> Result<Field> {
    let (schema, label) = (writer.schema()?, names::without_id(column));
    let fitting = || {
        free(&schema, kind, taken).filter(|field| field.r#type == FieldType::Link && field.target == Some(to))
    };
    let known = fitting()
        .find(|field| field.key == to.key())
        .or_else(|| fitting().find(|field| same_name(&field.label, &label)));
    if let Some(known) = known {
        return Ok(known.clone());
    }
    let field = Field { target: Some(to), ..schema.new_field(kind, &label, FieldType::Link) };
    writer.put_field(kind, &field)?;
    Ok(field)
}

/// A find's `material_id` and a context's `context_type` go to the fields that Sherd has for them.
fn term_field(
    writer: &mut Writer,
    kind: Kind,
    column: &str,
    list: &str,
    taken: &HashSet<String>,
) -> Result<Field> {
    let (schema, label) = (writer.schema()?, names::without_id(column));
    let subject: Vec<String> =
        names::words(&label).into_iter().filter(|word| word != kind.key() && word != "code").collect();
    let is_meant = |field: &&Field| {
        field.r#type.is_term() && (same_name(&field.label, &label) || names::words(&field.key) == subject)
    };
    if let Some(known) = free(&schema, kind, taken).find(is_meant) {
        return Ok(known.clone());
    }
    let field = Field { list: list.to_owned(), ..schema.new_field(kind, &label, FieldType::Term) };
    writer.put_field(kind, &field)?;
    Ok(field)
}

fn add_terms(writer: &mut Writer, list: &str, labels: &[String]) -> Result<()> {
    let (schema, mut seen) = (writer.schema()?, HashSet::new());
    let is_new = |label: &&String| schema.list(list).is_none_or(|known| known.get(label).is_none());
    for label in labels.iter().filter(is_new).filter(|label| seen.insert(label.to_lowercase())) {
        let term = Term { label: label.clone(), parent: None };
        writer.put(Term::record_id(list, label), Kind::Term, term.to_fields(list, false))?;
    }
    Ok(())
}
