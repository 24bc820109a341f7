//! Makes a new field for each column that is mapped to none, so that no column is dropped.

use sherd_formats::{FIELDS_COLUMN, plain_name};
use sherd_model::{Field, Kind, text::same_name};

use super::{Plan, Target, vocabulary};

/// A project's own kind has little else to show, so this many of its first columns are in its table of records.
const COLUMNS_IN_TABLE: usize = 8;

impl Plan<'_> {
    pub(super) fn add_own_fields(&mut self) {
        let defined = self.column_named(FIELDS_COLUMN).and_then(|at| self.columns[at].survey.samples.first());
        let defined: Vec<Field> =
            defined.and_then(|json| serde_json::from_str(json).ok()).unwrap_or_default();
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            let wanted = match &column.target {
                None => None,
                Some(Target::Own(wanted)) => *wanted,
                Some(_) if column.is_also_kept => None,
                Some(_) => continue,
            };
            let target = if self.kind == Kind::Relation {
                Target::Own(None)
            } else if self.lists_members {
                self.notes.push(format!(
                    "Each row only puts a member into a group, so “{}” has no place and is left out.",
                    column.name
                ));
                Target::Ignore
            } else if let Some(earlier) =
                self.own_field(&column.name).filter(|earlier| wanted.is_none_or(|of| of == earlier.r#type))
            {
                Target::field(earlier)
            } else {
                let suitable = column.survey.suitable_type(
                    vocabulary::names_identifiers(&column.name)
                        || column.header.has("accession,inventory,lot"),
                    self.table.may_have_decimal_commas(),
                );
                let mut field = self.schema.new_field(self.kind, &column.name, wanted.unwrap_or(suitable));
                while self.fields().any(|(_, taken)| taken.key == field.key) {
                    field.key.push('_');
                }
                field.position += at as f64;
                field.in_table = self.kind.is_own() && at < COLUMNS_IN_TABLE;
                if let Some(definition) =
                    defined.iter().find(|known| known.key == column.name && !column.is_chosen)
                {
                    field = Field { key: field.key, built_in: false, ..definition.clone() };
                }
                Target::field(&field)
            };
            match (&mut self.columns[at], target) {
                (column, Target::Field(field)) if column.is_also_kept => column.copy = Some(*field),
                (column, _) if column.is_also_kept => {}
                (column, target) => column.target = Some(target),
            }
        }
    }

    /// A field of this name that the user or an earlier import added, and no other column has.
    pub(super) fn own_field(&self, name: &str) -> Option<&Field> {
        let mut added = self
            .schema
            .fields(self.kind)
            .iter()
            .filter(|field| !field.built_in && self.field_column(&field.key).is_none());
        let exact = added.clone().find(|field| field.key == name || same_name(&field.label, name));
        exact.or_else(|| {
            added.find(|field| !plain_name(name).is_empty() && plain_name(&field.label) == plain_name(name))
        })
    }
}
