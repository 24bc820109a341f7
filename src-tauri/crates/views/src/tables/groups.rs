//! Writing the groups that were marked in a matrix back to a field.

use std::collections::BTreeMap;

use serde::Deserialize;
use sherd_model::{FieldType, LIST_SEPARATOR, RecordId};
use sherd_records::{
    Done, Error, Project, Result,
    recording::{check_rules, enter_values},
};
use ts_rs::TS;

use super::{TableFigure, TableSide, Tables, bertin::places_of, data::TableData};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct WriteGroups {
    pub figure: TableFigure,
    pub side: TableSide,
    /// It is added as a text field if there is none of this name.
    pub field: String,
}

/// Writes each marked group's name into a field: of the row's own record, or else of the records counted in it.
pub fn write_groups(
    project: &mut Project,
    WriteGroups { figure, side, field: name }: WriteGroups,
) -> Result<Done> {
    let (tables, name) = (Tables::of(project), name.trim());
    let TableData::Records(records) = tables.data(&figure.source)? else {
        return Err(Error::refused("A table from a file has no records to write to.")
            .with_hint("Export it as CSV, which has the groups."));
    };
    let prepared = tables.prepared(&figure)?;
    let lines = if side == TableSide::Rows { &prepared.slice.rows } else { &prepared.slice.columns };
    let mut wanted = BTreeMap::<RecordId, Vec<&str>>::new();
    for group in figure.matrix.arrangement.groups.iter().filter(|group| group.side == side) {
        for line in places_of(lines, &group.members).into_iter().map(|line| &lines[line]) {
            let behind =
                line.members.iter().map(|member| records.store.id_at(records.rows[*member as usize]));
            for id in line.link.map_or_else(|| behind.collect(), |id| Ok(vec![id]))? {
                let names = wanted.entry(id).or_default();
                names.extend(Some(&*group.name).filter(|name| !names.contains(name)));
            }
        }
    }
    if wanted.is_empty() || name.is_empty() {
        return Err(Error::refused("There is nothing to write.").with_hint("Mark a group, and name a field."));
    }
    let progress = project.progress.clone();
    project.write(&format!("Write the groups to “{name}”"), |writer| {
        let (mut notes, mut replaced, mut kinds) = (Vec::new(), 0, BTreeMap::new());
        progress.stage("Writing the groups", wanted.len())?;
        for (id, groups) in &wanted {
            let (before, schema) = (writer.record(*id)?, writer.schema()?);
            let field = match schema.field_named(before.kind, name) {
                Some(field)
                    if field.key == sherd_model::key::NUMBER || field.key == sherd_model::key::SITE =>
                {
                    return Err(Error::refused(format!(
                        "“{}” says which record it is, and cannot take groups.",
                        field.label
                    ))
                    .with_hint("Name another field, or a new one."));
                }
                Some(field) => field.clone(),
                None => {
                    let field = schema.new_field(before.kind, name, FieldType::Text);
                    writer.put_field(before.kind, &field)?;
                    field
                }
            };
            let mut record = before.clone();
            notes.extend(enter_values(
                writer,
                &mut record,
                &[(field.key.clone(), groups.join(LIST_SEPARATOR))],
            )?);
            replaced +=
                usize::from(before.get(&field.key).is_some_and(|old| Some(old) != record.get(&field.key)));
            *kinds.entry(record.kind).or_insert(0) += 1;
            writer.put(record.id, record.kind, record.fields.clone())?;
            if field.is_structural() {
                check_rules(writer, Some(&before), &record)?;
            }
            progress.step()?;
        }
        notes.dedup();
        notes.extend(
            kinds.into_iter().map(|(kind, count)| format!("Wrote “{name}” of {}.", kind.counted(count))),
        );
        notes.extend(
            (replaced > 0).then(|| format!("{replaced} had another value there, which Undo brings back.")),
        );
        Ok(Done { notes })
    })
}
