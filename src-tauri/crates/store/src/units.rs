//! Numbers that were entered in one copy while their field's unit was changed in another. A number
//! is stored in its field's unit, so these would be read wrongly, and nothing else would show it.

use std::collections::BTreeSet;

use sherd_model::{Field, Kind, Record, Schema, Value};

use crate::{Result, Row, Store, lineage::Place, replay::distinct};

const UNIT: &str = "unit";

impl Store {
    /// The live records that hold such a number, each with its field, until it is entered again.
    pub fn in_former_unit(&self) -> Result<Vec<(Record, Field)>> {
        let (schema, mut found) = (self.schema()?, Vec::new());
        for definition in self.records(Kind::Field)? {
            let Some(kind) = Kind::from_key(definition.text("kind")) else { continue };
            let Some(field) = schema.field(kind, definition.number()) else { continue };
            let changed = self.unit_changes(&definition, Schema::built_in(kind, &field.key).is_some())?;
            let mut rows = BTreeSet::new();
            for action in
                changed.iter().map(|change| self.beside(change)).collect::<Result<Vec<_>>>()?.concat()
            {
                let sql = "SELECT record.row FROM change CROSS JOIN record ON record.row = change.record
                           WHERE action = ? AND kind = ? AND state = 'live' AND coalesce(field, ?3) = ?3";
                rows.extend(
                    self.collect(sql, (action, kind.key(), &field.key), |row| Ok(row.get::<_, i64>(0)?))?,
                );
            }
            for row in rows {
                let (record, versions) = (self.record_at(Row(row))?, self.versions(row, "")?);
                let value = record.get(&field.key).filter(|value| matches!(value, Value::Number { .. }));
                // Choosing a value, or an undo, gives it again without reading it again.
                let first =
                    versions.of(&field.key).iter().find(|one| value.is_some() && one.value.as_ref() == value);
                let Some(entry) = first.map(|first| self.place(first.action)).transpose()? else { continue };
                let unaware = changed.iter().all(|change| !entry.seen.includes(change));
                if unaware && changed.iter().any(|change| change.is_beside(&entry)) {
                    found.push((record, field.clone()));
                }
            }
        }
        Ok(found)
    }

    /// The actions that gave a field its present unit, if it ever had another.
    fn unit_changes(&self, definition: &Record, built_in: bool) -> Result<Vec<Place>> {
        let Some(Row(row)) = self.row_of(definition.id)? else { return Ok(Vec::new()) };
        let versions = self.versions(row, "")?;
        let all = Vec::from_iter(versions.of(UNIT));
        let had_another = built_in || distinct(&all).len() > 1;
        let giving =
            all.into_iter().filter(|version| had_another && version.value.as_ref() == definition.get(UNIT));
        giving.map(|version| self.place(version.action)).collect()
    }
}
