//! Sherd's vocabulary, with no I/O.
//!
//! - A [`Record`] has an id, a [`Kind`] and [`Value`]s. A [`Relation`] is a record too.
//! - A [`Schema`] holds each kind's [`Field`]s, the [`TermList`]s and the [`Settings`]. The
//!   built-in ones are data, in `data/`.
//! - [`reading`] turns typed words into values, with [`dating`] and [`geometry`] for the hard ones.
//! - A [`Query`] says which records are wanted.
//! - [`numbering`] sorts and continues record numbers, and [`text`] compares words.

pub mod dating;
mod field;
pub mod geometry;
mod id;
mod kind;
pub mod numbering;
mod query;
pub mod reading;
mod record;
mod relation;
mod schema;
mod settings;
mod terms;
pub mod text;
mod value;

pub use field::{Field, FieldType};
pub use id::RecordId;
pub use kind::{Kind, UnknownKind};
pub use query::{Condition, Matcher, Query, Sort, Test, value_order};
pub use reading::Misfit;
pub use record::{Fields, Record, State, fields, key};
pub use relation::{Relation, RelationType, UnknownRelation};
pub use schema::Schema;
pub use settings::Settings;
pub use terms::{Term, TermList};
pub use value::{LIST_SEPARATOR, Value};
