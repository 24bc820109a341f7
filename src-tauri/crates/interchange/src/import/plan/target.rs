//! Where a column can go, and the names that `--map` and the window use for that.

use serde::Serialize;
use sherd_model::{Field, FieldType, Kind, RelationType, Schema, key, text::listed};
use sherd_records::{Error, Result};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq)]
pub(in crate::import) enum Target {
    /// A field that the kind has, or that this import adds.
    Field(Box<Field>),
    /// A field of the column's own name, of this type or of one that suits its values.
    /// Planning turns it into a [`Target::Field`].
    Own(Option<FieldType>),
    /// The contexts to which the row's context stands in this relation.
    Relation(RelationType),
    Part(Part),
    Ignore,
}

/// A column that makes up a value or a relation together with others.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::import) enum Part {
    Longitude,
    Latitude,
    X,
    Y,
    Z,
    Earliest,
    Latest,
    /// A radiocarbon age, and its standard deviation.
    Age,
    Error,
    /// The unit of the measures beside it.
    Unit,
    /// pyArchInit's list of all of a context's relations.
    Relations,
    /// The contexts and groups that a group holds.
    Members,
    Later,
    Earlier,
    From,
    Type,
    To,
    Uncertain,
    SetAside,
    Note,
    Site,
}

/// The targets that are not fields. The first is only for groups, and the last only for contexts.
const RECORD_PARTS: [(Part, &str, &str); 12] = [
    (Part::Members, "members", "Members"),
    (Part::Longitude, "longitude", "Longitude"),
    (Part::Latitude, "latitude", "Latitude"),
    (Part::X, "x", "East (x)"),
    (Part::Y, "y", "North (y)"),
    (Part::Z, "z", "Height (z)"),
    (Part::Earliest, "earliest", "Earliest year"),
    (Part::Latest, "latest", "Latest year"),
    (Part::Age, "radiocarbon_age", "Radiocarbon age"),
    (Part::Error, "radiocarbon_error", "Error of the radiocarbon age"),
    (Part::Unit, "measure_unit", "Unit of the measures"),
    (Part::Relations, "relations", "pyArchInit’s relations"),
];
const PAIR_PARTS: [(Part, &str, &str); 9] = [
    (Part::Later, "later", "The later context"),
    (Part::Earlier, "earlier", "The earlier context"),
    (Part::From, "from", "The first context"),
    (Part::Type, "relation", "The relation"),
    (Part::To, "to", "The second context"),
    (Part::Uncertain, "uncertain", "Uncertain"),
    (Part::SetAside, "set_aside", "Set aside"),
    (Part::Note, "note", "Note"),
    (Part::Site, "site", "Site"),
];
const NEW_TYPES: [(FieldType, &str); 8] = [
    (FieldType::Text, "text"),
    (FieldType::LongText, "long text"),
    (FieldType::Number, "number"),
    (FieldType::Term, "term"),
    (FieldType::Terms, "terms"),
    (FieldType::YesNo, "yes or no"),
    (FieldType::Day, "day"),
    (FieldType::Dating, "dating"),
];
pub(super) const NEW: &str = "new";
const IGNORE: &str = "ignore";
/// Put before a field's key when that is also the name of a part.
const FIELD_PREFIX: &str = "field:";

/// One entry of the list in which the window offers targets.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ImportTarget")]
pub struct TargetOption {
    pub value: String,
    pub label: String,
    pub group: String,
}

fn parts(kind: Kind) -> &'static [(Part, &'static str, &'static str)] {
    match kind {
        Kind::Relation => &PAIR_PARTS,
        Kind::Context => &RECORD_PARTS[1..],
        Kind::Group => &RECORD_PARTS[..RECORD_PARTS.len() - 1],
        _ => &RECORD_PARTS[1..RECORD_PARTS.len() - 1],
    }
}

fn has_relations(kind: Kind) -> bool {
    matches!(kind, Kind::Context | Kind::Relation)
}

impl Target {
    pub fn field(field: &Field) -> Self {
        Self::Field(Box::new(field.clone()))
    }

    pub fn is_field(&self, key: &str) -> bool {
        matches!(self, Self::Field(field) if field.key == key)
    }

    /// Whether no second column can go to the same place.
    pub fn is_exclusive(&self) -> bool {
        matches!(self, Self::Field(_) | Self::Part(_)) && !matches!(self, Self::Part(Part::Note | Part::Unit))
    }

    pub(super) fn named(name: &str, schema: &Schema, kind: Kind) -> Option<Self> {
        let (name, lower) = (name.trim(), name.trim().to_lowercase());
        if let Some(key) = name.strip_prefix(FIELD_PREFIX) {
            return schema.field_named(kind, key).map(Self::field);
        }
        let typed = lower.strip_prefix("new:").and_then(FieldType::from_key).filter(|of| !of.is_link());
        let part =
            parts(kind).iter().find(|(_, known, _)| *known == lower).map(|(part, ..)| Self::Part(*part));
        let relation = name.parse().ok().filter(|_| has_relations(kind)).map(Self::Relation);
        match lower.as_str() {
            "" | "-" | IGNORE => Some(Self::Ignore),
            NEW => Some(Self::Own(None)),
            key::NUMBER if kind == Kind::Relation => Some(Self::Part(Part::From)),
            _ if typed.is_some() => Some(Self::Own(typed)),
            _ => part.or(relation).or_else(|| schema.field_named(kind, name).map(Self::field)),
        }
    }

    pub(super) fn parse(column: &str, name: &str, schema: &Schema, kind: Kind) -> Result<Self> {
        let own = || sherd_model::text::same_name(column, name.trim()).then_some(Self::Own(None));
        Self::named(name, schema, kind).or_else(own).ok_or_else(|| {
            let names: Vec<String> = options(schema, kind)
                .into_iter()
                .map(|option| option.value)
                .filter(|name| !name.starts_with("new:"))
                .collect();
            Error::refused(format!("“{column}” cannot go to “{name}”: {} have no such field.", kind.plural()))
                .with_hint(format!("It can go to {}.", listed(&names, 120)))
        })
    }

    pub fn name(&self, schema: &Schema, kind: Kind) -> String {
        match self {
            Self::Field(field) if schema.field(kind, &field.key).is_none() => {
                format!("{NEW}:{}", field.r#type.key())
            }
            Self::Field(field)
                if Self::named(&field.key, schema, kind).is_some_and(|found| found.is_field(&field.key)) =>
            {
                field.key.clone()
            }
            Self::Field(field) => format!("{FIELD_PREFIX}{}", field.key),
            Self::Own(_) => NEW.to_owned(),
            Self::Relation(relation) => relation.key().to_owned(),
            Self::Part(part) => parts(kind)
                .iter()
                .find(|(known, ..)| known == part)
                .map_or("", |(_, name, _)| name)
                .to_owned(),
            Self::Ignore => IGNORE.to_owned(),
        }
    }
}

pub(in crate::import) fn options(schema: &Schema, kind: Kind) -> Vec<TargetOption> {
    let option = |value: &str, label: &str, group: &str| TargetOption {
        value: value.into(),
        label: label.into(),
        group: group.into(),
    };
    let mut all = vec![option(IGNORE, "Leave out", "")];
    if kind == Kind::Relation {
        all.push(option(NEW, "Keep in the note", ""));
    }
    let fields = schema.fields(kind).iter().filter(|field| !field.hidden);
    all.extend(
        fields.map(|field| option(&Target::field(field).name(schema, kind), &field.label, &field.section)),
    );
    let group = if kind == Kind::Relation { "Pairs" } else { "Parts of a value" };
    all.extend(parts(kind).iter().map(|(_, name, label)| option(name, label, group)));
    if has_relations(kind) {
        all.extend(RelationType::ALL.map(|relation| option(relation.key(), &relation.label(), "Relations")));
    }
    if kind != Kind::Relation {
        all.extend(NEW_TYPES.map(|(of, label)| {
            option(&format!("{NEW}:{}", of.key()), &format!("New field: {label}"), "New field")
        }));
    }
    all
}
