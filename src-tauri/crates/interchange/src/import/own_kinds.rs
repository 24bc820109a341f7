//! The kinds of a project's own that one of Sherd's exports brings with it.

use std::ops::ControlFlow;

use sherd_formats::{Contents, FIELDS_COLUMN, KIND_COLUMN, Table};
use sherd_model::{Field, Kind, text::same_name};
use sherd_records::{
    Error, Result,
    setup::{define_kind, kind_to_be_called},
};
use sherd_store::{Store, Writer};

/// The kinds that the project lacks, each with its links to its owners. Its other fields come as any kind's do.
#[derive(Default)]
pub(super) struct MissingKinds(Vec<(Kind, Vec<Field>)>);

impl MissingKinds {
    pub fn find(store: &Store, contents: &Contents) -> Result<Self> {
        let (schema, mut missing) = (store.schema()?, Vec::new());
        for (table, kind) in contents
            .tables
            .iter()
            .filter(|table| table.verbatim)
            .filter_map(|table| Some((table, table.holds?)))
        {
            let mut fields = definitions(table)?;
            let linked: Vec<Kind> = fields.iter().filter_map(Field::linked_kind).collect();
            if !schema.knows(kind) && fields.is_empty() {
                return Err(Error::refused(format!(
                    "The file has “{kind}” under {KIND_COLUMN}, but the project has no such kind."
                ))
                .with_hint(
                    "Write the kind of record there, such as context or find, or add that kind first.",
                ));
            }
            fields.retain(Field::leads_to_owner);
            let kinds = linked.into_iter().map(|kind| (kind, Vec::new())).chain([(kind, fields)]);
            missing.extend(kinds.filter(|(kind, _)| !schema.knows(*kind)));
        }
        missing.iter().try_for_each(|(kind, _)| kind_to_be_called(kind.key()).map(drop))?;
        Ok(Self(missing))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn define(&self, writer: &mut Writer) -> Result<()> {
        for (kind, links) in &self.0 {
            define_kind(writer, *kind)?;
            links.iter().try_for_each(|link| writer.put_field(*kind, link).map(drop))?;
        }
        Ok(())
    }
}

fn definitions(table: &Table) -> Result<Vec<Field>> {
    let Some(at) = table.columns.iter().position(|name| same_name(name, FIELDS_COLUMN)) else {
        return Ok(Vec::new());
    };
    let mut fields = Vec::new();
    table.for_each_row(|row| {
        fields = serde_json::from_str(row.cell(at)).unwrap_or_default();
        Ok::<_, Error>(if row.cell(at).is_empty() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        })
    })?;
    Ok(fields)
}
