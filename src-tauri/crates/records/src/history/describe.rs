//! The log's changes in the user's terms: one line for each field, and relations on their contexts.

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value as Json, json};
use sherd_model::{Kind, RecordId, Relation, Schema, State, Value, key, text::capitalised};
use sherd_store::{Change, Edit, Numbers, Store};
use ts_rs::TS;

use crate::{Result, recording::plain_json};

#[derive(Debug, Clone, Serialize, TS)]
pub struct HistoryLine {
    pub id: RecordId,
    pub kind: Kind,
    /// Today's number.
    pub number: String,
    /// A field's key, a relation's name, or "state".
    pub field: String,
    pub label: String,
    pub old: Json,
    pub new: Json,
    /// Whether it is a field whose old or new value can be put back.
    pub restorable: bool,
}

pub(super) struct Describer<'a> {
    store: &'a Store,
    schema: Arc<Schema>,
    numbers: Numbers<'a>,
    /// The context from whose side relations are read.
    viewpoint: Option<RecordId>,
}

impl<'a> Describer<'a> {
    pub fn new(store: &'a Store, viewpoint: Option<RecordId>) -> Result<Self> {
        Ok(Self { store, schema: store.schema()?, numbers: store.numbers(), viewpoint })
    }

    pub fn lines(&mut self, changes: &[Change]) -> Result<Vec<HistoryLine>> {
        let mut lines = Vec::new();
        for change in changes {
            match &change.edit {
                _ if change.kind == Kind::Relation => lines.extend(self.relation_line(change)?),
                Edit::Created(fields) => {
                    let place =
                        |key: &str| self.schema.fields(change.kind).iter().position(|field| field.key == key);
                    let mut in_form_order: Vec<_> = fields.iter().collect();
                    in_form_order.sort_by_cached_key(|(key, _)| (*key != key::NUMBER, place(key)));
                    lines.extend(
                        in_form_order
                            .into_iter()
                            .map(|(key, value)| self.field_line(change, key, None, Some(value))),
                    );
                }
                Edit::Field { key, old, new } => {
                    lines.push(self.field_line(change, key, old.as_ref(), new.as_ref()))
                }
                Edit::State { old, new } => {
                    let line =
                        self.field_line(change, "state", Some(&old.key().into()), Some(&new.key().into()));
                    lines.push(HistoryLine { label: "State".into(), restorable: false, ..line });
                }
            }
        }
        Ok(lines)
    }

    fn field_line(
        &mut self,
        change: &Change,
        key: &str,
        old: Option<&Value>,
        new: Option<&Value>,
    ) -> HistoryLine {
        let field = self.schema.field(change.kind, key);
        let label = field.map_or_else(|| capitalised(&key.replace('_', " ")), |field| field.label.clone());
        let restorable = field.is_some() && key != key::FILE;
        let [old, new] =
            [old, new].map(|value| value.map_or(Json::Null, |value| plain_json(value, &mut self.numbers)));
        let number = self.numbers.of(change.record);
        HistoryLine {
            id: change.record,
            kind: change.kind,
            number,
            field: key.into(),
            label,
            old,
            new,
            restorable,
        }
    }

    fn relation_line(&mut self, change: &Change) -> Result<Option<HistoryLine>> {
        let Some(relation) = Relation::from_record(&self.store.record(change.record)?) else {
            return Ok(None);
        };
        let context = self.viewpoint.unwrap_or(relation.from);
        let (r#type, other) = relation.seen_from(context);
        let other = self.numbers.of(other);
        let qualified = |key: &str, value: &Option<Value>| match value {
            None => json!(other),
            Some(Value::Text(note)) => json!(format!("{other} ({note})")),
            Some(_) => json!(format!("{other} ({})", key.replace('_', " "))),
        };
        let (old, new) = match &change.edit {
            Edit::Created(_) | Edit::State { new: State::Live, .. } => (Json::Null, json!(other)),
            Edit::State { .. } => (json!(other), Json::Null),
            Edit::Field { key, old, new } => (qualified(key, old), qualified(key, new)),
        };
        let (number, field, label) = (self.numbers.of(context), r#type.key().into(), r#type.label());
        Ok(Some(HistoryLine {
            id: context,
            kind: Kind::Context,
            number,
            field,
            label,
            old,
            new,
            restorable: false,
        }))
    }
}
