//! Sherd's vocabulary, with no I/O.
//!
//! - A [`Record`] has an id, a [`Kind`] and [`Value`]s. A [`Relation`] is a record too.
//! - A [`Schema`] holds each kind's [`Field`]s, the [`TermList`]s and the [`Settings`]. The
//!   built-in ones are data, in `data/`.
//! - [`reading`] turns typed words into values, with [`dating`] and [`geometry`] for the hard ones.
//! - A [`Query`] says which records are wanted.
//! - [`numbering`] sorts and continues record numbers, [`numbers`] formats quantities, and [`text`] compares words.
//!
//! ```
//! use sherd_model::dating::{DatingRules, read_dating};
//!
//! let dating = read_dating("2nd century AD", &DatingRules::default())?;
//! assert_eq!((dating.earliest, dating.latest), (Some(101), Some(200)));
//! assert_eq!(dating.text, "2nd century AD");
//! # Ok::<(), sherd_model::dating::UnreadDating>(())
//! ```

mod classes;
mod compat;
pub mod dating;
mod field;
pub mod geometry;
mod id;
mod kind;
pub mod numbering;
pub mod numbers;
mod own_kind;
mod query;
pub mod reading;
mod record;
mod relation;
mod schema;
mod settings;
mod terms;
pub mod text;
mod value;

pub use classes::{BoxShape, Classes};
pub use compat::*;
pub use field::{Field, FieldType};
pub use id::RecordId;
pub use kind::{Kind, UnknownKind};
pub use own_kind::OwnKind;
pub use query::{Condition, Matcher, Query, Sort, Test, value_order};
pub use reading::InvalidValue;
pub use record::{Fields, Record, State, fields, key};
pub use relation::{Relation, RelationType, UnknownRelation};
pub use schema::Schema;
pub use settings::Settings;
pub use terms::{Term, TermList};
pub use value::{LIST_SEPARATOR, Value};
