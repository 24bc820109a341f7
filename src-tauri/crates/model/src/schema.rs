//! A project's set-up: the built-in forms and term lists, overlaid with the project's own changes.

use std::{collections::BTreeMap, sync::LazyLock};

use serde::Deserialize;

use crate::{Field, FieldType, Kind, Record, RelationType, Settings, TermList, Value, key, text::same_name};

#[derive(Deserialize)]
struct BuiltIn<Form> {
    forms: BTreeMap<Kind, Form>,
    own_kind: Form,
    lists: BTreeMap<String, Vec<String>>,
}

static BUILT_IN: LazyLock<BuiltIn<Vec<Field>>> = LazyLock::new(|| {
    let source = concat!(
        include_str!("../data/own_kind.toml"),
        include_str!("../data/forms.toml"),
        include_str!("../data/terms.toml")
    );
    let BuiltIn { forms, own_kind, lists } = toml::from_str(source).expect("the built-in forms are valid");
    BuiltIn {
        forms: forms.into_iter().map(|(kind, sections)| (kind, flatten(sections))).collect(),
        own_kind: flatten(own_kind),
        lists,
    }
});

/// Sections are written "10 Deposit", so that they sort; the number also spaces out positions,
/// which leaves room for the fields of later releases.
fn flatten(sections: BTreeMap<String, Vec<Field>>) -> Vec<Field> {
    let mut all = Vec::new();
    for (heading, fields) in sections {
        let (rank, section) = heading.split_once(' ').unwrap_or((&heading, ""));
        let first = rank.parse::<u32>().expect("a built-in section starts with its rank") * 100;
        all.extend(fields.into_iter().zip(first..).map(|(field, position)| Field {
            section: section.to_owned(),
            position: position.into(),
            built_in: true,
            ..field
        }));
    }
    all
}

#[derive(Debug, Clone)]
pub struct Schema {
    forms: BTreeMap<Kind, Vec<Field>>,
    lists: BTreeMap<String, TermList>,
    pub settings: Settings,
}

impl Schema {
    /// The kinds of record that a schema is made from.
    pub const SOURCES: [Kind; 4] = [Kind::Field, Kind::Term, Kind::Setting, Kind::Period];

    pub fn from_records(records: &[Record]) -> Self {
        let of = |kind| records.iter().filter(move |record| record.kind == kind);

        let mut forms = BUILT_IN.forms.clone();
        for record in of(Kind::Field) {
            let Some(kind) = Kind::from_key(record.text("kind")).filter(|kind| kind.is_recorded()) else {
                continue;
            };
            // A project has a kind of its own for as long as it defines one of its fields.
            let form = forms.entry(kind).or_insert_with(|| BUILT_IN.own_kind.clone());
            let place = form.iter().position(|field| field.key == record.number()).unwrap_or_else(|| {
                form.push(Field { key: record.number().into(), ..Field::default() });
                form.len() - 1
            });
            form[place].apply(record);
        }
        for (kind, form) in &mut forms {
            form.sort_by(|a, b| a.position.total_cmp(&b.position).then_with(|| a.key.cmp(&b.key)));
            for field in form.iter_mut().filter(|field| field.r#type.is_term() && field.list.is_empty()) {
                field.list = format!("{kind} {}", field.key);
            }
        }

        let in_forms =
            forms.values().flatten().filter(|field| field.r#type.is_term()).map(|field| &*field.list);
        let names: std::collections::BTreeSet<&str> =
            in_forms.chain(of(Kind::Term).map(|term| term.text("list"))).collect();
        let lists = names.into_iter().map(|name| {
            let built_in = BUILT_IN.lists.get(name).map_or(&[][..], Vec::as_slice);
            (
                name.to_owned(),
                TermList::new(built_in, of(Kind::Term).filter(|term| term.text("list") == name)),
            )
        });
        let lists = lists.collect();
        Self { forms, lists, settings: Settings::from_records(of(Kind::Setting).next(), of(Kind::Period)) }
    }

    /// The kinds that have a form: the built-in ones, and then the project's own by name.
    pub fn kinds(&self) -> Vec<Kind> {
        self.forms.keys().copied().collect()
    }

    /// False for a kind that is neither built in nor added to this project.
    pub fn knows(&self, kind: Kind) -> bool {
        !kind.is_own() || self.forms.contains_key(&kind)
    }

    /// Whether each site numbers these records for itself. A project's own kind is so if it links to a site.
    pub fn is_per_site(&self, kind: Kind) -> bool {
        kind.is_per_site()
            && self.field(kind, key::SITE).is_some_and(|field| field.linked_kind() == Some(Kind::Site))
    }

    /// The links by which the records of a project's own kind belong to others.
    pub fn owner_fields(&self, kind: Kind) -> impl Iterator<Item = &Field> {
        self.fields(kind).iter().filter(move |field| kind.is_own() && field.leads_to_owner())
    }

    /// The form with which each of a project's own kinds begins. Its first field is the number.
    pub fn form_of_new_kind() -> &'static [Field] {
        &BUILT_IN.own_kind
    }

    /// A field as Sherd ships it. A project stores those of its own kinds whole.
    pub fn built_in(kind: Kind, key: &str) -> Option<&'static Field> {
        BUILT_IN.forms.get(&kind)?.iter().find(|field| field.key == key)
    }

    /// A kind's fields in the form's order, hidden ones too.
    pub fn fields(&self, kind: Kind) -> &[Field] {
        self.forms.get(&kind).map_or(&[], Vec::as_slice)
    }

    pub fn field(&self, kind: Kind, key: &str) -> Option<&Field> {
        self.fields(kind).iter().find(|field| field.key == key)
    }

    /// The field that a person means: by its key, or else by key or label in any letter case.
    pub fn field_named(&self, kind: Kind, name: &str) -> Option<&Field> {
        let (name, fields) = (name.trim(), self.fields(kind));
        self.field(kind, name)
            .or_else(|| fields.iter().find(|field| same_name(&field.key, name)))
            .or_else(|| fields.iter().find(|field| same_name(&field.label, name)))
    }

    /// A new field at the end of the form. Its key is its label, unless that is taken.
    pub fn new_field(&self, kind: Kind, label: &str, r#type: FieldType) -> Field {
        let label = label.trim();
        // The log marks what is not a field with a leading "$".
        let stem = Some(label.trim_start_matches('$').replace('\0', "")).filter(|stem| !stem.is_empty());
        let stem = stem.unwrap_or_else(|| "field".to_owned());
        let taken = |key: &String| {
            let is_relation =
                kind == Kind::Context && RelationType::ALL.iter().any(|known| known.key() == key);
            key == "id" || is_relation || self.field(kind, key).is_some()
        };
        let mut candidates =
            std::iter::once(stem.clone()).chain((2..).map(|count| format!("{stem}_{count}")));
        let key = candidates.find(|key| !taken(key)).unwrap_or_default();
        let position = self.fields(kind).last().map_or(0.0, |last| last.position + 1.0);
        Field::custom(&key, label, r#type, position)
    }

    pub fn lists(&self) -> &BTreeMap<String, TermList> {
        &self.lists
    }

    pub fn list(&self, name: &str) -> Option<&TermList> {
        self.lists.get(name)
    }

    /// Whether a record's type is `broader` or a narrower term of it, as a fill is a deposit.
    pub fn is_of_type(&self, record: &Record, broader: &str) -> bool {
        let list = self.field(record.kind, key::TYPE).and_then(|field| self.list(&field.list));
        record
            .get(key::TYPE)
            .map_or(&[][..], Value::items)
            .iter()
            .filter_map(Value::words)
            .any(|own| list.map_or_else(|| same_name(own, broader), |list| list.is_within(own, broader)))
    }

    /// Whether a record's form asks for this field.
    pub fn asks_for(&self, record: &Record, field: &Field) -> bool {
        !field.hidden
            && (field.only_for.is_empty() || field.only_for.iter().any(|name| self.is_of_type(record, name)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{RecordId, State, Term, fields};

    fn record(kind: Kind, fields: crate::Fields) -> Record {
        Record { id: RecordId::fresh(), kind, state: State::Live, fields }
    }

    #[test]
    fn every_kind_has_the_common_fields_and_sound_definitions() {
        let schema = Schema::from_records(&[]);
        for kind in Kind::RECORDED {
            for common in [key::NUMBER, key::NAME, key::TYPE, key::DESCRIPTION, key::DATING, key::LOCATION] {
                assert!(schema.field(kind, common).is_some(), "{kind} lacks {common}");
            }
            assert_eq!(
                schema.field(kind, key::SITE).is_some(),
                kind.is_per_site() || [Kind::Heritage, Kind::Object].contains(&kind)
            );
            for field in schema.fields(kind) {
                assert_eq!(schema.fields(kind).iter().filter(|other| other.key == field.key).count(), 1);
                assert_eq!(field.r#type.is_link(), field.linked_kind().is_some(), "{kind} {}", field.key);
                let types = schema.field(kind, key::TYPE).and_then(|field| schema.list(&field.list)).unwrap();
                assert!(field.only_for.iter().all(|name| types.get(name).is_some()), "{kind} {}", field.key);
            }
        }
        assert!(BUILT_IN.lists.keys().all(|name| schema.list(name).is_some()), "a list that no field uses");
    }

    #[test]
    fn a_changed_built_in_field_stores_only_its_difference() {
        let original = Schema::built_in(Kind::Find, "material").unwrap();
        let renamed = Field { label: "Fabric".into(), ..original.clone() };
        let stored = renamed.to_fields(Kind::Find, Some(original));
        assert_eq!(stored.keys().collect::<Vec<_>>(), ["kind", "label", "number"]);
        let schema = Schema::from_records(&[record(Kind::Field, stored)]);
        assert_eq!(schema.field_named(Kind::Find, "fabric").unwrap().key, "material");
    }

    #[test]
    fn a_new_field_never_takes_a_used_key() {
        let schema = Schema::from_records(&[]);
        let key = |label| schema.new_field(Kind::Context, label, FieldType::Text).key;
        assert_eq!(
            [key("EXMETHOD"), key("id"), key("cuts"), key("$state")],
            ["EXMETHOD", "id_2", "cuts_2", "state"]
        );
    }

    #[test]
    fn a_form_follows_the_type_and_its_broader_terms() {
        let robber = Term { label: "robber trench".into(), parent: Some("cut".into()) };
        let schema = Schema::from_records(&[record(Kind::Term, robber.to_fields("context type", false))]);
        let context = record(Kind::Context, fields([(key::TYPE, "Robber trench".into())]));
        let asks = |key| schema.asks_for(&context, schema.field(Kind::Context, key).unwrap());
        assert!(asks("shape_in_plan"));
        assert!(!asks("compaction"));
    }
}
