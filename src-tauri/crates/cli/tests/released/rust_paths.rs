//! The public Rust of the released crates: each path, signature, field and variant, a line each. It passes by compiling.
//! Lines are only ever added.

#![allow(unused, clippy::all)]

use std::{collections::{BTreeMap, HashMap}, path::{Path, PathBuf}, sync::Arc};

use {sherd_analysis as analysis, sherd_commands as commands, sherd_figures as figures};
use {sherd_formats as formats, sherd_model as model, sherd_store as store};

fn released_model() {
    { use model::geometry::{UnknownCrs}; }
    { use model::numbering::{NumberPattern}; }
    { use model::reading::{Misfit}; }
    { use model::text::{listed}; }
    { use model::{RecordId, UnknownKind, Matcher, value_order, Misfit, Fields, fields, UnknownRelation, TermList, LIST_SEPARATOR}; }
    { use model::key::{NUMBER, NAME, TYPE, DESCRIPTION, DATING, LOCATION, SITE, CONTEXT, GROUP, PARENT, MEDIA, FILE, UNRECORDED, NOT_FOR_PUBLICATION, HIDE_FINDSPOT, RESIDUALITY}; }
    let _ = |a: &model::dating::Dating| { let _: String = model::dating::Dating::explain(a); };
    let _ = |model::dating::Dating { text, earliest, latest, circa, uncertain, radiocarbon }| { let _: (String, Option<i64>, Option<i64>, bool, bool, Option<model::dating::Radiocarbon>,) = (text, earliest, latest, circa, uncertain, radiocarbon,); };
    let _ = |model::dating::Radiocarbon { age, error, calibrated }| { let _: (i64, Option<i64>, bool,) = (age, error, calibrated,); };
    let _ = |model::dating::DatingRules { circa_years, early, mid, late, periods }| { let _: (u32, model::dating::CenturyPart, model::dating::CenturyPart, model::dating::CenturyPart, Vec<model::dating::NamedPeriod>,) = (circa_years, early, mid, late, periods,); };
    let _ = |model::dating::CenturyPart { from, to }| { let _: (u8, u8,) = (from, to,); };
    let _ = |model::dating::NamedPeriod { name, earliest, latest }| { let _: (String, Option<i64>, Option<i64>,) = (name, earliest, latest,); };
    { use model::dating::UnreadDating::{Undated, UnknownWords, Incomplete, OtherCalendar, Future, Backwards, YearZero, NoSuchDay, TooLarge}; }
    let _ = |a: &str, b: &model::dating::DatingRules| { let _: Result<model::dating::Dating, model::dating::UnreadDating> = model::dating::read_dating(a, b); };
    let _ = model::geometry::Crs::WGS84;
    let _ = |a: &model::geometry::Crs| { let _: bool = model::geometry::Crs::is_geographic(a); };
    let _ = |a: &model::geometry::Crs| { let _: String = model::geometry::Crs::name(a); };
    let _ = |a: &model::geometry::Crs| { let _: Option<&str> = model::geometry::Crs::wkt(a); };
    let _ = |a: &model::geometry::Crs| { let _: Option<&str> = model::geometry::Crs::proj_string(a); };
    { use model::geometry::Crs::{Epsg, Proj, Local}; }
    let _ = |model::geometry::GridTie { epsg, east, north, rotation }| { let _: (u32, f64, f64, f64,) = (epsg, east, north, rotation,); };
    { use model::geometry::Axis::{Latitude, Longitude}; }
    let _ = |a: &str| { let _: Option<(f64, Option<model::geometry::Axis>)> = model::geometry::read_degrees(a); };
    { use model::geometry::UnreadLocation::{NotCoordinates, BrokenWkt, NotDegrees, UnknownCrs}; }
    let _ = |a: &str, b: &model::geometry::Crs| { let _: Result<model::geometry::Location, model::geometry::UnreadLocation> = model::geometry::read_location(a, b); };
    let _ = |a: f64, b: f64| { let _: model::geometry::Geometry = model::geometry::Geometry::point(a, b); };
    let _ = |a: Vec<model::geometry::Geometry>| { let _: model::geometry::Geometry = model::geometry::Geometry::gathered(a); };
    let _ = |a: model::geometry::Geometry| { let _: Vec<model::geometry::Geometry> = model::geometry::Geometry::into_parts(a); };
    let _ = |a: &model::geometry::Geometry| { let _: Box<_> = model::geometry::Geometry::positions(a); };
    let _ = |a: &model::geometry::Geometry| { let _: Option<[f64; 4]> = model::geometry::Geometry::bounds(a); };
    let _ = |a: &model::geometry::Geometry| { let _: Option<model::geometry::Position> = model::geometry::Geometry::centre(a); };
    let _ = |a: &model::geometry::Geometry| { let _: String = model::geometry::Geometry::to_wkt(a); };
    { use model::geometry::Geometry::{Point, MultiPoint, LineString, MultiLineString, Polygon, MultiPolygon, GeometryCollection}; }
    let _ = |a: f64, b: f64| { let _: model::geometry::Position = model::geometry::Position::new(a, b); };
    let _ = |a: &model::geometry::Position| { let _: bool = model::geometry::Position::is_finite(a); };
    let _ = |model::geometry::Position { x, y, z }| { let _: (f64, f64, Option<f64>,) = (x, y, z,); };
    { use model::geometry::TransformError::{UntiedGrid, Unsupported, OutOfRange}; }
    let _ = |a: &model::geometry::Location| { let _: Option<String> = model::geometry::Location::doubt(a); };
    let _ = |a: &model::geometry::Location, b: &model::geometry::Crs| { let _: Result<model::geometry::Location, model::geometry::TransformError> = model::geometry::Location::transformed(a, b); };
    let _ = |a: model::geometry::Geometry, b: model::geometry::Crs| { let _: model::geometry::Location = model::geometry::Location::new(a, b); };
    let _ = |a: &model::geometry::Location| { let _: String = model::geometry::Location::explain(a); };
    let _ = |model::geometry::Location { text, crs, geometry }| { let _: (String, model::geometry::Crs, model::geometry::Geometry,) = (text, crs, geometry,); };
    let _ = |a: &str| { let _: Vec<u8> = model::numbering::sort_key(a); };
    let _ = |a: &str, b: &str| { let _: _ = model::numbering::natural_order(a, b); };
    let _ = |a: &str| { let _: String = model::numbering::successor(a); };
    let _ = |a: &str, b: &str| { let _: Result<model::numbering::NumberPattern, String> = model::numbering::NumberPattern::new(a, b); };
    let _ = |a: &model::numbering::NumberPattern| { let _: &str = model::numbering::NumberPattern::prefix(a); };
    let _ = |a: &str| { let _: Result<_, String> = model::reading::read_day(a); };
    let _ = |a: &str, b: &str| { let _: Result<f64, String> = model::reading::read_number(a, b); };
    let _ = |a: &str| { let _: _ = model::reading::split_list(a); };
    let _ = |a: &str| { let _: Option<&str> = model::reading::read_yes_no(a); };
    let _ = |a: &str| { let _: String = model::text::fold(a); };
    let _ = |a: &str, b: &str| { let _: bool = model::text::same_name(a, b); };
    let _ = |a: &str, b: &mut String| { let _: () = model::text::push_search_words(a, b); };
    let _ = |a: &str| { let _: String = model::text::capitalised(a); };
    let _ = |a: &str| { let _: String = model::text::in_thousands(a); };
    let _ = |a: &str, b: &str, c: model::FieldType, d: f64| { let _: model::Field = model::Field::custom(a, b, c, d); };
    let _ = |a: model::Kind, b: &str| { let _: model::RecordId = model::Field::record_id(a, b); };
    let _ = |a: &model::Field| { let _: bool = model::Field::is_structural(a); };
    let _ = |a: &model::Field| { let _: Option<model::Kind> = model::Field::linked_kind(a); };
    let _ = |a: &model::Field, b: model::Kind, c: Option<&model::Field>| { let _: model::Fields = model::Field::to_fields(a, b, c); };
    let _ = |a: &model::Field, b: &str, c: &model::Settings| { let _: Result<Option<model::Value>, model::reading::Misfit> = model::Field::read(a, b, c); };
    let _ = |a: &model::Field, b: &str, c: &model::Settings| { let _: (Option<model::Value>, Option<model::reading::Misfit>) = model::Field::read_or_keep(a, b, c); };
    let _ = |a: &model::Field, b: &model::Value, c: &model::Settings| { let _: Option<model::reading::Misfit> = model::Field::fault(a, b, c); };
    let _ = |model::Field { key, label, r#type, section, prompt, unit, list, target, only_for, required, hidden, in_table, unique, private, position, built_in }| { let _: (String, String, model::FieldType, String, String, String, String, Option<model::Kind>, Vec<String>, bool, bool, bool, bool, bool, f64, bool,) = (key, label, r#type, section, prompt, unit, list, target, only_for, required, hidden, in_table, unique, private, position, built_in,); };
    let _ = |a: model::FieldType| { let _: &str = model::FieldType::key(a); };
    let _ = |a: &str| { let _: Option<model::FieldType> = model::FieldType::from_key(a); };
    let _ = || { let _: [&str; 12] = model::FieldType::keys(); };
    let _ = |a: model::FieldType| { let _: bool = model::FieldType::is_link(a); };
    let _ = |a: model::FieldType| { let _: bool = model::FieldType::is_term(a); };
    let _ = |a: model::FieldType| { let _: bool = model::FieldType::is_list(a); };
    { use model::FieldType::{Text, LongText, Number, YesNo, Term, Terms, Day, Dating, Link, Links, Location, Media}; }
    let _ = || { let _: model::RecordId = model::RecordId::fresh(); };
    let _ = |a: &[&str]| { let _: model::RecordId = model::RecordId::derived(a); };
    let _ = model::Kind::RECORDED;
    let _ = |a: model::Kind| { let _: &str = model::Kind::key(a); };
    let _ = |a: model::Kind| { let _: &str = model::Kind::singular(a); };
    let _ = |a: model::Kind| { let _: &str = model::Kind::plural(a); };
    let _ = |a: model::Kind, b: usize| { let _: String = model::Kind::counted(a, b); };
    let _ = |a: model::Kind| { let _: bool = model::Kind::is_recorded(a); };
    let _ = |a: model::Kind| { let _: bool = model::Kind::is_per_site(a); };
    { use model::Kind::{Site, Context, Group, Find, Sample, Object, Institution, Heritage, Place, Period, Event, Media, Relation, Field, Term, Setting, Saved}; }
    let _ = |model::Condition { field, test, value }| { let _: (String, model::Test, String,) = (field, test, value,); };
    let _ = |a: &model::Condition, b: &model::Field, c: &model::Schema| { let _: Result<model::Matcher, model::reading::Misfit> = model::Matcher::new(a, b, c); };
    let _ = |a: model::Kind| { let _: model::Query = model::Query::all(a); };
    let _ = |a: model::Query, b: &str| { let _: model::Query = model::Query::having(a, b); };
    let _ = |a: model::Kind, b: Option<model::RecordId>| { let _: model::Query = model::Query::in_site(a, b); };
    let _ = |model::Query { kind, site, search, conditions, sort }| { let _: (model::Kind, Option<model::RecordId>, String, Vec<model::Condition>, Option<model::Sort>,) = (kind, site, search, conditions, sort,); };
    let _ = |model::Sort { field, descending }| { let _: (String, bool,) = (field, descending,); };
    { use model::Test::{Is, IsNot, Contains, Within, AtLeast, AtMost, Empty, Filled}; }
    let _ = |a: &model::Record, b: &str| { let _: Option<&model::Value> = model::Record::get(a, b); };
    let _ = |a: &model::Record, b: &str| { let _: &str = model::Record::text(a, b); };
    let _ = |a: &model::Record, b: &str| { let _: bool = model::Record::flag(a, b); };
    let _ = |a: &model::Record, b: &str| { let _: Option<model::RecordId> = model::Record::link(a, b); };
    let _ = |a: &model::Record| { let _: &str = model::Record::number(a); };
    let _ = |a: &model::Record| { let _: Option<model::RecordId> = model::Record::site(a); };
    let _ = |a: &model::Record| { let _: Option<&model::dating::Dating> = model::Record::dating(a); };
    let _ = |a: &model::Record| { let _: Option<&model::geometry::Location> = model::Record::location(a); };
    let _ = |a: &model::Record| { let _: bool = model::Record::is_live(a); };
    let _ = |a: &model::Record| { let _: bool = model::Record::is_unrecorded(a); };
    let _ = |a: &model::Record| { let _: String = model::Record::title(a); };
    let _ = |model::Record { id, kind, state, fields }| { let _: (model::RecordId, model::Kind, model::State, model::Fields,) = (id, kind, state, fields,); };
    let _ = |a: model::State| { let _: &str = model::State::key(a); };
    let _ = |a: &str| { let _: Option<model::State> = model::State::from_key(a); };
    { use model::State::{Live, Trashed, Undone}; }
    let _ = model::Relation::UNCERTAIN;
    let _ = model::Relation::SET_ASIDE;
    let _ = model::Relation::NOTE;
    let _ = |a: model::RecordId, b: model::RelationType, c: model::RecordId| { let _: model::Relation = model::Relation::new(a, b, c); };
    let _ = |a: &model::Relation| { let _: model::RecordId = model::Relation::id(a); };
    let _ = |a: &model::Relation, b: model::RecordId| { let _: (model::RelationType, model::RecordId) = model::Relation::seen_from(a, b); };
    let _ = |a: &model::Record| { let _: Option<model::Relation> = model::Relation::from_record(a); };
    let _ = |a: &model::Relation| { let _: model::Fields = model::Relation::to_fields(a); };
    let _ = |model::Relation { from, r#type, to, uncertain, set_aside, note }| { let _: (model::RecordId, model::RelationType, model::RecordId, bool, bool, String,) = (from, r#type, to, uncertain, set_aside, note,); };
    let _ = model::RelationType::ALL;
    let _ = |a: model::RelationType| { let _: &str = model::RelationType::key(a); };
    let _ = |a: model::RelationType| { let _: &str = model::RelationType::phrase(a); };
    let _ = |a: model::RelationType| { let _: String = model::RelationType::label(a); };
    let _ = |a: model::RelationType| { let _: model::RelationType = model::RelationType::inverse(a); };
    let _ = |a: model::RelationType| { let _: bool = model::RelationType::is_later(a); };
    let _ = |a: model::RelationType| { let _: bool = model::RelationType::is_symmetric(a); };
    { use model::RelationType::{EarlierThan, CutBy, FilledBy, AbuttedBy, SameAs, ContemporaryWith, LaterThan, Cuts, Fills, Abuts}; }
    let _ = model::Schema::SOURCES;
    let _ = |a: &[model::Record]| { let _: model::Schema = model::Schema::from_records(a); };
    let _ = |a: model::Kind, b: &str| { let _: Option<&model::Field> = model::Schema::built_in(a, b); };
    let _ = |a: &model::Schema, b: model::Kind| { let _: &[model::Field] = model::Schema::fields(a, b); };
    let _ = |a: &model::Schema, b: model::Kind, c: &str| { let _: Option<&model::Field> = model::Schema::field(a, b, c); };
    let _ = |a: &model::Schema, b: model::Kind, c: &str| { let _: Option<&model::Field> = model::Schema::field_named(a, b, c); };
    let _ = |a: &model::Schema, b: model::Kind, c: &str, d: model::FieldType| { let _: model::Field = model::Schema::new_field(a, b, c, d); };
    let _ = |a: &model::Schema| { let _: &BTreeMap<String, model::TermList> = model::Schema::lists(a); };
    let _ = |a: &model::Schema, b: &str| { let _: Option<&model::TermList> = model::Schema::list(a, b); };
    let _ = |a: &model::Schema, b: &model::Record, c: &str| { let _: bool = model::Schema::is_of_type(a, b, c); };
    let _ = |a: &model::Schema, b: &model::Record, c: &model::Field| { let _: bool = model::Schema::asks_for(a, b, c); };
    let _ = |model::Schema { settings, .. }| { let _: (model::Settings,) = (settings,); };
    let _ = model::Settings::CRS;
    let _ = model::Settings::ACCESSION_PATTERN;
    let _ = model::Settings::DATING_RULES;
    let _ = || { let _: model::RecordId = model::Settings::record_id(); };
    let _ = |model::Settings { name, crs, dating, accession_pattern }| { let _: (String, model::geometry::Crs, model::dating::DatingRules, String,) = (name, crs, dating, accession_pattern,); };
    let _ = |a: &str, b: &str| { let _: model::RecordId = model::Term::record_id(a, b); };
    let _ = |a: &model::Term, b: &str, c: bool| { let _: model::Fields = model::Term::to_fields(a, b, c); };
    let _ = |model::Term { label, parent }| { let _: (String, Option<String>,) = (label, parent,); };
    let _ = |a: &model::TermList| { let _: &[model::Term] = model::TermList::terms(a); };
    let _ = |a: &model::TermList, b: &str| { let _: Option<&model::Term> = model::TermList::get(a, b); };
    let _ = |a: &model::TermList, b: &str| { let _: _ = model::TermList::lineage(a, b); };
    let _ = |a: &model::TermList, b: &str, c: &str| { let _: bool = model::TermList::is_within(a, b, c); };
    let _ = |a: &model::TermList| { let _: Vec<(&model::Term, usize)> = model::TermList::outline(a); };
    let _ = |a: model::RecordId| { let _: model::Value = model::Value::link(a); };
    let _ = |a: f64| { let _: model::Value = model::Value::number(a); };
    let _ = |a: &model::Value| { let _: &[model::Value] = model::Value::items(a); };
    let _ = |a: &model::Value| { let _: _ = model::Value::links(a); };
    let _ = |a: &model::Value| { let _: Option<&str> = model::Value::words(a); };
    { use model::Value::{Text, Number, Link, Dating, Location, List, Flag, Data}; }
}

fn released_store() {
    { use store::{Column, Result, Connector, Store, ActionRow, Inbox, OtherCopy, Watch, FORMAT_VERSION, Numbers, Row, Writer}; }
    let _ = |a: &store::Column| { let _: &[model::Value] = store::Column::values(a); };
    let _ = |a: &store::Column, b: store::Row| { let _: Option<usize> = store::Column::code(a, b); };
    let _ = |a: &store::Column, b: store::Row| { let _: Option<&model::Value> = store::Column::get(a, b); };
    let _ = |a: &store::Column, b: &[store::Row]| { let _: Vec<usize> = store::Column::counts(a, b); };
    let _ = |store::Conflict { record, field, rivals }| { let _: (model::Record, String, Vec<store::Rival>,) = (record, field, rivals,); };
    let _ = |store::Revival { record, deletion }| { let _: (model::Record, store::Action,) = (record, deletion,); };
    let _ = |store::Rival { value, action }| { let _: (Option<model::Value>, store::Action,) = (value, action,); };
    let _ = |store::Content { info, thumbnail, bytes }| { let _: (store::ContentInfo, Vec<u8>, Vec<u8>,) = (info, thumbnail, bytes,); };
    let _ = |store::ContentInfo { mime, width, height }| { let _: (String, u32, u32,) = (mime, width, height,); };
    let _ = |a: &[u8]| { let _: String = store::content_hash(a); };
    let _ = |a: &store::StoreError| { let _: Option<&str> = store::StoreError::hint(a); };
    { use store::StoreError::{Missing, Exists, NotAProject, CutShort, Newer, Io, ReadOnly, Busy, DiskFull, WriteFailed, Unreachable, Damaged, Altered, OtherProject, OtherDamaged, Unsound, Overtaken, Cancelled, NoSuchRecord, NoSuchField, Misfit, Database}; }
    let _ = |a: &store::ExchangeFolder, b: &store::Store| { let _: store::Result<store::Sent> = store::ExchangeFolder::to_send(a, b); };
    let _ = |a: &mut store::ExchangeFolder, b: &mut store::Store, c: store::Watch| { let _: store::Result<store::Sent> = store::ExchangeFolder::send(a, b, c); };
    let _ = |a: &Path, b: &store::Store| { let _: store::Result<store::ExchangeFolder> = store::ExchangeFolder::read(a, b); };
    let _ = |a: &mut store::ExchangeFolder, b: &mut store::Inbox| { let _: store::Result<()> = store::ExchangeFolder::deliver(a, b); };
    let _ = |store::ExchangeFolder { hindrances, .. }| { let _: (Vec<(PathBuf, store::Hindrance)>,) = (hindrances,); };
    { use store::Hindrance::{Damaged, Newer, OtherProject, Incomplete, BadPicture}; }
    let _ = |store::Sent { changes, files }| { let _: (usize, usize,) = (changes, files,); };
    let _ = |a: &store::Connector| { let _: store::Result<store::Store> = store::Connector::connect(a); };
    let _ = |a: &store::Connector| { let _: &Path = store::Connector::path(a); };
    let _ = |a: &store::Store, b: &Path, c: store::Watch| { let _: store::Result<()> = store::Store::back_up(a, b, c); };
    let _ = |a: &store::Store| { let _: bool = store::Store::has_sound_pages(a); };
    let _ = |a: &store::Store, b: model::Kind, c: &[&str], d: &[store::Row]| { let _: store::Result<Vec<Arc<store::Column>>> = store::Store::columns(a, b, c, d); };
    let _ = |a: &store::Store| { let _: store::Result<Vec<store::Conflict>> = store::Store::conflicts(a); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Vec<store::Conflict>> = store::Store::conflicts_of(a, b); };
    let _ = |a: &store::Store| { let _: store::Result<usize> = store::Store::count_conflicts(a); };
    let _ = |a: &store::Store| { let _: store::Result<Vec<store::Revival>> = store::Store::revivals(a); };
    let _ = |a: &store::Store, b: &str| { let _: store::Result<Option<store::ContentInfo>> = store::Store::content_info(a, b); };
    let _ = |a: &store::Store, b: &str| { let _: store::Result<Option<Vec<u8>>> = store::Store::content_bytes(a, b); };
    let _ = |a: &store::Store, b: &str| { let _: store::Result<Option<Vec<u8>>> = store::Store::thumbnail(a, b); };
    let _ = |a: &store::Store, b: &str| { let _: store::Result<Option<store::Content>> = store::Store::content(a, b); };
    let _ = |a: &store::Store| { let _: store::Result<_> = store::Store::content_hashes(a); };
    let _ = |a: &Path| { let _: store::Result<store::Store> = store::Store::open(a); };
    let _ = |a: &store::Store| { let _: store::Connector = store::Store::connector(a); };
    let _ = |a: &store::Store| { let _: &Path = store::Store::path(a); };
    let _ = |a: &store::Store| { let _: bool = store::Store::is_read_only(a); };
    let _ = |a: &store::Store| { let _: store::Result<String> = store::Store::project_id(a); };
    let _ = |a: &store::Store| { let _: store::Result<store::ActionRow> = store::Store::revision(a); };
    let _ = |a: &store::Store, b: store::ActionRow| { let _: store::Result<i64> = store::Store::clock(a, b); };
    let _ = |a: &store::Store| { let _: store::Result<i64> = store::Store::latest_clock(a); };
    let _ = |a: &store::Store| { let _: store::Result<Vec<store::ActionRow>> = store::Store::agreed_order(a); };
    let _ = |a: &store::Store, b: store::ActionRow, c: u32| { let _: store::Result<Vec<store::Action>> = store::Store::actions(a, b, c); };
    let _ = |a: &store::Store, b: store::ActionRow| { let _: store::Result<Option<store::Action>> = store::Store::action(a, b); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Vec<store::Change>> = store::Store::changes_to(a, b); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Option<store::Action>> = store::Store::recorded_in(a, b); };
    let _ = |a: &store::Store, b: model::Kind| { let _: store::Result<Vec<(model::RecordId, store::ActionRow)>> = store::Store::creations(a, b); };
    let _ = |a: &store::Store, b: u32| { let _: store::Result<Vec<store::Merging>> = store::Store::mergings(a, b); };
    let _ = |a: &store::Store| { let _: store::Result<Arc<model::Schema>> = store::Store::schema(a); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Option<model::Record>> = store::Store::get(a, b); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<model::Record> = store::Store::record(a, b); };
    let _ = |a: &store::Store, b: model::Kind| { let _: store::Result<Vec<model::Record>> = store::Store::records(a, b); };
    let _ = |a: &store::Store, b: model::Kind, c: model::State| { let _: store::Result<Vec<model::Record>> = store::Store::records_in_state(a, b, c); };
    let _ = |a: &store::Store, b: model::Kind, c: Option<model::RecordId>| { let _: store::Result<Vec<model::Record>> = store::Store::records_in_site(a, b, c); };
    let _ = |a: &store::Store, b: model::Kind, c: Option<model::RecordId>| { let _: store::Result<Vec<(model::RecordId, String)>> = store::Store::numbers_in_site(a, b, c); };
    let _ = |a: &store::Store, b: model::Kind, c: &str, d: model::State| { let _: store::Result<Vec<model::Record>> = store::Store::numbered(a, b, c, d); };
    let _ = |a: &store::Store, b: model::Kind, c: &str| { let _: store::Result<Vec<model::Record>> = store::Store::numbered_alike(a, b, c); };
    let _ = |a: &store::Store, b: model::Kind, c: Option<model::RecordId>| { let _: store::Result<Option<String>> = store::Store::newest_number(a, b, c); };
    let _ = |a: &store::Store, b: model::Kind, c: &str, d: u32| { let _: store::Result<Vec<String>> = store::Store::numbers_after_prefix(a, b, c, d); };
    let _ = |a: &store::Store, b: model::Kind| { let _: store::Result<Vec<Vec<model::Record>>> = store::Store::duplicates(a, b); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Vec<store::Backlink>> = store::Store::backlinks(a, b); };
    let _ = |a: &store::Store, b: model::RecordId, c: model::Kind, d: &str| { let _: store::Result<Vec<model::Record>> = store::Store::linking(a, b, c, d); };
    let _ = |a: &store::Store, b: model::RecordId, c: model::Kind, d: &[&str]| { let _: store::Result<Vec<model::RecordId>> = store::Store::backlinks_from(a, b, c, d); };
    let _ = |a: &store::Store| { let _: store::Result<Vec<model::Relation>> = store::Store::relations(a); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Vec<model::Record>> = store::Store::relation_records(a, b); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Vec<model::Relation>> = store::Store::relations_of(a, b); };
    let _ = |a: &store::Store| { let _: store::Numbers = store::Store::numbers(a); };
    let _ = |a: &store::Store, b: &model::Query| { let _: store::Result<Arc<[store::Row]>> = store::Store::select(a, b); };
    let _ = |a: &store::Store, b: &model::Query| { let _: store::Result<Vec<model::Record>> = store::Store::matching(a, b); };
    let _ = |a: &store::Store, b: store::Row| { let _: store::Result<model::Record> = store::Store::record_at(a, b); };
    let _ = |a: &store::Store, b: store::Row| { let _: store::Result<model::RecordId> = store::Store::id_at(a, b); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: store::Result<Option<store::Row>> = store::Store::row_of(a, b); };
    let _ = |a: &store::Store, b: model::Kind, c: &str| { let _: store::Result<Vec<(model::Value, usize)>> = store::Store::distinct_values(a, b, c); };
    let _ = |a: &store::Store, b: model::Kind| { let _: store::Result<Vec<(Option<model::RecordId>, usize)>> = store::Store::count_by_site(a, b); };
    let _ = |a: &store::Store, b: model::Kind| { let _: store::Result<usize> = store::Store::count(a, b); };
    let _ = |a: &store::Store| { let _: store::Result<Option<store::Action>> = store::Store::next_undo(a); };
    let _ = |a: &store::Store| { let _: store::Result<Option<store::Action>> = store::Store::next_redo(a); };
    let _ = |a: &store::Store| { let _: store::Result<Vec<(model::Record, model::Field)>> = store::Store::in_former_unit(a); };
    let _ = |a: &store::Store, b: store::Watch| { let _: store::Result<Vec<store::Damage>> = store::Store::verify(a, b); };
    let _ = |store::Action { row, id, copy, time, author, label, role, changes }| { let _: (store::ActionRow, String, String, String, String, String, store::Role, u32,) = (row, id, copy, time, author, label, role, changes,); };
    let _ = |store::Change { action, record, kind, edit }| { let _: (store::ActionRow, model::RecordId, model::Kind, store::Edit,) = (action, record, kind, edit,); };
    { use store::Edit::{Created, Field, State}; }
    { use store::Role::{Do, Undo, Redo}; }
    { use store::Fate::{Added, Changed, Deleted}; }
    let _ = |store::Merging { first, last, changes, time, author, source }| { let _: (store::ActionRow, store::ActionRow, u32, String, String, String,) = (first, last, changes, time, author, source,); };
    let _ = |a: &Path| { let _: store::Result<store::OtherCopy> = store::OtherCopy::open(a); };
    let _ = |a: &store::OtherCopy| { let _: &store::Store = store::OtherCopy::store(a); };
    let _ = |a: &store::OtherCopy, b: store::Watch| { let _: store::Result<()> = store::OtherCopy::verify(a, b); };
    let _ = |a: &store::OtherCopy, b: &mut store::Inbox| { let _: store::Result<()> = store::OtherCopy::deliver(a, b); };
    let _ = |store::Received { actions, changes, files, records }| { let _: (_, usize, usize, Vec<store::Touched>,) = (actions, changes, files, records,); };
    let _ = |store::Touched { id, kind, fate }| { let _: (model::RecordId, model::Kind, store::Fate,) = (id, kind, fate,); };
    let _ = |a: &Path, b: u32, c: u32| { let _: PathBuf = store::backup_before_migration(a, b, c); };
    let _ = |store::Backlink { id, kind, number, field }| { let _: (model::RecordId, model::Kind, String, String,) = (id, kind, number, field,); };
    let _ = |a: &mut store::Numbers, b: model::RecordId| { let _: String = store::Numbers::of(a, b); };
    let _ = |a: &mut store::Numbers, b: model::RecordId| { let _: bool = store::Numbers::is_live(a, b); };
    let _ = |a: &mut store::Numbers, b: &model::Value| { let _: String = store::Numbers::text(a, b); };
    let _ = |store::Damage { kind, cause }| { let _: (store::DamageKind, String,) = (kind, cause,); };
    { use store::DamageKind::{File, Log, Record, Media}; }
    let _ = |a: &mut store::Writer, b: model::RecordId, c: &str, d: Option<model::Value>| { let _: store::Result<bool> = store::Writer::choose(a, b, c, d); };
    let _ = |a: &mut store::Writer, b: model::RecordId, c: &str, d: &[Option<model::Value>]| { let _: store::Result<()> = store::Writer::contest(a, b, c, d); };
    let _ = |a: &mut store::Writer, b: model::RecordId, c: &str, d: Option<model::Value>| { let _: store::Result<()> = store::Writer::add_rival(a, b, c, d); };
    let _ = |a: &mut store::Writer, b: model::RecordId| { let _: store::Result<()> = store::Writer::keep(a, b); };
    let _ = |a: &mut store::Writer, b: &store::Content| { let _: store::Result<String> = store::Writer::put_content(a, b); };
    let _ = |a: &mut store::Writer, b: store::Watch| { let _: store::Result<Vec<model::Record>> = store::Writer::reconcile(a, b); };
    let _ = |a: &store::Writer| { let _: &str = store::Writer::author(a); };
    let _ = |a: &mut store::Writer, b: model::Kind, c: model::Fields| { let _: store::Result<model::RecordId> = store::Writer::create(a, b, c); };
    let _ = |a: &mut store::Writer, b: model::RecordId, c: model::Kind, d: model::Fields| { let _: store::Result<bool> = store::Writer::put(a, b, c, d); };
    let _ = |a: &mut store::Writer, b: model::RecordId, c: &str, d: Option<model::Value>| { let _: store::Result<bool> = store::Writer::set(a, b, c, d); };
    let _ = |a: &mut store::Writer, b: model::RecordId, c: model::State| { let _: store::Result<bool> = store::Writer::set_state(a, b, c); };
    let _ = |a: &mut store::Writer, b: &model::Relation| { let _: store::Result<bool> = store::Writer::put_relation(a, b); };
    let _ = |a: &mut store::Writer, b: model::Kind, c: &model::Field| { let _: store::Result<bool> = store::Writer::put_field(a, b, c); };
}

fn released_analysis() {
    { use analysis::explore::{Distance}; }
    { use analysis::landscape::density::{Feature, Kernel}; }
    { use analysis::landscape::neighbourhood::{Layout, MOST_GROUPS}; }
    { use analysis::landscape::paint::{Rgb}; }
    { use analysis::landscape::{Point, Cancelled, Watcher, Warp}; }
    { use analysis::placement::{Point}; }
    { use analysis::shape::{Descriptor, least_distance, Outline, overview}; }
    { use analysis::stratigraphy::{Sequence}; }
    { use analysis::tables::{Grid, spanning_tree, Watch}; }
    let _ = |analysis::explore::Correlation { seed, members, expected, strength, rank_distance }| { let _: (usize, Vec<usize>, f64, f64, f64,) = (seed, members, expected, strength, rank_distance,); };
    let _ = |a: &[usize], b: &[analysis::explore::Distance], c: usize| { let _: Vec<analysis::explore::Correlation> = analysis::explore::correlations(a, b, c); };
    let _ = |analysis::explore::Disc { at, count, spots }| { let _: ([f64; 2], usize, Vec<usize>,) = (at, count, spots,); };
    let _ = |analysis::explore::Spot { at, leeway, count }| { let _: ([f64; 2], [f64; 2], usize,) = (at, leeway, count,); };
    let _ = |a: &[analysis::explore::Spot]| { let _: Vec<analysis::explore::Disc> = analysis::explore::gather(a); };
    let _ = |a: usize| { let _: f64 = analysis::explore::radius(a); };
    let _ = |a: Vec<(f64, usize)>| { let _: Option<analysis::explore::TimeAxis> = analysis::explore::TimeAxis::of(a); };
    let _ = |a: &analysis::explore::TimeAxis, b: f64| { let _: f64 = analysis::explore::TimeAxis::at(a, b); };
    let _ = |analysis::explore::TimeAxis { linear, whole }| { let _: ([f64; 2], [f64; 2],) = (linear, whole,); };
    let _ = |a: &[([f64; 2], f64)], b: f64| { let _: Vec<f64> = analysis::explore::pack(a, b); };
    let _ = |a: &analysis::landscape::Grid| { let _: Option<analysis::landscape::background::Background> = analysis::landscape::background::Background::of(a); };
    let _ = |a: &analysis::landscape::background::Background, b: f32| { let _: usize = analysis::landscape::background::Background::quartile_of(a, b); };
    let _ = |a: &analysis::landscape::background::Background, b: &[f32], c: usize, d: u64| { let _: Option<analysis::landscape::background::Test> = analysis::landscape::background::Background::test(a, b, c, d); };
    let _ = |analysis::landscape::background::Background { quartiles, mean, .. }| { let _: ([f32; 5], f64,) = (quartiles, mean,); };
    let _ = |analysis::landscape::background::Test { mean, random_means, p_lower, p_higher }| { let _: (f64, Vec<f64>, f64, f64,) = (mean, random_means, p_lower, p_higher,); };
    let _ = |a: &[analysis::landscape::density::Part]| { let _: Option<analysis::landscape::density::Feature> = analysis::landscape::density::Feature::new(a); };
    let _ = |a: &analysis::landscape::density::Feature| { let _: analysis::landscape::Point = analysis::landscape::density::Feature::centroid(a); };
    { use analysis::landscape::density::Part::{Point, Line, Area}; }
    let _ = |a: &analysis::landscape::density::Feature, b: f64, c: analysis::landscape::density::Method, d: f64| { let _: analysis::landscape::density::Kernel = analysis::landscape::density::Kernel::new(a, b, c, d); };
    { use analysis::landscape::density::Method::{Circle, Ellipse, Polygon}; }
    let _ = |a: &[analysis::landscape::density::Kernel], b: f64| { let _: analysis::landscape::Frame = analysis::landscape::density::covering(a, b); };
    let _ = |a: &[&analysis::landscape::density::Kernel], b: analysis::landscape::Frame, c: analysis::landscape::Watcher| { let _: Result<analysis::landscape::Grid, analysis::landscape::Cancelled> = analysis::landscape::density::density(a, b, c); };
    let _ = |a: &[analysis::landscape::Point]| { let _: Option<f64> = analysis::landscape::density::suggested_bandwidth(a); };
    let _ = |a: &analysis::landscape::neighbourhood::Structure, b: f64, c: &analysis::landscape::Frame| { let _: Option<analysis::landscape::neighbourhood::Layout> = analysis::landscape::neighbourhood::Layout::new(a, b, c); };
    let _ = |a: &analysis::landscape::neighbourhood::Layout| { let _: Vec<usize> = analysis::landscape::neighbourhood::Layout::sizes(a); };
    let _ = |a: &analysis::landscape::neighbourhood::Structure| { let _: usize = analysis::landscape::neighbourhood::Structure::groups(a); };
    let _ = |a: &analysis::landscape::neighbourhood::Structure, b: analysis::landscape::Point, c: f64| { let _: Option<usize> = analysis::landscape::neighbourhood::Structure::group_at(a, b, c); };
    { use analysis::landscape::neighbourhood::Structure::{Bands, Wedges, Mask}; }
    { use analysis::landscape::neighbourhood::Measure::{Mean, Minimum, Maximum, Range}; }
    { use analysis::landscape::neighbourhood::Method::{Whole, Prominence, Lowest, Highest, Rmse, GroupedRmse}; }
    let _ = |analysis::landscape::neighbourhood::Group { raster, expected }| { let _: (&analysis::landscape::Grid, f64,) = (raster, expected,); };
    let _ = |a: &analysis::landscape::neighbourhood::Configuration, b: analysis::landscape::Watcher| { let _: Result<analysis::landscape::neighbourhood::Evaluated, analysis::landscape::Cancelled> = analysis::landscape::neighbourhood::Configuration::evaluate(a, b); };
    let _ = |analysis::landscape::neighbourhood::Configuration { layout, groups, method, normalise, trim }| { let _: (&analysis::landscape::neighbourhood::Layout, &[analysis::landscape::neighbourhood::Group], analysis::landscape::neighbourhood::Method, bool, bool,) = (layout, groups, method, normalise, trim,); };
    let _ = |analysis::landscape::neighbourhood::Evaluated { grid, ties }| { let _: (analysis::landscape::Grid, Vec<(f32, Vec<usize>)>,) = (grid, ties,); };
    let _ = |analysis::landscape::paint::Relief { heights, warp, metres, tints, range, sea, is_island, blank }| { let _: (&analysis::landscape::Grid, analysis::landscape::Warp, [f64; 2], &[analysis::landscape::paint::Rgb], [f32; 2], Option<[u8; 4]>, bool, Option<f32>,) = (heights, warp, metres, tints, range, sea, is_island, blank,); };
    let _ = |analysis::landscape::paint::Classes { values, warp, classes, smooth, emboss, land_only }| { let _: (&analysis::landscape::Grid, analysis::landscape::Warp, &[(f32, analysis::landscape::paint::Rgb)], bool, Option<f32>, bool,) = (values, warp, classes, smooth, emboss, land_only,); };
    let _ = |a: [usize; 2], b: Option<&analysis::landscape::paint::Relief>, c: Option<&analysis::landscape::paint::Classes>| { let _: Vec<u8> = analysis::landscape::paint::paint(a, b, c); };
    let _ = |a: &analysis::landscape::Grid, b: &[[usize; 2]], c: &analysis::landscape::visibility::Sight, d: analysis::landscape::Watcher| { let _: Result<analysis::landscape::Grid, analysis::landscape::Cancelled> = analysis::landscape::visibility::cumulative_viewshed(a, b, c, d); };
    let _ = |a: &analysis::landscape::Grid, b: &analysis::landscape::visibility::Sight, c: analysis::landscape::Watcher| { let _: Result<analysis::landscape::Grid, analysis::landscape::Cancelled> = analysis::landscape::visibility::total_viewshed(a, b, c); };
    let _ = |a: analysis::landscape::visibility::Sight| { let _: analysis::landscape::visibility::Sight = analysis::landscape::visibility::Sight::reversed(a); };
    let _ = |a: &analysis::landscape::visibility::Sight, b: &analysis::landscape::Grid, c: [usize; 2], d: [usize; 2]| { let _: bool = analysis::landscape::visibility::Sight::sees(a, b, c, d); };
    let _ = |analysis::landscape::visibility::Sight { observer, target, radius, refraction }| { let _: (f64, f64, f64, Option<f64>,) = (observer, target, radius, refraction,); };
    let _ = |analysis::landscape::visibility::Link { sites, sees }| { let _: ([usize; 2], [bool; 2],) = (sites, sees,); };
    let _ = |a: &analysis::landscape::Grid, b: &[[usize; 2]], c: &analysis::landscape::visibility::Sight, d: analysis::landscape::Watcher| { let _: Result<Vec<analysis::landscape::visibility::Link>, analysis::landscape::Cancelled> = analysis::landscape::visibility::intervisibility(a, b, c, d); };
    let _ = |a: &analysis::landscape::Frame| { let _: usize = analysis::landscape::Frame::cells(a); };
    let _ = |a: &analysis::landscape::Frame| { let _: [f64; 4] = analysis::landscape::Frame::bounds(a); };
    let _ = |a: &analysis::landscape::Frame, b: analysis::landscape::Point| { let _: [f64; 2] = analysis::landscape::Frame::position_of(a, b); };
    let _ = |a: &analysis::landscape::Frame, b: [f64; 2]| { let _: analysis::landscape::Point = analysis::landscape::Frame::point_at(a, b); };
    let _ = |a: &analysis::landscape::Frame, b: analysis::landscape::Point| { let _: Option<[usize; 2]> = analysis::landscape::Frame::cell_of(a, b); };
    let _ = |analysis::landscape::Frame { columns, rows, corner, cell }| { let _: (usize, usize, analysis::landscape::Point, [f64; 2],) = (columns, rows, corner, cell,); };
    let _ = |a: &analysis::landscape::Grid, b: [usize; 2]| { let _: f32 = analysis::landscape::Grid::at(a, b); };
    let _ = |a: &analysis::landscape::Grid, b: analysis::landscape::Point| { let _: Option<f32> = analysis::landscape::Grid::value_at(a, b); };
    let _ = |a: &analysis::landscape::Grid| { let _: Option<[f32; 2]> = analysis::landscape::Grid::range(a); };
    let _ = |a: &mut analysis::landscape::Grid, b: f32| { let _: usize = analysis::landscape::Grid::blank(a, b); };
    let _ = |a: &analysis::landscape::Grid| { let _: Option<(f32, usize)> = analysis::landscape::Grid::likely_no_data(a); };
    let _ = |a: &analysis::landscape::Grid, b: &[f64]| { let _: Vec<f32> = analysis::landscape::Grid::quantiles(a, b); };
    let _ = |analysis::landscape::Grid { frame, values }| { let _: (analysis::landscape::Frame, Vec<f32>,) = (frame, values,); };
    let _ = || { let _: &str = analysis::landscape::instructions(); };
    let _ = |a: &analysis::landscape::Warp, b: &analysis::landscape::Grid, c: bool| { let _: analysis::landscape::Grid = analysis::landscape::Warp::resample(a, b, c); };
    let _ = |a: &[analysis::placement::Point], b: &[analysis::placement::Point]| { let _: Vec<usize> = analysis::placement::assign(a, b); };
    let _ = |a: &[analysis::placement::Point]| { let _: Vec<Vec<usize>> = analysis::placement::quartets(a); };
    let _ = |a: &[analysis::placement::Point], b: f64, c: usize| { let _: Vec<Vec<usize>> = analysis::placement::stacks(a, b, c); };
    let _ = |analysis::placement::Rectangle { centre, size, pinned }| { let _: (analysis::placement::Point, analysis::placement::Point, bool,) = (centre, size, pinned,); };
    let _ = |a: &[analysis::placement::Rectangle], b: bool| { let _: Vec<analysis::placement::Point> = analysis::placement::rearrange(a, b); };
    let _ = |a: &[analysis::placement::Point], b: f64, c: f64| { let _: Vec<f64> = analysis::placement::spread_on_ring(a, b, c); };
    let _ = |a: &analysis::shape::Outline| { let _: analysis::shape::Descriptor = analysis::shape::Descriptor::of(a); };
    let _ = |a: &analysis::shape::Descriptor, b: &analysis::shape::Descriptor| { let _: f32 = analysis::shape::Descriptor::distance(a, b); };
    let _ = |a: &[[f32; 2]], b: f32| { let _: Option<analysis::shape::Outline> = analysis::shape::Outline::drawn(a, b); };
    let _ = |a: &analysis::shape::Outline| { let _: Vec<[f32; 2]> = analysis::shape::Outline::in_picture(a); };
    let _ = |a: &analysis::shape::Outline| { let _: bool = analysis::shape::Outline::is_small(a); };
    let _ = |a: &analysis::shape::Outline| { let _: Vec<u8> = analysis::shape::Outline::to_bytes(a); };
    let _ = |a: &[u8]| { let _: Option<analysis::shape::Outline> = analysis::shape::Outline::from_bytes(a); };
    let _ = |analysis::shape::Group { members, at, dots, neighbours }| { let _: (Vec<usize>, [f32; 2], Vec<[f32; 3]>, Vec<usize>,) = (members, at, dots, neighbours,); };
    let _ = |analysis::shape::Pixels { width, height, bytes }| { let _: (usize, usize, &[u8],) = (width, height, bytes,); };
    let _ = |analysis::shape::Hints { sensitivity, pick }| { let _: (f32, Option<[f32; 2]>,) = (sensitivity, pick,); };
    { use analysis::shape::NoObject::{TooSmall, BusyGround, Blank, Scattered, FillsFrame}; }
    let _ = |a: &analysis::shape::Pixels, b: analysis::shape::Hints| { let _: Result<analysis::shape::Outline, analysis::shape::NoObject> = analysis::shape::silhouette(a, b); };
    let _ = |analysis::stratigraphy::layout::Change { was, pin }| { let _: (Option<usize>, Option<analysis::stratigraphy::layout::Pin>,) = (was, pin,); };
    let _ = |analysis::stratigraphy::layout::Band { band, top, bottom }| { let _: (Option<usize>, f32, f32,) = (band, top, bottom,); };
    let _ = |analysis::stratigraphy::layout::Bar { y, left, right, uncertain, jumps }| { let _: (f32, f32, f32, bool, Vec<f32>,) = (y, left, right, uncertain, jumps,); };
    let _ = |a: &analysis::stratigraphy::layout::Layout, b: &analysis::stratigraphy::Sequence, c: &[analysis::stratigraphy::layout::Wish], d: &[analysis::stratigraphy::layout::Change]| { let _: analysis::stratigraphy::layout::Layout = analysis::stratigraphy::layout::Layout::adjusted(a, b, c, d); };
    let _ = |a: &analysis::stratigraphy::layout::Layout| { let _: usize = analysis::stratigraphy::layout::Layout::crossings(a); };
    let _ = |a: &analysis::stratigraphy::layout::Layout, b: f32, c: f32| { let _: analysis::stratigraphy::layout::Pin = analysis::stratigraphy::layout::Layout::pin_at(a, b, c); };
    let _ = |a: &analysis::stratigraphy::Sequence, b: &[analysis::stratigraphy::layout::Wish]| { let _: analysis::stratigraphy::layout::Layout = analysis::stratigraphy::layout::Layout::new(a, b); };
    let _ = |analysis::stratigraphy::layout::Layout { width, height, boxes, routes, stems, bars, ties, bands, misfits, rows, unrelated_top, origin, .. }| { let _: (f32, f32, Vec<analysis::stratigraphy::layout::PlacedBox>, Vec<analysis::stratigraphy::layout::Route>, Vec<analysis::stratigraphy::layout::Stem>, Vec<analysis::stratigraphy::layout::Bar>, Vec<analysis::stratigraphy::layout::Tie>, Vec<analysis::stratigraphy::layout::Band>, Vec<usize>, Vec<f32>, Option<f32>, analysis::stratigraphy::layout::Pin,) = (width, height, boxes, routes, stems, bars, ties, bands, misfits, rows, unrelated_top, origin,); };
    let _ = |analysis::stratigraphy::layout::Pin { x, row }| { let _: (f32, i32,) = (x, row,); };
    let _ = |analysis::stratigraphy::layout::PlacedBox { x, y, width, height, row }| { let _: (f32, f32, f32, f32, Option<usize>,) = (x, y, width, height, row,); };
    let _ = |analysis::stratigraphy::layout::Route { relation, points }| { let _: (usize, Vec<[f32; 2]>,) = (relation, points,); };
    let _ = |analysis::stratigraphy::layout::Stem { x, top, bottom, uncertain }| { let _: (f32, f32, f32, bool,) = (x, top, bottom, uncertain,); };
    let _ = |analysis::stratigraphy::layout::Tie { left, right, uncertain }| { let _: (usize, usize, bool,) = (left, right, uncertain,); };
    let _ = |analysis::stratigraphy::layout::Wish { width, band }| { let _: (f32, Option<usize>,) = (width, band,); };
    let _ = |a: usize, b: &[analysis::stratigraphy::Link], c: analysis::stratigraphy::Link| { let _: Option<Vec<analysis::stratigraphy::Step>> = analysis::stratigraphy::contradiction(a, b, c); };
    let _ = |analysis::stratigraphy::Bound { year, source }| { let _: (i64, usize,) = (year, source,); };
    let _ = |a: &analysis::stratigraphy::Bounds| { let _: bool = analysis::stratigraphy::Bounds::conflict(a); };
    let _ = |analysis::stratigraphy::Bounds { earliest, latest }| { let _: (Option<analysis::stratigraphy::Bound>, Option<analysis::stratigraphy::Bound>,) = (earliest, latest,); };
    let _ = |analysis::stratigraphy::Span { earliest, latest }| { let _: (Option<i64>, Option<i64>,) = (earliest, latest,); };
    let _ = |a: usize, b: analysis::stratigraphy::Order, c: usize| { let _: analysis::stratigraphy::Link = analysis::stratigraphy::Link::new(a, b, c); };
    let _ = |a: &analysis::stratigraphy::Link| { let _: bool = analysis::stratigraphy::Link::is_tie(a); };
    let _ = |analysis::stratigraphy::Link { from, to, order, uncertain }| { let _: (usize, usize, analysis::stratigraphy::Order, bool,) = (from, to, order, uncertain,); };
    { use analysis::stratigraphy::Order::{Later, Same, Contemporary}; }
    let _ = |analysis::stratigraphy::Step { link, from, to }| { let _: (usize, usize, usize,) = (link, from, to,); };
    let _ = |analysis::stratigraphy::Loop { contexts, review, fewest, chains }| { let _: (Vec<usize>, Vec<usize>, bool, Vec<Vec<analysis::stratigraphy::Step>>,) = (contexts, review, fewest, chains,); };
    let _ = |analysis::stratigraphy::Phasing { order, against }| { let _: (Vec<usize>, Vec<analysis::stratigraphy::Link>,) = (order, against,); };
    let _ = |analysis::stratigraphy::Relation { later, earlier, uncertain, redundant, links }| { let _: (usize, usize, bool, bool, Vec<usize>,) = (later, earlier, uncertain, redundant, links,); };
    let _ = |a: &analysis::stratigraphy::Sequence, b: &[analysis::stratigraphy::Span]| { let _: Vec<analysis::stratigraphy::Bounds> = analysis::stratigraphy::Sequence::dates(a, b); };
    let _ = |a: &analysis::stratigraphy::Sequence, b: usize, c: &[Option<usize>]| { let _: analysis::stratigraphy::Phasing = analysis::stratigraphy::Sequence::phasing(a, b, c); };
    let _ = |a: usize, b: Vec<analysis::stratigraphy::Link>| { let _: analysis::stratigraphy::Sequence = analysis::stratigraphy::Sequence::new(a, b); };
    let _ = |a: &analysis::stratigraphy::Sequence| { let _: usize = analysis::stratigraphy::Sequence::contexts(a); };
    let _ = |a: &analysis::stratigraphy::Sequence| { let _: &[analysis::stratigraphy::Link] = analysis::stratigraphy::Sequence::links(a); };
    let _ = |a: &analysis::stratigraphy::Sequence, b: usize| { let _: usize = analysis::stratigraphy::Sequence::box_of(a, b); };
    let _ = |a: &analysis::stratigraphy::Sequence| { let _: Vec<Vec<usize>> = analysis::stratigraphy::Sequence::boxes(a); };
    let _ = |a: &analysis::stratigraphy::Sequence| { let _: &[analysis::stratigraphy::Relation] = analysis::stratigraphy::Sequence::relations(a); };
    let _ = |a: &analysis::stratigraphy::Sequence| { let _: &[analysis::stratigraphy::Loop] = analysis::stratigraphy::Sequence::loops(a); };
    let _ = |a: &analysis::stratigraphy::Sequence, b: usize, c: usize, d: usize| { let _: Vec<bool> = analysis::stratigraphy::Sequence::around(a, b, c, d); };
    let _ = |a: &analysis::stratigraphy::Sequence, b: &[Option<usize>]| { let _: Vec<analysis::stratigraphy::ViewLink> = analysis::stratigraphy::Sequence::view(a, b); };
    let _ = |analysis::stratigraphy::ViewLink { link, recorded }| { let _: (analysis::stratigraphy::Link, Option<usize>,) = (link, recorded,); };
    let _ = |analysis::tables::Join { parts, height }| { let _: ([usize; 2], f64,) = (parts, height,); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Tree = analysis::tables::Tree::of(a); };
    let _ = |a: &analysis::tables::Tree, b: usize| { let _: Vec<Vec<usize>> = analysis::tables::Tree::cut(a, b); };
    let _ = |analysis::tables::Tree { leaves, joins }| { let _: (Vec<usize>, Vec<analysis::tables::Join>,) = (leaves, joins,); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Correspondence = analysis::tables::Correspondence::of(a); };
    let _ = |analysis::tables::Correspondence { eigenvalues, inertia, rows, columns }| { let _: ([f64; 2], f64, Vec<[f64; 2]>, Vec<[f64; 2]>,) = (eigenvalues, inertia, rows, columns,); };
    let _ = |a: usize, b: usize, c: Vec<f64>| { let _: analysis::tables::Grid = analysis::tables::Grid::new(a, b, c); };
    let _ = |a: &analysis::tables::Grid| { let _: usize = analysis::tables::Grid::rows(a); };
    let _ = |a: &analysis::tables::Grid| { let _: usize = analysis::tables::Grid::columns(a); };
    let _ = |a: &analysis::tables::Grid| { let _: &[f64] = analysis::tables::Grid::values(a); };
    let _ = |a: &analysis::tables::Grid, b: usize, c: usize| { let _: f64 = analysis::tables::Grid::at(a, b, c); };
    let _ = |a: &analysis::tables::Grid, b: usize| { let _: &[f64] = analysis::tables::Grid::row(a, b); };
    let _ = |a: &analysis::tables::Grid, b: &analysis::tables::Order| { let _: analysis::tables::Grid = analysis::tables::Grid::picked(a, b); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Grid = analysis::tables::Grid::transposed(a); };
    let _ = |a: &analysis::tables::Grid| { let _: Vec<f64> = analysis::tables::Grid::totals(a); };
    let _ = |a: &analysis::tables::Grid| { let _: f64 = analysis::tables::Grid::largest(a); };
    let _ = |a: &analysis::tables::Grid| { let _: bool = analysis::tables::Grid::has_missing(a); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Order = analysis::tables::Grid::occupied(a); };
    let _ = |a: &analysis::tables::Grid| { let _: Vec<analysis::tables::Order> = analysis::tables::Grid::blocks(a); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Order = analysis::tables::Order::given(a); };
    let _ = |analysis::tables::Order { rows, columns }| { let _: (Vec<usize>, Vec<usize>,) = (rows, columns,); };
    let _ = |a: &analysis::tables::Grid| { let _: f64 = analysis::tables::disorder(a); };
    let _ = |a: &analysis::tables::Grid| { let _: f64 = analysis::tables::gamma(a); };
    let _ = |analysis::tables::Criterion { weight, less_is_better }| { let _: (f64, bool,) = (weight, less_is_better,); };
    let _ = |a: &analysis::tables::Grid, b: &[analysis::tables::Criterion], c: bool, d: f64| { let _: analysis::tables::Ranking = analysis::tables::Ranking::of(a, b, c, d); };
    let _ = |analysis::tables::Ranking { standings, tippings, merits, trials }| { let _: (Vec<analysis::tables::Standing>, Vec<Option<analysis::tables::Tipping>>, analysis::tables::Grid, usize,) = (standings, tippings, merits, trials,); };
    let _ = |analysis::tables::Standing { row, score, rank, extremes, usual, leads }| { let _: (usize, f64, usize, [usize; 2], [usize; 2], f64,) = (row, score, rank, extremes, usual, leads,); };
    let _ = |analysis::tables::Tipping { weight, rival }| { let _: (f64, usize,) = (weight, rival,); };
    let _ = |a: &analysis::tables::Grid, b: &[[f64; 2]]| { let _: analysis::tables::Fit = analysis::tables::Fit::of(a, b); };
    let _ = |analysis::tables::Fit { stress, rmse }| { let _: (f64, f64,) = (stress, rmse,); };
    let _ = |a: &mut [[f64; 2]], b: &[Option<[f64; 2]>]| { let _: () = analysis::tables::align(a, b); };
    let _ = |a: &analysis::tables::Grid, b: analysis::tables::Watch| { let _: Vec<[f64; 2]> = analysis::tables::lay_out(a, b); };
    { use analysis::tables::Method::{Correspondence, LeastDisorder, GreatestAssociation, Clustering}; }
    let _ = analysis::tables::Movable::BOTH;
    let _ = |analysis::tables::Movable { rows, columns }| { let _: (bool, bool,) = (rows, columns,); };
    let _ = |a: &analysis::tables::Grid, b: &analysis::tables::Grid, c: analysis::tables::Method, d: analysis::tables::Movable, e: analysis::tables::Watch| { let _: analysis::tables::Order = analysis::tables::seriate(a, b, c, d, e); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Grid = analysis::tables::brainerd_robinson(a); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Grid = analysis::tables::jaccard(a); };
    let _ = |a: &analysis::tables::Grid| { let _: analysis::tables::Grid = analysis::tables::shared_classes(a); };
    let _ = |a: &analysis::tables::Grid| { let _: f64 = analysis::tables::mini_max(a); };
    let _ = |a: &[f64], b: i32| { let _: analysis::tables::Grades = analysis::tables::Grades::new(a, b); };
    let _ = |a: &analysis::tables::Grades, b: f64| { let _: f64 = analysis::tables::Grades::size_of(a, b); };
    let _ = |analysis::tables::Grades { classes }| { let _: (Vec<(f64, f64)>,) = (classes,); };
    { use analysis::tables::Scale::{Table, Row, Column, Shares}; }
    let _ = |a: &analysis::tables::Grid, b: analysis::tables::Scale| { let _: analysis::tables::Symbols = analysis::tables::Symbols::new(a, b); };
    let _ = |a: &analysis::tables::Symbols, b: usize, c: usize| { let _: f64 = analysis::tables::Symbols::mean_at(a, b, c); };
    let _ = |a: &analysis::tables::Symbols, b: usize, c: usize| { let _: bool = analysis::tables::Symbols::is_above_mean(a, b, c); };
    let _ = |analysis::tables::Symbols { scaled, .. }| { let _: (analysis::tables::Grid,) = (scaled,); };
}

fn released_formats() {
    { use formats::limits::{FILE_BYTES, UNPACKED_BYTES, ROWS, COLUMNS, CELLS, ROW_BYTES, NESTING}; }
    { use formats::museum::{write_lido, write_linked_art}; }
    { use formats::picture::{to_jpeg, to_png}; }
    { use formats::surface::{System, decode_surface, write_surface, MOST_CELLS}; }
    { use formats::{write_csv, Result, write_geojson, write_network, read_references, write_hmcx, write_dot, write_graphml, write_lst, FIELDS_COLUMN, KIND_COLUMN, write_xlsx}; }
    let _ = |formats::museum::MuseumObject { id, fields, dating, measurements, places, point, whole, owners, pictures }| { let _: (String, Vec<(String, String)>, Option<model::dating::Dating>, Vec<formats::museum::Measurement>, Vec<String>, Option<[f64; 2]>, Option<String>, Vec<formats::museum::Ownership>, Vec<formats::museum::ObjectPicture>,) = (id, fields, dating, measurements, places, point, whole, owners, pictures,); };
    let _ = |formats::museum::Measurement { of, value, unit }| { let _: (String, f64, String,) = (of, value, unit,); };
    let _ = |formats::museum::Ownership { text, holder, dating }| { let _: (String, String, Option<model::dating::Dating>,) = (text, holder, dating,); };
    let _ = |formats::museum::ObjectPicture { file, caption, credit }| { let _: (String, String, String,) = (file, caption, credit,); };
    { use formats::picture::PictureError::{TooManyBytes, TooManyPixels, NotAPicture, Damaged, Unsupported, Io}; }
    let _ = |formats::picture::Picture { mime, width, height, thumbnail, taken_on, credit }| { let _: (&str, u32, u32, Vec<u8>, Option<String>, Option<String>,) = (mime, width, height, thumbnail, taken_on, credit,); };
    let _ = |a: &Path| { let _: Result<Vec<u8>, formats::picture::PictureError> = formats::picture::read_bytes(a); };
    let _ = |a: &[u8]| { let _: Result<formats::picture::Picture, formats::picture::PictureError> = formats::picture::inspect(a); };
    let _ = |a: &[u8]| { let _: Result<_, formats::picture::PictureError> = formats::picture::decode(a); };
    let _ = |a: u32, b: u32, c: Vec<u8>| { let _: Option<_> = formats::picture::from_rgba(a, b, c); };
    let _ = |a: &formats::surface::System| { let _: Option<&model::geometry::Crs> = formats::surface::System::crs(a); };
    let _ = |a: &formats::surface::System| { let _: f64 = formats::surface::System::metres_per_unit(a); };
    let _ = |formats::surface::Placement { columns, rows, corner, cell, system }| { let _: (usize, usize, [f64; 2], [f64; 2], formats::surface::System,) = (columns, rows, corner, cell, system,); };
    let _ = |formats::surface::Surface { placement, values, notes }| { let _: (formats::surface::Placement, Vec<f32>, Vec<String>,) = (placement, values, notes,); };
    let _ = |a: &Path| { let _: bool = formats::surface::is_surface(a); };
    let _ = |a: &Path| { let _: formats::Result<formats::surface::Surface> = formats::surface::read_surface(a); };
    let _ = |formats::Counts { corner, rows, columns, values, negative, notes }| { let _: (String, Vec<String>, Vec<String>, Vec<f64>, Option<String>, Vec<String>,) = (corner, rows, columns, values, negative, notes,); };
    let _ = |a: &Path, b: &formats::ReadOptions, c: Option<bool>| { let _: formats::Result<formats::Counts> = formats::read_counts(a, b, c); };
    let _ = |formats::FormatError { cause, hint }| { let _: (String, String,) = (cause, hint,); };
    { use formats::Cells::{Values, Colours}; }
    let _ = |formats::Raster { columns, rows, corner, cell, crs, cells }| { let _: (usize, usize, [f64; 2], [f64; 2], Option<model::geometry::Crs>, formats::Cells,) = (columns, rows, corner, cell, crs, cells,); };
    let _ = |a: &Path| { let _: formats::Result<formats::Raster> = formats::read_geotiff(a); };
    let _ = |a: &[formats::Sheet], b: &Path| { let _: formats::Result<Vec<formats::Note>> = formats::write_geopackage(a, b); };
    let _ = |formats::NetworkEdge { ends, weight, material }| { let _: ([usize; 2], f64, &str,) = (ends, weight, material,); };
    let _ = |formats::NetworkNode { name, is_source, period, count, at }| { let _: (&str, bool, &str, f64, [f64; 2],) = (name, is_source, period, count, at,); };
    let _ = |formats::Contents { format, encoding, sheets, tables, notes }| { let _: (&str, Option<&str>, Vec<String>, Vec<formats::Table>, Vec<formats::Note>,) = (format, encoding, sheets, tables, notes,); };
    let _ = |formats::ReadOptions { encoding, sheet, is_known_header }| { let _: (Option<&str>, Option<&str>, _,) = (encoding, sheet, is_known_header,); };
    let _ = |a: &Path, b: &formats::ReadOptions| { let _: formats::Result<formats::Contents> = formats::open(a, b); };
    let _ = |a: &[u8]| { let _: formats::Result<String> = formats::decode_plain_text(a); };
    let _ = |a: &Path| { let _: formats::Result<String> = formats::read_plain_text(a); };
    let _ = |formats::Reference { number, uncertain, remark }| { let _: (String, bool, String,) = (number, uncertain, remark,); };
    let _ = |formats::References { found, unread }| { let _: (Vec<formats::Reference>, Vec<(String, &str)>,) = (found, unread,); };
    let _ = |a: &str| { let _: String = formats::plain_name(a); };
    let _ = |a: &str| { let _: Option<Vec<Vec<String>>> = formats::pyarchinit_lists(a); };
    let _ = |a: &str| { let _: Option<model::RelationType> = formats::relation_named(a); };
    let _ = |a: &str| { let _: Option<model::RelationType> = formats::relation_with_name(a); };
    let _ = |formats::Sequence { name, groups, contexts, relations }| { let _: (String, Vec<formats::Unit>, Vec<formats::Unit>, Vec<formats::Tie>,) = (name, groups, contexts, relations,); };
    let _ = |a: &str, b: model::RelationType, c: &str| { let _: formats::Tie = formats::Tie::new(a, b, c); };
    let _ = |formats::Tie { from, relation, to, fields, line }| { let _: (String, model::RelationType, String, Vec<(String, String)>, u64,) = (from, relation, to, fields, line,); };
    let _ = |a: &formats::Unit, b: &str| { let _: &str = formats::Unit::get(a, b); };
    let _ = |formats::Unit { id, fields, line }| { let _: (String, Vec<(String, String)>, u64,) = (id, fields, line,); };
    let _ = |a: Vec<formats::Sheet>| { let _: formats::Sheet = formats::Sheet::stacked(a); };
    let _ = |formats::Sheet { name, columns, quantities, rows }| { let _: (String, Vec<String>, _, Vec<formats::SheetRow>,) = (name, columns, quantities, rows,); };
    let _ = |formats::SheetRow { cells, location }| { let _: (Vec<String>, Option<model::geometry::Location>,) = (cells, location,); };
    { use formats::DeclaredCrs::{Known, Unknown}; }
    let _ = |formats::Note { row, message }| { let _: (Option<u64>, String,) = (row, message,); };
    let _ = |a: &formats::Row, b: usize| { let _: &str = formats::Row::cell(a, b); };
    let _ = |formats::Row { number, cells, geometry }| { let _: (u64, Vec<String>, Option<Result<model::geometry::Geometry, String>>,) = (number, cells, geometry,); };
    let _ = |a: &formats::Table| { let _: bool = formats::Table::may_have_decimal_commas(a); };
    let _ = |a: &formats::Table| { let _: bool = formats::Table::shares_its_columns(a); };
    let _ = |formats::Table { name, columns, row_count, holds, verbatim, crs, .. }| { let _: (String, Vec<String>, u64, Option<model::Kind>, bool, Option<formats::DeclaredCrs>,) = (name, columns, row_count, holds, verbatim, crs,); };
    let _ = |a: &str| { let _: _ = formats::tidy(a); };
    let _ = |a: &str| { let _: Option<String> = formats::without_html(a); };
}

fn released_figures() {
    { use figures::icons::{Icon}; }
    { use figures::map::{CREDIT, Place, View}; }
    { use figures::matrix::{MatrixBar, MatrixLink, MatrixStem}; }
    { use figures::palette::{DISTINCT_CLASSES}; }
    { use figures::paper::{EXHIBITION_LABELS_PER_PAGE, Document}; }
    { use figures::poster::{Point, Placer}; }
    { use figures::scene::{MM, Image, Scene}; }
    { use figures::tables::{REST, ScreenDrawing}; }
    { use figures::views::{MAP_SIZE}; }
    let _ = |a: [f32; 2], b: [f32; 2]| { let _: figures::scene::Scene = figures::cards::Imposition::test_pages(a, b); };
    { use figures::cards::Imposition::{Press, Sheets}; }
    { use figures::cards::CardTheme::{Bright, Atlas, Night}; }
    { use figures::cards::CardSize::{Poker, Bridge, Tarot}; }
    let _ = |figures::cards::Crop { x, y, zoom }| { let _: (f32, f32, f32,) = (x, y, zoom,); };
    let _ = |figures::cards::CardPicture { pixels, crop, credit, image }| { let _: ([u32; 2], figures::cards::Crop, String, Option<figures::scene::Image>,) = (pixels, crop, credit, image,); };
    let _ = |figures::cards::Card { name, text, categories, picture, place, family }| { let _: (String, String, Vec<usize>, Option<figures::cards::CardPicture>, Option<figures::map::Place>, usize,) = (name, text, categories, picture, place, family,); };
    let _ = |a: &figures::cards::Deck| { let _: Option<String> = figures::cards::Deck::extras_note(a); };
    let _ = |a: &figures::cards::Deck, b: usize, c: f32| { let _: u32 = figures::cards::Deck::pixels_wanted(a, b, c); };
    let _ = |a: &figures::cards::Deck, b: usize| { let _: Vec<figures::cards::Flaw> = figures::cards::Deck::flaws(a, b); };
    let _ = |a: &figures::cards::Deck, b: figures::cards::Imposition| { let _: usize = figures::cards::Deck::page_count(a, b); };
    let _ = |a: &figures::cards::Deck, b: figures::cards::Imposition, c: usize| { let _: _ = figures::cards::Deck::cards_on(a, b, c); };
    let _ = |a: &figures::cards::Deck, b: usize| { let _: figures::scene::Scene = figures::cards::Deck::trimmed(a, b); };
    let _ = |a: &figures::cards::Deck| { let _: bool = figures::cards::Deck::is_standard(a); };
    let _ = |figures::cards::Deck { title, size, theme, categories, families, cards, base, rules, notes }| { let _: (String, figures::cards::CardSize, figures::cards::CardTheme, Vec<(String, figures::icons::Icon)>, Vec<String>, Vec<figures::cards::Card>, figures::map::BaseMap, String, Vec<String>,) = (title, size, theme, categories, families, cards, base, rules, notes,); };
    { use figures::cards::Flaw::{NameCut, TextCut, Coarse, NoFont, Blank}; }
    let _ = |a: figures::glyphs::GlyphType| { let _: bool = figures::glyphs::GlyphType::is_of_counts(a); };
    { use figures::glyphs::GlyphType::{Symbol, Stack, Bars, AngularFan, RadialFan, Block}; }
    let _ = |figures::glyphs::Classes { title, names }| { let _: (String, Vec<String>,) = (title, names,); };
    let _ = |a: &figures::glyphs::Glyph| { let _: f64 = figures::glyphs::Glyph::total(a); };
    let _ = |figures::glyphs::Glyph { label, shape, colour, size, values, incomplete }| { let _: (String, Option<usize>, Option<usize>, Option<f64>, Vec<Vec<Option<f64>>>, bool,) = (label, shape, colour, size, values, incomplete,); };
    let _ = |a: &figures::glyphs::GlyphSet, b: &str, c: &[String], d: [f32; 2], e: bool| { let _: figures::scene::Scene = figures::glyphs::GlyphSet::sheet(a, b, c, d, e); };
    let _ = |a: &figures::glyphs::GlyphSet| { let _: Vec<figures::scene::Scene> = figures::glyphs::GlyphSet::singles(a); };
    let _ = |figures::glyphs::GlyphSet { r#type, glyphs, shapes, colours, periods, measure, logarithmic }| { let _: (figures::glyphs::GlyphType, Vec<figures::glyphs::Glyph>, figures::glyphs::Classes, figures::glyphs::Classes, figures::glyphs::Classes, String, bool,) = (r#type, glyphs, shapes, colours, periods, measure, logarithmic,); };
    let _ = |a: &[String]| { let _: Vec<figures::icons::Icon> = figures::icons::Icon::for_categories(a); };
    let _ = |a: &str| { let _: Result<figures::icons::Icon, String> = figures::icons::Icon::from_svg(a); };
    let _ = |figures::landscape::Label { text, at, width }| { let _: (String, [f32; 2], f32,) = (text, at, width,); };
    let _ = |a: &[([f32; 2], &str)], b: [f32; 2], c: f32| { let _: Vec<figures::landscape::Label> = figures::landscape::place_labels(a, b, c); };
    let _ = |figures::landscape::Histogram { counts, mark, ends, verdict }| { let _: (Vec<usize>, f32, [String; 2], String,) = (counts, mark, ends, verdict,); };
    let _ = |figures::landscape::Swatches { title, classes }| { let _: (String, Vec<([u8; 3], String)>,) = (title, classes,); };
    let _ = |figures::landscape::Symbols { dot, observer, link, one_way, layer }| { let _: (String, String, String, String, String,) = (dot, observer, link, one_way, layer,); };
    let _ = figures::landscape::Panel::LABEL_SIZE;
    let _ = |figures::landscape::Panel { title, view, picture, shapes, dots, layer_points, labels, observers, reach, links }| { let _: (String, figures::map::View, Option<figures::scene::Image>, &figures::map::BaseMap, Vec<[f32; 2]>, Vec<[f32; 2]>, Vec<figures::landscape::Label>, Vec<[f32; 2]>, f32, Vec<([[f32; 2]; 2], bool)>,) = (title, view, picture, shapes, dots, layer_points, labels, observers, reach, links,); };
    let _ = |a: usize, b: [f32; 2], c: f32, d: [f32; 2]| { let _: (usize, [f32; 2]) = figures::landscape::arrange(a, b, c, d); };
    let _ = |a: usize, b: f32| { let _: figures::landscape::Layout = figures::landscape::Layout::new(a, b); };
    let _ = |figures::landscape::Layout { panel, .. }| { let _: ([f32; 2],) = (panel,); };
    let _ = |a: &figures::landscape::Sheet| { let _: figures::scene::Scene = figures::landscape::Sheet::scene(a); };
    let _ = |figures::landscape::Sheet { title, subtitle, credits, layout, base, layers, panels, legends, symbols, test }| { let _: (String, String, String, figures::landscape::Layout, &figures::map::BaseMap, &figures::map::BaseMap, Vec<figures::landscape::Panel>, Vec<figures::landscape::Swatches>, figures::landscape::Symbols, Option<figures::landscape::Histogram>,) = (title, subtitle, credits, layout, base, layers, panels, legends, symbols, test,); };
    let _ = || { let _: _ = figures::map::country_extents(); };
    let _ = |a: &figures::map::BaseMap, b: &figures::map::View| { let _: String = figures::map::BaseMap::outlines(a, b); };
    let _ = |a: &figures::map::BaseMap, b: [f64; 4], c: [f32; 2]| { let _: figures::map::View = figures::map::BaseMap::showing(a, b, c); };
    let _ = |a: &figures::map::BaseMap, b: &[figures::map::Place], c: [f32; 2]| { let _: figures::map::View = figures::map::BaseMap::fitted(a, b, c); };
    let _ = |a: &figures::map::BaseMap, b: figures::map::Place, c: f64, d: [f32; 2]| { let _: figures::map::View = figures::map::BaseMap::centred(a, b, c, d); };
    let _ = |a: &figures::map::BaseMap, b: &figures::map::View| { let _: String = figures::map::BaseMap::land(a, b); };
    let _ = |a: bool| { let _: figures::map::BaseMap = figures::map::BaseMap::new(a); };
    let _ = |a: &mut figures::map::BaseMap, b: &model::geometry::Geometry| { let _: () = figures::map::BaseMap::add(a, b); };
    let _ = |a: &figures::map::BaseMap| { let _: Option<[f64; 4]> = figures::map::BaseMap::own_bounds(a); };
    let _ = |figures::map::BaseMap { site_grid, coastlines, has_raster, .. }| { let _: (bool, bool, bool,) = (site_grid, coastlines, has_raster,); };
    let _ = |a: &figures::map::View, b: figures::map::Place| { let _: [f64; 2] = figures::map::View::point(a, b); };
    let _ = |a: &figures::map::View| { let _: figures::map::Place = figures::map::View::centre(a); };
    let _ = |a: &figures::map::View| { let _: [f64; 2] = figures::map::View::scale(a); };
    let _ = |a: &figures::map::View| { let _: f64 = figures::map::View::metres_per_point(a); };
    let _ = |a: &figures::map::View| { let _: [f64; 4] = figures::map::View::bounds(a); };
    let _ = |a: &figures::map::View| { let _: [f32; 2] = figures::map::View::size(a); };
    { use figures::matrix::BoxShape::{Deposit, Fill, Cut, Masonry, Burial, Unrecorded, Group}; }
    let _ = |figures::matrix::MatrixBand { label, top, bottom }| { let _: (String, f32, f32,) = (label, top, bottom,); };
    let _ = |figures::matrix::MatrixBox { label, x, y, w, h, shape, swatch, flagged }| { let _: (String, f32, f32, f32, f32, figures::matrix::BoxShape, Option<usize>, bool,) = (label, x, y, w, h, shape, swatch, flagged,); };
    let _ = |figures::matrix::MatrixDrawing { width, height, boxes, stems, bars, ties, implied, bands, coloured_by, swatches, unrelated_top }| { let _: (f32, f32, Vec<figures::matrix::MatrixBox>, Vec<figures::matrix::MatrixStem>, Vec<figures::matrix::MatrixBar>, Vec<figures::matrix::MatrixLink>, Vec<figures::matrix::MatrixLink>, Vec<figures::matrix::MatrixBand>, Option<String>, Vec<figures::matrix::Swatch>, Option<f32>,) = (width, height, boxes, stems, bars, ties, implied, bands, coloured_by, swatches, unrelated_top,); };
    let _ = figures::matrix::Swatch::MOST;
    let _ = |a: Vec<String>| { let _: Vec<figures::matrix::Swatch> = figures::matrix::Swatch::series(a); };
    let _ = |figures::matrix::Swatch { label, fill, dark, .. }| { let _: (String, String, bool,) = (label, fill, dark,); };
    let _ = |a: &str| { let _: f32 = figures::matrix::box_width(a); };
    let _ = |figures::matrix::Caption { title, subtitle, notes }| { let _: (String, String, Vec<String>,) = (title, subtitle, notes,); };
    { use figures::matrix::MatrixPaper::{Sheet, A4, A3}; }
    let _ = |a: &figures::matrix::MatrixDrawing, b: &figures::matrix::Caption, c: figures::matrix::MatrixPaper, d: f32| { let _: figures::scene::Scene = figures::matrix::scene(a, b, c, d); };
    let _ = |a: usize| { let _: String = figures::palette::family_colour(a); };
    let _ = |figures::paper::Label { heading, number, lines, code }| { let _: (String, String, Vec<String>, String,) = (heading, number, lines, code,); };
    let _ = |a: figures::paper::LabelStock| { let _: usize = figures::paper::LabelStock::per_page(a); };
    { use figures::paper::LabelStock::{L7160, L7163, L7165, L7651, Us5160, Us5163}; }
    let _ = |a: &[Option<figures::paper::Label>], b: figures::paper::LabelStock, c: bool| { let _: Result<figures::paper::Document, figures::scene::SceneError> = figures::paper::labels(a, b, c); };
    let _ = |figures::paper::Exhibit { number, title, origin, substance, description, remarks, credit, picture, index }| { let _: (String, String, String, String, String, Vec<(String, String)>, String, Option<figures::paper::SheetPicture>, Vec<String>,) = (number, title, origin, substance, description, remarks, credit, picture, index,); };
    let _ = |figures::paper::SignedForm { title, number, code, entries, objects, signatures }| { let _: (String, String, String, Vec<figures::paper::SheetEntry>, Vec<[String; 4]>, Vec<(String, String)>,) = (title, number, code, entries, objects, signatures,); };
    let _ = |a: &figures::paper::Imprint, b: &[figures::paper::Exhibit], c: &[String], d: usize| { let _: Result<figures::paper::Document, figures::scene::SceneError> = figures::paper::catalogue(a, b, c, d); };
    let _ = |a: figures::paper::PageSize, b: &[figures::paper::Exhibit]| { let _: Result<figures::paper::Document, figures::scene::SceneError> = figures::paper::exhibition_labels(a, b); };
    let _ = |a: &figures::paper::Imprint, b: &[figures::paper::SignedForm]| { let _: Result<figures::paper::Document, figures::scene::SceneError> = figures::paper::forms(a, b); };
    let _ = |figures::paper::Register { subtitle, columns, rows }| { let _: (String, Vec<figures::paper::RegisterColumn>, Vec<Vec<String>>,) = (subtitle, columns, rows,); };
    let _ = |figures::paper::RegisterColumn { label, numeric }| { let _: (String, bool,) = (label, numeric,); };
    let _ = |a: &figures::paper::Imprint, b: &figures::paper::Register, c: usize| { let _: Result<figures::paper::Document, figures::scene::SceneError> = figures::paper::register(a, b, c); };
    let _ = |figures::paper::Sheet { kind, number, site, summary, code, sections, relations, lists, pictures }| { let _: (String, String, String, String, String, Vec<figures::paper::SheetSection>, Option<figures::paper::SheetRelations>, Vec<figures::paper::SheetList>, Vec<figures::paper::SheetPicture>,) = (kind, number, site, summary, code, sections, relations, lists, pictures,); };
    let _ = |figures::paper::SheetEntry { label, text, wide }| { let _: (String, String, bool,) = (label, text, wide,); };
    let _ = |figures::paper::SheetList { title, items }| { let _: (String, Vec<(String, String)>,) = (title, items,); };
    let _ = |figures::paper::SheetPicture { hash, caption, jpeg }| { let _: (String, String, Vec<u8>,) = (hash, caption, jpeg,); };
    let _ = |figures::paper::SheetRelations { above, level, below }| { let _: (Vec<(String, String)>, Vec<(String, String)>, Vec<(String, String)>,) = (above, level, below,); };
    let _ = |figures::paper::SheetSection { title, entries }| { let _: (String, Vec<figures::paper::SheetEntry>,) = (title, entries,); };
    let _ = |a: &figures::paper::Imprint, b: &[figures::paper::Sheet]| { let _: Result<figures::paper::Document, figures::scene::SceneError> = figures::paper::sheets(a, b); };
    let _ = |a: &figures::paper::Document| { let _: usize = figures::paper::Document::page_count(a); };
    let _ = |a: &figures::paper::Document| { let _: &[String] = figures::paper::Document::warnings(a); };
    let _ = |a: &figures::paper::Document, b: figures::scene::Format| { let _: Result<figures::scene::Written, figures::scene::SceneError> = figures::paper::Document::write(a, b); };
    let _ = |a: &figures::paper::Document| { let _: Result<figures::scene::Written, figures::scene::SceneError> = figures::paper::Document::pdf(a); };
    let _ = |a: &figures::paper::Document, b: usize, c: u16| { let _: Result<Vec<u8>, figures::scene::SceneError> = figures::paper::Document::preview(a, b, c); };
    { use figures::paper::PageSize::{A4, Letter}; }
    let _ = |figures::paper::Imprint { title, project, printed, paper }| { let _: (String, String, String, figures::paper::PageSize,) = (title, project, printed, paper,); };
    let _ = |figures::poster::RingLabel { name, types, periods }| { let _: (String, Vec<usize>, Option<Vec<bool>>,) = (name, types, periods,); };
    let _ = |figures::poster::RingLabels { labels, types, periods }| { let _: (Vec<figures::poster::RingLabel>, figures::glyphs::Classes, figures::glyphs::Classes,) = (labels, types, periods,); };
    { use figures::poster::Subject::{Glyphs, Cards, Ring, Grid}; }
    let _ = |a: &figures::map::BaseMap, b: &[figures::map::Place]| { let _: bool = figures::poster::Poster::suits_landscape(a, b); };
    let _ = |figures::poster::Poster { title, subtitle, credits, paper, base, subject, places, nudged, symbol_size }| { let _: (String, String, Vec<String>, [f32; 2], &figures::map::BaseMap, figures::poster::Subject, Vec<figures::map::Place>, Vec<Option<[f32; 2]>>, f32,) = (title, subtitle, credits, paper, base, subject, places, nudged, symbol_size,); };
    let _ = |figures::poster::LaidOut { scene, symbols, notes }| { let _: (figures::scene::Scene, Vec<(usize, [f32; 4])>, Vec<String>,) = (scene, symbols, notes,); };
    let _ = |a: &str, b: f32, c: bool| { let _: f32 = figures::scene::text_width(a, b, c); };
    let _ = |a: Vec<u8>| { let _: figures::scene::Image = figures::scene::Image::new(a); };
    { use figures::scene::Format::{Pdf, Svg, Png}; }
    { use figures::scene::SceneError::{Pages, Writing}; }
    let _ = |figures::scene::Written { bytes, warnings }| { let _: (Vec<u8>, Vec<String>,) = (bytes, warnings,); };
    let _ = |a: figures::scene::Scene, b: [f32; 2]| { let _: figures::scene::Scene = figures::scene::Scene::tiled(a, b); };
    let _ = |a: &figures::scene::Scene| { let _: Vec<[f32; 2]> = figures::scene::Scene::page_sizes(a); };
    let _ = |a: &figures::scene::Scene, b: figures::scene::Format| { let _: Result<figures::scene::Written, figures::scene::SceneError> = figures::scene::Scene::write(a, b); };
    let _ = |a: &figures::scene::Scene, b: usize, c: u16| { let _: Result<Vec<u8>, figures::scene::SceneError> = figures::scene::Scene::preview(a, b, c); };
    let _ = |a: f64| { let _: String = figures::tables::figure(a); };
    let _ = |a: f64| { let _: String = figures::tables::percent(a); };
    let _ = |a: f64, b: f64, c: usize| { let _: Vec<f64> = figures::tables::round_steps(a, b, c); };
    let _ = |a: &figures::tables::Biplot, b: &figures::tables::Frame| { let _: figures::tables::Drawing = figures::tables::Biplot::drawing(a, b); };
    let _ = |figures::tables::Biplot { sides, axes }| { let _: ([(String, Vec<figures::tables::BiplotPoint>); 2], [String; 2],) = (sides, axes,); };
    let _ = |figures::tables::BiplotPoint { name, at, total, set }| { let _: (String, [f64; 2], f64, usize,) = (name, at, total, set,); };
    let _ = |a: figures::tables::Drawing, b: bool| { let _: figures::tables::ScreenDrawing = figures::tables::Drawing::for_screen(a, b); };
    let _ = |figures::tables::Drawing { scene, .. }| { let _: (figures::scene::Scene,) = (scene,); };
    let _ = |figures::tables::Frame { title, caption, room }| { let _: (String, String, Option<[f32; 2]>,) = (title, caption, room,); };
    let _ = |figures::tables::Panels { titles, across }| { let _: (Vec<[String; 2]>, Option<usize>,) = (titles, across,); };
    let _ = |a: &figures::tables::Chart, b: &figures::tables::Frame| { let _: figures::tables::Drawing = figures::tables::Chart::drawing(a, b); };
    let _ = |figures::tables::Chart { kind, relative, panels, variables, tallies, measure, bin_edges, dots, quantities, ground, groups }| { let _: (figures::tables::ChartKind, bool, figures::tables::Panels, [figures::glyphs::Classes; 3], Vec<figures::tables::Tally>, String, Vec<f64>, Vec<figures::tables::Dot>, [String; 3], Option<(figures::map::BaseMap, Vec<Option<figures::map::Place>>)>, [Vec<String>; 2],) = (kind, relative, panels, variables, tallies, measure, bin_edges, dots, quantities, ground, groups,); };
    { use figures::tables::ChartKind::{Bar, Stacked, Pie, Histogram, DotPlot, Scatter, Map, Blocks, DotTable}; }
    let _ = |figures::tables::Dot { panel, name, at, colour, shape, size }| { let _: (usize, String, [f64; 2], usize, usize, Option<f64>,) = (panel, name, at, colour, shape, size,); };
    let _ = |figures::tables::Tally { panel, classes, value, share }| { let _: (usize, [usize; 3], f64, f64,) = (panel, classes, value, share,); };
    let _ = |a: &figures::tables::Dendrogram, b: &figures::tables::Frame| { let _: figures::tables::Drawing = figures::tables::Dendrogram::drawing(a, b); };
    let _ = |figures::tables::Dendrogram { names, clusters, joins, measure }| { let _: (Vec<String>, Vec<Vec<usize>>, Vec<([usize; 2], f64)>, String,) = (names, clusters, joins, measure,); };
    let _ = |a: &figures::tables::Bertin, b: &figures::tables::Frame, c: &[usize], d: &[usize], e: &[figures::tables::Bracket]| { let _: figures::tables::Drawing = figures::tables::Bertin::drawing(a, b, c, d, e); };
    let _ = |figures::tables::Bertin { mark, rows, columns, cells, measure, samples, filled }| { let _: (figures::tables::BertinMark, Vec<figures::tables::BertinBand>, Vec<figures::tables::BertinBand>, Vec<Option<i16>>, String, Vec<(f32, String)>, String,) = (mark, rows, columns, cells, measure, samples, filled,); };
    let _ = |figures::tables::BertinBand { name, size, mean }| { let _: (String, f32, Option<f32>,) = (name, size, mean,); };
    { use figures::tables::BertinMark::{Standing, Lying, Centred, Circle, Square}; }
    let _ = |figures::tables::Bracket { name, of_rows, places }| { let _: (String, bool, Vec<usize>,) = (name, of_rows, places,); };
    let _ = |figures::tables::Graph { nodes, lines }| { let _: (Vec<figures::tables::Node>, Vec<([usize; 2], f64)>,) = (nodes, lines,); };
    let _ = |a: &figures::tables::Network, b: &figures::tables::Frame| { let _: figures::tables::Drawing = figures::tables::Network::drawing(a, b); };
    let _ = |figures::tables::Network { panels, graphs, base, weight, count, sources, colours, names }| { let _: (figures::tables::Panels, Vec<figures::tables::Graph>, Option<&figures::map::BaseMap>, Option<(String, f64)>, String, String, figures::glyphs::Classes, bool,) = (panels, graphs, base, weight, count, sources, colours, names,); };
    let _ = |figures::tables::Node { name, at, count, is_source, colour, set }| { let _: (String, [f64; 2], f64, bool, usize, usize,) = (name, at, count, is_source, colour, set,); };
    let _ = |figures::tables::Alternative { name, cells, score, rank, extremes, usual, leads, set }| { let _: (String, Vec<(Option<f64>, f32)>, f64, usize, [usize; 2], [usize; 2], f64, usize,) = (name, cells, score, rank, extremes, usual, leads, set,); };
    let _ = |a: &figures::tables::RankingTable, b: &figures::tables::Frame| { let _: figures::tables::Drawing = figures::tables::RankingTable::drawing(a, b); };
    let _ = |figures::tables::RankingTable { criteria, alternatives, among }| { let _: (Vec<(String, f64)>, Vec<figures::tables::Alternative>, usize,) = (criteria, alternatives, among,); };
    let _ = |a: &figures::vessel::Vessel| { let _: Result<Vec<u8>, figures::scene::SceneError> = figures::vessel::Vessel::draw(a); };
    let _ = |figures::vessel::Vessel { profile, handles, colours, bands }| { let _: (Vec<[f64; 2]>, Vec<(usize, usize, f64)>, [&str; 2], Vec<(f64, u8)>,) = (profile, handles, colours, bands,); };
    let _ = |figures::views::Preview { at, radius, counts }| { let _: ([f64; 2], f64, [usize; 2],) = (at, radius, counts,); };
    let _ = |figures::views::Silhouette { disc, dots }| { let _: (figures::views::Preview, Vec<[f32; 3]>,) = (disc, dots,); };
    let _ = |figures::views::Block { area, open, circa, counts }| { let _: ([f64; 4], [bool; 2], bool, [usize; 2],) = (area, open, circa, counts,); };
    let _ = |a: &figures::views::Views| { let _: figures::scene::Scene = figures::views::Views::scene(a); };
    let _ = |figures::views::Views { title, base, view, previews, unplaced, silhouettes, balloons, links, reach, blocks, undated, linear, ticks }| { let _: (String, &figures::map::BaseMap, figures::map::View, Vec<figures::views::Preview>, usize, Vec<figures::views::Silhouette>, Vec<([f64; 2], f64)>, Vec<[[f64; 2]; 2]>, [f64; 2], Vec<figures::views::Block>, usize, [f64; 2], Vec<(f64, String)>,) = (title, base, view, previews, unplaced, silhouettes, balloons, links, reach, blocks, undated, linear, ticks,); };
    let _ = |a: &str, b: usize| { let _: Result<Vec<u8>, figures::scene::SceneError> = figures::vignette::vignette(a, b); };
}

fn released_commands() {
    { use commands::landscape::{LAYER_PREFIX, neighbourhood_design, landscape, probe_landscape}; }
    { use commands::matrix::{MatrixPaper}; }
    { use commands::output::{write_with}; }
    { use commands::paper::{LabelStock, PageSize}; }
    { use commands::project::{Nothing}; }
    { use commands::publication::{Publisher}; }
    { use commands::saved::{get, all, put}; }
    { use commands::session::{Session}; }
    { use commands::showcase::{CardSize, CardTheme, GlyphType}; }
    { use commands::soundness::{Damage, DamageKind}; }
    { use commands::tables::{TableCells, TablePicture, ChartKind, number_words, Tables}; }
    { use commands::{Result, Progress, Done, NewProject, Nothing, Project, RecordRef}; }
    let _ = |commands::backups::Backup { path, project, time, bytes, format, .. }| { let _: (PathBuf, PathBuf, String, u64, Option<u32>,) = (path, project, time, bytes, format,); };
    let _ = |a: &[PathBuf]| { let _: Vec<commands::backups::Backup> = commands::backups::all_backups(a); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::backups::Backup> = commands::backups::back_up(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Option<commands::backups::Backup>> = commands::backups::back_up_if_due(a, b); };
    let _ = |commands::backups::RestoreBackup { backup, path }| { let _: (PathBuf, PathBuf,) = (backup, path,); };
    let _ = |a: &commands::backups::RestoreBackup, b: &str, c: &commands::Progress| { let _: commands::Result<commands::project::Project> = commands::backups::restore(a, b, c); };
    let _ = |commands::explore::Explored { records, notes, .. }| { let _: (Vec<model::RecordId>, Vec<String>,) = (records, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfQuery| { let _: commands::Result<commands::explore::Explored> = commands::explore::explore(a, b); };
    let _ = |commands::explore::ExportViews { query, path, camera, open, selection }| { let _: (model::Query, PathBuf, Option<_>, Vec<Vec<usize>>, Vec<model::RecordId>,) = (query, path, camera, open, selection,); };
    let _ = |a: &mut commands::project::Project, b: commands::explore::ExportViews| { let _: commands::Result<commands::showcase::FigureWritten> = commands::explore::export_views(a, b); };
    let _ = |commands::explore::LinkedFacet { label, values, .. }| { let _: (String, Vec<(String, Vec<u32>)>,) = (label, values,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfQuery| { let _: commands::Result<Vec<commands::explore::LinkedFacet>> = commands::explore::explore_facets(a, b); };
    let _ = |commands::explore::Guidance { views, compared, groups, .. }| { let _: (Vec<String>, usize, Vec<_>,) = (views, compared, groups,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfQuery| { let _: commands::Result<commands::explore::Guidance> = commands::explore::explore_guidance(a, b); };
    let _ = |commands::explore::MapView { marks, unplaced, land, size, centre, scale, metres_per_pixel, .. }| { let _: (Vec<_>, Vec<u32>, String, [f32; 2], figures::map::Place, [f64; 2], f64,) = (marks, unplaced, land, size, centre, scale, metres_per_pixel,); };
    let _ = |commands::explore::OfMap { query, size, camera }| { let _: (model::Query, [f32; 2], Option<_>,) = (query, size, camera,); };
    let _ = |a: &mut commands::project::Project, b: commands::explore::OfMap| { let _: commands::Result<commands::explore::MapView> = commands::explore::explore_map(a, b); };
    let _ = |commands::explore::OfShapes { query, open }| { let _: (model::Query, Vec<Vec<usize>>,) = (query, open,); };
    let _ = |commands::explore::ShapeView { marks, balloons, links, reach, left_out, .. }| { let _: (Vec<_>, Vec<_>, Vec<[[f64; 2]; 2]>, [f64; 2], Vec<commands::shapes::LeftOut>,) = (marks, balloons, links, reach, left_out,); };
    let _ = |a: &mut commands::project::Project, b: commands::explore::OfShapes| { let _: commands::Result<commands::explore::ShapeView> = commands::explore::explore_shapes(a, b); };
    let _ = |commands::explore::Timeline { blocks, undated, unit, ticks, linear, rounded_to, .. }| { let _: (Vec<_>, Vec<u32>, f64, Vec<(f64, String)>, [f64; 2], i64,) = (blocks, undated, unit, ticks, linear, rounded_to,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfQuery| { let _: commands::Result<commands::explore::Timeline> = commands::explore::explore_timeline(a, b); };
    let _ = |commands::export::ExportArchive { path }| { let _: (PathBuf,) = (path,); };
    let _ = |a: &mut commands::project::Project, b: commands::export::ExportArchive| { let _: commands::Result<commands::export::Exported> = commands::export::export_archive(a, b); };
    let _ = |commands::export::ExportRecords { path, query, site, public }| { let _: (PathBuf, Option<model::Query>, Option<model::RecordId>, Option<bool>,) = (path, query, site, public,); };
    let _ = |commands::export::Exported { path, records, relations, warnings, .. }| { let _: (PathBuf, usize, usize, Vec<String>,) = (path, records, relations, warnings,); };
    let _ = |a: &mut commands::project::Project, b: commands::export::ExportRecords| { let _: commands::Result<commands::export::Exported> = commands::export::export_records(a, b); };
    { use commands::figure::Figure::{Matrix, Cards, Glyphs, Poster, Table, Landscape}; }
    let _ = |commands::figure::NamedFigure { name, figure }| { let _: (String, commands::figure::Figure,) = (name, figure,); };
    let _ = |commands::figure::DrawFigure { name, path }| { let _: (String, PathBuf,) = (name, path,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Vec<commands::figure::NamedFigure>> = commands::figure::figures(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::figure::NamedFigure| { let _: commands::Result<commands::project::Done> = commands::figure::save_figure(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::figure::DrawFigure| { let _: commands::Result<commands::project::Done> = commands::figure::draw_figure(a, b); };
    let _ = |commands::history::HistoryLine { id, kind, number, field, label, old, new, restorable, .. }| { let _: (model::RecordId, model::Kind, String, String, String, serde_json::Value, serde_json::Value, bool,) = (id, kind, number, field, label, old, new, restorable,); };
    let _ = |commands::history::HistoryStep { action, lines, .. }| { let _: (store::Action, Vec<commands::history::HistoryLine>,) = (action, lines,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfRecord| { let _: commands::Result<Vec<commands::history::HistoryStep>> = commands::history::record_history(a, b); };
    let _ = |commands::history::ListActions { from, limit }| { let _: (Option<store::ActionRow>, u32,) = (from, limit,); };
    let _ = |a: &mut commands::project::Project, b: commands::history::ListActions| { let _: commands::Result<Vec<store::Action>> = commands::history::actions(a, b); };
    let _ = |commands::history::ActionChanges { action, offset, limit }| { let _: (store::ActionRow, u32, u32,) = (action, offset, limit,); };
    let _ = |a: &mut commands::project::Project, b: commands::history::ActionChanges| { let _: commands::Result<Vec<commands::history::HistoryLine>> = commands::history::action_changes(a, b); };
    let _ = |commands::history::HistoryEntry { time, author, kind, number, field, old, new, id, action, label, role, .. }| { let _: (String, String, model::Kind, String, String, serde_json::Value, serde_json::Value, model::RecordId, store::ActionRow, String, store::Role,) = (time, author, kind, number, field, old, new, id, action, label, role,); };
    let _ = |commands::history::ListHistory { id }| { let _: (Option<model::RecordId>,) = (id,); };
    let _ = |a: &mut commands::project::Project, b: commands::history::ListHistory| { let _: commands::Result<Vec<commands::history::HistoryEntry>> = commands::history::history(a, b); };
    let _ = |commands::history::Reverted { label, record, past_merge, .. }| { let _: (String, Option<commands::project::RecordRef>, bool,) = (label, record, past_merge,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::history::Reverted> = commands::history::undo(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::history::Reverted> = commands::history::redo(a, b); };
    let _ = |commands::history::RestoreVersion { id, action, field }| { let _: (model::RecordId, store::ActionRow, Option<String>,) = (id, action, field,); };
    let _ = |a: &mut commands::project::Project, b: commands::history::RestoreVersion| { let _: commands::Result<commands::project::Done> = commands::history::restore_version(a, b); };
    let _ = |commands::import::ImportReport { rows, created, updated, unchanged, skipped, warnings, unlisted_warnings, relations, unrecorded, columns, offers, .. }| { let _: (u64, u64, u64, u64, u64, Vec<commands::import::ImportWarning>, u64, u64, u64, Vec<commands::import::MappedColumn>, Vec<commands::import::Question>,) = (rows, created, updated, unchanged, skipped, warnings, unlisted_warnings, relations, unrecorded, columns, offers,); };
    let _ = |commands::import::ImportWarning { row, column, value, message, sheet, .. }| { let _: (Option<u64>, Option<String>, Option<String>, String, String,) = (row, column, value, message, sheet,); };
    let _ = |commands::import::MappedColumn { sheet, column, target, .. }| { let _: (String, String, String,) = (sheet, column, target,); };
    { use commands::import::Outcome::{Created, Updated, Unchanged, Skipped}; }
    let _ = |commands::import::Answer { label, flags, request, .. }| { let _: (String, String, Option<commands::import::ImportRequest>,) = (label, flags, request,); };
    { use commands::import::AxisOrder::{EastFirst, NorthFirst}; }
    { use commands::import::DayOrder::{DayFirst, MonthFirst}; }
    { use commands::import::DecimalMark::{Point, Comma}; }
    let _ = |commands::import::ImportRequest { path, kind, site, map, update, dry_run, gather, match_field, encoding, sheet, crs, days, decimal, axes, bc }| { let _: (PathBuf, Option<model::Kind>, Option<String>, Vec<(String, String)>, bool, bool, bool, Option<String>, Option<String>, Option<String>, Option<String>, Option<commands::import::DayOrder>, Option<commands::import::DecimalMark>, Option<commands::import::AxisOrder>, Option<bool>,) = (path, kind, site, map, update, dry_run, gather, match_field, encoding, sheet, crs, days, decimal, axes, bc,); };
    let _ = |commands::import::Question { text, required, answers, .. }| { let _: (String, bool, Vec<commands::import::Answer>,) = (text, required, answers,); };
    let _ = |a: &mut commands::project::Project, b: commands::import::ImportRequest| { let _: commands::Result<commands::import::ImportReport> = commands::import::import_file(a, b); };
    let _ = |commands::import::TargetOption { value, label, group, .. }| { let _: (String, String, String,) = (value, label, group,); };
    let _ = |commands::import::ImportPreview { format, encoding, sheets, tables, questions, report, partial, .. }| { let _: (String, Option<String>, Vec<String>, Vec<commands::import::TablePreview>, Vec<commands::import::Question>, commands::import::ImportReport, bool,) = (format, encoding, sheets, tables, questions, report, partial,); };
    let _ = |commands::import::TablePreview { name, kind, kind_is_fixed, row_count, remembered, crs, columns, targets, rows, .. }| { let _: (String, Option<model::Kind>, bool, u64, bool, Option<String>, Vec<commands::import::ColumnPreview>, Vec<commands::import::TargetOption>, Vec<commands::import::RowPreview>,) = (name, kind, kind_is_fixed, row_count, remembered, crs, columns, targets, rows,); };
    let _ = |commands::import::ColumnPreview { name, target, exclusive, .. }| { let _: (String, String, bool,) = (name, target, exclusive,); };
    let _ = |commands::import::RowPreview { row, outcome, title, geometry, cells, .. }| { let _: (u64, Option<commands::import::Outcome>, String, Option<String>, Vec<commands::import::CellPreview>,) = (row, outcome, title, geometry, cells,); };
    let _ = |commands::import::CellPreview { text, reading, .. }| { let _: (String, Option<String>,) = (text, reading,); };
    let _ = |a: &mut commands::project::Project, b: commands::import::ImportRequest| { let _: commands::Result<commands::import::ImportPreview> = commands::import::preview_import(a, b); };
    let _ = |commands::landscape::BackgroundTest { sites, mean, background_mean, random_sets, seed, p_lower, p_higher, p, quartiles, histogram, mark, ends, verdict, .. }| { let _: (usize, f64, f64, u32, u32, f64, f64, f64, [usize; 4], Vec<usize>, f32, [String; 2], String,) = (sites, mean, background_mean, random_sets, seed, p_lower, p_higher, p, quartiles, histogram, mark, ends, verdict,); };
    let _ = |commands::landscape::SiteValue { id, name, x, y, value, words, quartile, seen_by, .. }| { let _: (Option<model::RecordId>, String, f64, f64, Option<f32>, String, Option<usize>, Option<u32>,) = (id, name, x, y, value, words, quartile, seen_by,); };
    let _ = |commands::landscape::Analysed { paths, title, method, columns, rows, cell, crs, bandwidth, ties, sight_lines, sites, quartiles, test, notes, .. }| { let _: (Vec<PathBuf>, String, String, usize, usize, [f64; 2], Option<String>, Option<f64>, Vec<(f32, Vec<usize>)>, Vec<[String; 2]>, Vec<commands::landscape::SiteValue>, Option<[f32; 5]>, Option<commands::landscape::BackgroundTest>, Vec<String>,) = (paths, title, method, columns, rows, cell, crs, bandwidth, ties, sight_lines, sites, quartiles, test, notes,); };
    let _ = |commands::landscape::ExportLandscape { settings, path }| { let _: (commands::landscape::LandscapeSettings, Option<PathBuf>,) = (settings, path,); };
    let _ = |commands::landscape::Files { crs, features_crs, no_data, .. }| { let _: (Option<String>, Option<String>, Option<f64>,) = (crs, features_crs, no_data,); };
    let _ = |commands::landscape::KeepResult { settings, name }| { let _: (commands::landscape::LandscapeSettings, String,) = (settings, name,); };
    let _ = |a: &commands::landscape::ExportLandscape, b: commands::landscape::Files, c: &commands::Progress| { let _: commands::Result<commands::landscape::Analysed> = commands::landscape::analyse_files(a, b, c); };
    let _ = |a: &mut commands::project::Project, b: commands::landscape::ExportLandscape| { let _: commands::Result<commands::landscape::Analysed> = commands::landscape::export_landscape(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::landscape::KeepResult| { let _: commands::Result<commands::project::Done> = commands::landscape::keep_result(a, b); };
    let _ = |commands::landscape::AddLayer { path, name, crs, no_data }| { let _: (PathBuf, String, Option<String>, Option<f64>,) = (path, name, crs, no_data,); };
    let _ = |commands::landscape::ChangeLayer { name, crs, no_data }| { let _: (String, Option<String>, Option<f64>,) = (name, crs, no_data,); };
    let _ = |commands::landscape::ExportLayer { name, path }| { let _: (String, PathBuf,) = (name, path,); };
    let _ = |commands::landscape::LayerName { name }| { let _: (String,) = (name,); };
    let _ = |commands::landscape::LayerSummary { name, is_raster, is_result, about, columns, crs, no_data, .. }| { let _: (String, bool, bool, String, Vec<String>, Option<String>, Option<f64>,) = (name, is_raster, is_result, about, columns, crs, no_data,); };
    let _ = |a: &mut commands::project::Project, b: commands::landscape::AddLayer| { let _: commands::Result<commands::project::Done> = commands::landscape::add_layer(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::landscape::ChangeLayer| { let _: commands::Result<commands::project::Done> = commands::landscape::change_layer(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::landscape::ExportLayer| { let _: commands::Result<commands::project::Done> = commands::landscape::export_layer(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Vec<commands::landscape::LayerSummary>> = commands::landscape::map_layers(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::landscape::LayerName| { let _: commands::Result<commands::project::Done> = commands::landscape::remove_layer(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::landscape::LandscapeSettings> = commands::landscape::landscape_defaults(a, b); };
    { use commands::landscape::LandscapeAnalysis::{None, Density, Viewshed, Intervisibility, ViewsFrom, ViewsTo, Vnc, Raster}; }
    let _ = |commands::landscape::LandscapeSettings { title, analysis, terrain, sea, layers, features, records, show_sites, labels, outlines, for_publication, density, sight, observers, vnc, raster, quartiles, random_sets, seed, extent, .. }| { let _: (String, commands::landscape::LandscapeAnalysis, String, Option<bool>, Vec<String>, String, Option<model::Query>, bool, bool, Option<bool>, bool, commands::landscape::DensitySettings, commands::landscape::SightSettings, Vec<[f64; 2]>, commands::landscape::VncSettings, String, bool, u32, u32, Option<[f64; 4]>,) = (title, analysis, terrain, sea, layers, features, records, show_sites, labels, outlines, for_publication, density, sight, observers, vnc, raster, quartiles, random_sets, seed, extent,); };
    { use commands::landscape::DensityKernel::{Circle, Ellipse, Polygon}; }
    let _ = |commands::landscape::DensitySettings { kernel, bandwidth, cell, axis_ratio, weight, periods, threshold, relief, .. }| { let _: (commands::landscape::DensityKernel, Option<f64>, Option<f64>, f64, String, String, f64, bool,) = (kernel, bandwidth, cell, axis_ratio, weight, periods, threshold, relief,); };
    let _ = |commands::landscape::SightSettings { radius, observer, target, flat, refraction, .. }| { let _: (f64, f64, f64, bool, f64,) = (radius, observer, target, flat, refraction,); };
    { use commands::landscape::VncStructure::{Uniform, Bands, Gradient, Wedges, Mask}; }
    { use commands::landscape::VncMethod::{Mean, Prominence, Min, Max, Range, Rmse, GroupedRmse, GroupMinMean, GroupMaxMean, GroupMinValue, GroupMaxValue, GroupMinRange, GroupMaxRange}; }
    let _ = |commands::landscape::VncSettings { radius, structure, bands, wedges, turn, mask, expect, second_groups, second, method, normalise, trim, .. }| { let _: (f64, commands::landscape::VncStructure, Vec<f64>, u32, f64, Vec<String>, Vec<f64>, Vec<u32>, String, commands::landscape::VncMethod, bool, bool,) = (radius, structure, bands, wedges, turn, mask, expect, second_groups, second, method, normalise, trim,); };
    let _ = |commands::locations::ShowLocation { id, text }| { let _: (model::RecordId, String,) = (id, text,); };
    let _ = |commands::locations::LocationMap { site_grid, own, others, .. }| { let _: (bool, Option<model::geometry::Geometry>, Vec<commands::locations::Landmark>,) = (site_grid, own, others,); };
    let _ = |commands::locations::Landmark { kind, label, geometry, .. }| { let _: (model::Kind, String, model::geometry::Geometry,) = (kind, label, geometry,); };
    let _ = |a: &mut commands::project::Project, b: commands::locations::ShowLocation| { let _: commands::Result<commands::locations::LocationMap> = commands::locations::location_map(a, b); };
    let _ = |commands::locations::Drawn { geometry }| { let _: (model::geometry::Geometry,) = (geometry,); };
    let _ = |a: &mut commands::project::Project, b: commands::locations::Drawn| { let _: commands::Result<String> = commands::locations::drawn_location(a, b); };
    let _ = |commands::matrix::ContextDates { number, earliest, latest, conflict, .. }| { let _: (String, Option<commands::matrix::DateLimit>, Option<commands::matrix::DateLimit>, bool,) = (number, earliest, latest, conflict,); };
    let _ = |commands::matrix::DateLimit { year, set_by, context, words, .. }| { let _: (i64, commands::project::RecordRef, String, String,) = (year, set_by, context, words,); };
    let _ = |a: &mut commands::project::Project, b: commands::matrix::MatrixSite| { let _: commands::Result<Vec<commands::matrix::ContextDates>> = commands::matrix::context_dates(a, b); };
    let _ = |commands::matrix::ExportMatrix { settings, path }| { let _: (commands::matrix::MatrixSettings, PathBuf,) = (settings, path,); };
    let _ = |commands::matrix::MatrixExported { contexts, boxes, relations, crossings, pages, notes, .. }| { let _: (usize, usize, usize, usize, usize, Vec<String>,) = (contexts, boxes, relations, crossings, pages, notes,); };
    let _ = |commands::matrix::MatrixPreview { page, pages, millimetres, picture, .. }| { let _: (usize, usize, [f32; 2], String,) = (page, pages, millimetres, picture,); };
    let _ = |commands::matrix::PreviewMatrix { settings, page, pixels }| { let _: (commands::matrix::MatrixSettings, usize, u16,) = (settings, page, pixels,); };
    let _ = |a: &mut commands::project::Project, b: commands::matrix::ExportMatrix| { let _: commands::Result<commands::matrix::MatrixExported> = commands::matrix::export_matrix(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::matrix::PreviewMatrix| { let _: commands::Result<commands::matrix::MatrixPreview> = commands::matrix::preview_matrix(a, b); };
    let _ = |commands::matrix::Cycle { contexts, site, chains, review, fewest, .. }| { let _: (Vec<String>, Option<model::RecordId>, Vec<Vec<_>>, Vec<_>, bool,) = (contexts, site, chains, review, fewest,); };
    let _ = |commands::matrix::PinBox { settings, id, at }| { let _: (commands::matrix::MatrixSettings, model::RecordId, Option<[f32; 2]>,) = (settings, id, at,); };
    let _ = |commands::matrix::TidyMatrix { settings }| { let _: (commands::matrix::MatrixSettings,) = (settings,); };
    let _ = |a: &mut commands::project::Project, b: commands::matrix::PinBox| { let _: commands::Result<commands::project::Done> = commands::matrix::pin_box(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::matrix::TidyMatrix| { let _: commands::Result<commands::project::Done> = commands::matrix::tidy_matrix(a, b); };
    let _ = |commands::matrix::TurnRelation { id }| { let _: (model::RecordId,) = (id,); };
    let _ = |a: &mut commands::project::Project, b: commands::matrix::TurnRelation| { let _: commands::Result<commands::project::Done> = commands::matrix::turn_relation(a, b); };
    let _ = |commands::matrix::Matrix { drawing, summary, members, routes, implied, pinned, rows, dates, limits, groups, cycles, self_links, set_aside, problems, notes, .. }| { let _: (figures::matrix::MatrixDrawing, String, Vec<_>, Vec<_>, Vec<figures::matrix::MatrixLink>, Vec<usize>, Vec<f32>, Vec<_>, Vec<commands::matrix::DateLimit>, Vec<_>, Vec<commands::matrix::Cycle>, Vec<_>, Vec<_>, Vec<commands::problems::Problem>, Vec<String>,) = (drawing, summary, members, routes, implied, pinned, rows, dates, limits, groups, cycles, self_links, set_aside, problems, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::matrix::MatrixSettings| { let _: commands::Result<commands::matrix::Matrix> = commands::matrix::matrix(a, b); };
    { use commands::matrix::GroupLevel::{Subgroup, Group, Phase}; }
    let _ = |commands::matrix::MatrixFocus { context, reach }| { let _: (model::RecordId, commands::matrix::Reach,) = (context, reach,); };
    let _ = |commands::matrix::MatrixSettings { site, filter, focus, level, collapse, expand, colour_by, bands, show_implied, show_dates, title, paper, scale }| { let _: (Option<model::RecordId>, Option<model::Query>, Option<commands::matrix::MatrixFocus>, Option<commands::matrix::GroupLevel>, Vec<model::RecordId>, Vec<model::RecordId>, Option<String>, Option<String>, bool, bool, Option<String>, figures::matrix::MatrixPaper, Option<u16>,) = (site, filter, focus, level, collapse, expand, colour_by, bands, show_implied, show_dates, title, paper, scale,); };
    { use commands::matrix::Reach::{Near, Above, Below, AboveAndBelow}; }
    let _ = |commands::matrix::MatrixSite { site }| { let _: (Option<model::RecordId>,) = (site,); };
    let _ = |commands::media::PictureView { id, hash, name, caption, credit, width, height, .. }| { let _: (model::RecordId, String, String, String, String, u32, u32,) = (id, hash, name, caption, credit, width, height,); };
    let _ = |a: &store::Store, b: &model::Record| { let _: commands::Result<Option<commands::media::PictureView>> = commands::media::picture_view(a, b); };
    let _ = |a: &store::Store, b: &model::Record| { let _: commands::Result<Vec<model::Record>> = commands::media::pictures_of(a, b); };
    let _ = |a: &store::Store, b: &model::Record| { let _: commands::Result<Option<String>> = commands::media::cover_of(a, b); };
    let _ = |a: &store::Store, b: &str, c: bool| { let _: commands::Result<(String, Vec<u8>)> = commands::media::displayable(a, b, c); };
    let _ = |commands::media::ArrangePictures { id, field, pictures }| { let _: (model::RecordId, String, Vec<model::RecordId>,) = (id, field, pictures,); };
    let _ = |a: &mut commands::project::Project, b: commands::media::ArrangePictures| { let _: commands::Result<commands::project::Done> = commands::media::arrange_pictures(a, b); };
    let _ = |commands::media::SavePicture { id, path }| { let _: (model::RecordId, PathBuf,) = (id, path,); };
    let _ = |a: &mut commands::project::Project, b: commands::media::SavePicture| { let _: commands::Result<commands::project::Done> = commands::media::save_picture(a, b); };
    let _ = |commands::media::AddPictures { paths, to, field, kind, site, credit }| { let _: (Vec<PathBuf>, Option<model::RecordId>, Option<String>, Option<model::Kind>, Option<model::RecordId>, Option<String>,) = (paths, to, field, kind, site, credit,); };
    let _ = |commands::media::PicturesAdded { pictures, refused, .. }| { let _: (Vec<commands::media::AddedPicture>, Vec<commands::media::RefusedPicture>,) = (pictures, refused,); };
    let _ = |commands::media::AddedPicture { file, id, new, attached_to, .. }| { let _: (String, model::RecordId, bool, Option<commands::project::RecordRef>,) = (file, id, new, attached_to,); };
    let _ = |commands::media::RefusedPicture { file, reason, .. }| { let _: (String, String,) = (file, reason,); };
    let _ = |a: &mut commands::project::Project, b: commands::media::AddPictures| { let _: commands::Result<commands::media::PicturesAdded> = commands::media::add_pictures(a, b); };
    let _ = |commands::merge::MergeRequest { path, dry_run }| { let _: (PathBuf, Option<bool>,) = (path, dry_run,); };
    let _ = |a: &mut commands::project::Project, b: commands::merge::MergeRequest| { let _: commands::Result<commands::merge::MergeReport> = commands::merge::merge_copies(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::merge::MergeRequest| { let _: commands::Result<commands::merge::MergeReport> = commands::merge::preview_merge(a, b); };
    let _ = |commands::merge::Unsettled { conflicts, revived, duplicates, loops, former_units, merges, .. }| { let _: (Vec<commands::merge::ConflictView>, Vec<commands::merge::Revived>, Vec<commands::merge::Twins>, Vec<commands::matrix::Cycle>, Vec<commands::problems::Problem>, Vec<store::Merging>,) = (conflicts, revived, duplicates, loops, former_units, merges,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::merge::Unsettled> = commands::merge::unsettled(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Vec<store::Merging>> = commands::merge::merges(a, b); };
    let _ = |commands::merge::ConflictView { kind, number, field, values, versions, record, title, label, combinable, .. }| { let _: (model::Kind, String, String, Vec<serde_json::Value>, Vec<commands::merge::RivalView>, commands::project::RecordRef, String, String, bool,) = (kind, number, field, values, versions, record, title, label, combinable,); };
    let _ = |commands::merge::RivalView { text, author, time, shown, .. }| { let _: (String, String, String, bool,) = (text, author, time, shown,); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: commands::Result<Vec<commands::merge::ConflictView>> = commands::merge::conflicts_of(a, b); };
    let _ = |commands::merge::ChooseValue { id, field, text }| { let _: (model::RecordId, String, Option<String>,) = (id, field, text,); };
    let _ = |a: &mut commands::project::Project, b: commands::merge::ChooseValue| { let _: commands::Result<commands::project::Done> = commands::merge::choose_value(a, b); };
    let _ = |commands::merge::Revived { record, title, author, time, .. }| { let _: (commands::project::RecordRef, String, String, String,) = (record, title, author, time,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::RecordIds| { let _: commands::Result<commands::project::Done> = commands::merge::keep_records(a, b); };
    let _ = |commands::merge::JoinRecords { sets }| { let _: (Vec<Vec<model::RecordId>>,) = (sets,); };
    let _ = |a: &mut commands::project::Project, b: commands::merge::JoinRecords| { let _: commands::Result<commands::project::Done> = commands::merge::join_records(a, b); };
    let _ = |commands::merge::MergeReport { changes, conflicts, revived, duplicates, loops, files, kinds, actions, latest, sent, notes, .. }| { let _: (usize, Vec<commands::merge::ConflictView>, Vec<commands::merge::Revived>, Vec<commands::merge::Twins>, Vec<commands::matrix::Cycle>, usize, Vec<commands::merge::KindMerged>, usize, Vec<store::Action>, Option<commands::merge::Sent>, Vec<String>,) = (changes, conflicts, revived, duplicates, loops, files, kinds, actions, latest, sent, notes,); };
    let _ = |commands::merge::KindMerged { kind, plural, added, changed, deleted, .. }| { let _: (model::Kind, String, usize, usize, usize,) = (kind, plural, added, changed, deleted,); };
    let _ = |commands::merge::Sent { changes, files, .. }| { let _: (usize, usize,) = (changes, files,); };
    let _ = |commands::merge::Twins { kind, number, title, records, differences, agree, .. }| { let _: (model::Kind, String, String, Vec<commands::merge::Twin>, Vec<commands::merge::Difference>, bool,) = (kind, number, title, records, differences, agree,); };
    let _ = |commands::merge::Twin { record, author, time, unrecorded, .. }| { let _: (commands::project::RecordRef, String, String, bool,) = (record, author, time, unrecorded,); };
    let _ = |commands::merge::Difference { label, values, .. }| { let _: (String, Vec<String>,) = (label, values,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfRecord| { let _: commands::Result<String> = commands::merge::free_number(a, b); };
    let _ = |a: commands::museum::Procedure| { let _: &str = commands::museum::Procedure::term(a); };
    { use commands::museum::Procedure::{Entry, Acquisition, Movement, Inventory, ConditionCheck, Conservation, LoanIn, LoanOut, Return, Exit, Deaccession}; }
    let _ = |commands::museum::Whereabouts { text, path, away, event, since, due, .. }| { let _: (String, Vec<commands::project::RecordRef>, bool, Option<commands::project::RecordRef>, Option<String>, Option<String>,) = (text, path, away, event, since, due,); };
    let _ = |commands::museum::ProvenanceStep { text, holder, dating, out_of_order, .. }| { let _: (String, String, Option<model::dating::Dating>, bool,) = (text, holder, dating, out_of_order,); };
    let _ = |commands::museum::Accession { ids, number, values }| { let _: (Vec<model::RecordId>, Option<String>, Vec<(String, String)>,) = (ids, number, values,); };
    let _ = |commands::museum::Accessioned { objects, event, notes, .. }| { let _: (Vec<commands::project::RecordRef>, String, Vec<String>,) = (objects, event, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::Accession| { let _: commands::Result<commands::museum::Accessioned> = commands::museum::accession(a, b); };
    let _ = |commands::museum::RecordEvent { procedure, ids, values }| { let _: (commands::museum::Procedure, Vec<model::RecordId>, Vec<(String, String)>,) = (procedure, ids, values,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::RecordEvent| { let _: commands::Result<commands::records::Stored> = commands::museum::record_event(a, b); };
    let _ = |commands::museum::Due { event, r#type, party, due, days_overdue, objects, .. }| { let _: (commands::project::RecordRef, String, Option<String>, String, i64, Vec<commands::project::RecordRef>,) = (event, r#type, party, due, days_overdue, objects,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::AsOf| { let _: commands::Result<Vec<commands::museum::Due>> = commands::museum::due(a, b); };
    let _ = |commands::museum::ListGaps { query, limit }| { let _: (model::Query, Option<usize>,) = (query, limit,); };
    let _ = |commands::museum::Gaps { objects, complete, gaps, .. }| { let _: (usize, usize, Vec<commands::museum::Gap>,) = (objects, complete, gaps,); };
    let _ = |commands::museum::Gap { lacking, field, count, objects, .. }| { let _: (String, Option<String>, usize, Vec<commands::project::RecordRef>,) = (lacking, field, count, objects,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::ListGaps| { let _: commands::Result<commands::museum::Gaps> = commands::museum::gaps(a, b); };
    let _ = |commands::museum::AsOf { day }| { let _: (Option<String>,) = (day,); };
    let _ = |commands::museum::StoreLocation { place, depth, .. }| { let _: (commands::project::RecordRef, usize,) = (place, depth,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::AsOf| { let _: commands::Result<Vec<commands::museum::StoreLocation>> = commands::museum::store_tree(a, b); };
    let _ = |commands::museum::Held { object, place, away, .. }| { let _: (commands::project::RecordRef, commands::project::RecordRef, Option<String>,) = (object, place, away,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::OnDay| { let _: commands::Result<Vec<commands::museum::Held>> = commands::museum::contents(a, b); };
    let _ = |commands::museum::TakeInventory { place, scanned, move_misplaced }| { let _: (model::RecordId, Vec<String>, bool,) = (place, scanned, move_misplaced,); };
    let _ = |commands::museum::Misplaced { object, seen_in, expected, .. }| { let _: (commands::project::RecordRef, commands::project::RecordRef, String,) = (object, seen_in, expected,); };
    let _ = |commands::museum::Inventory { found, missing, misplaced, unknown, .. }| { let _: (Vec<commands::project::RecordRef>, Vec<commands::museum::Held>, Vec<commands::museum::Misplaced>, Vec<String>,) = (found, missing, misplaced, unknown,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::TakeInventory| { let _: commands::Result<commands::museum::Inventory> = commands::museum::compare_inventory(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::TakeInventory| { let _: commands::Result<commands::museum::Inventory> = commands::museum::record_inventory(a, b); };
    let _ = |commands::museum::OnDay { id, day }| { let _: (model::RecordId, Option<String>,) = (id, day,); };
    let _ = |commands::museum::CollectionSummary { whereabouts, origin, provenance, events, objects, .. }| { let _: (Option<commands::museum::Whereabouts>, Vec<commands::project::RecordRef>, Vec<commands::museum::ProvenanceStep>, Vec<commands::museum::EventLine>, Vec<commands::project::RecordRef>,) = (whereabouts, origin, provenance, events, objects,); };
    let _ = |commands::museum::EventLine { event, day, r#type, detail, .. }| { let _: (commands::project::RecordRef, String, String, String,) = (event, day, r#type, detail,); };
    let _ = |a: &mut commands::project::Project, b: commands::museum::OnDay| { let _: commands::Result<commands::museum::CollectionSummary> = commands::museum::collection_summary(a, b); };
    let _ = |a: &Path, b: &[&'static str]| { let _: commands::Result<&str> = commands::output::format_of(a, b); };
    let _ = |a: &Path, b: &[u8]| { let _: commands::Result<()> = commands::output::write_bytes(a, b); };
    let _ = |a: &[u8]| { let _: commands::Result<String> = commands::output::decode_input(a); };
    { use commands::paper::PaperLayout::{Sheets, Register, Labels, Catalogue, ExhibitionLabels, Forms}; }
    let _ = |commands::paper::PaperJob { query, ids, layout }| { let _: (model::Query, Vec<model::RecordId>, commands::paper::PaperLayout,) = (query, ids, layout,); };
    let _ = |commands::paper::PreviewPaper { job, part }| { let _: (commands::paper::PaperJob, usize,) = (job, part,); };
    let _ = |commands::paper::PaperPreview { pages, part, parts, notes, .. }| { let _: (Vec<String>, usize, usize, Vec<String>,) = (pages, part, parts, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::paper::PreviewPaper| { let _: commands::Result<commands::paper::PaperPreview> = commands::paper::preview_paper(a, b); };
    let _ = |commands::paper::PrintPaper { job, path }| { let _: (commands::paper::PaperJob, PathBuf,) = (job, path,); };
    let _ = |commands::paper::Printed { records, pages, notes, .. }| { let _: (usize, usize, Vec<String>,) = (records, pages, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::paper::PrintPaper| { let _: commands::Result<commands::paper::Printed> = commands::paper::print_paper(a, b); };
    let _ = |a: commands::problems::ProblemKind| { let _: (&str, &str) = commands::problems::ProblemKind::words(a); };
    let _ = |a: commands::problems::ProblemKind| { let _: bool = commands::problems::ProblemKind::is_fault(a); };
    { use commands::problems::ProblemKind::{Conflict, FormerUnit, Loop, Nesting, SelfLink, AcrossSites, PhaseOrder, DateOrder, EventOrder, Duplicate, Misfit, BrokenLink, Required, Unrecorded, Revived, NoSite, FillWithoutCut, Unrelated}; }
    let _ = |commands::problems::Problem { kind, message, record, field, .. }| { let _: (commands::problems::ProblemKind, String, commands::project::RecordRef, Option<String>,) = (kind, message, record, field,); };
    let _ = |commands::problems::CheckProject { site }| { let _: (Option<model::RecordId>,) = (site,); };
    let _ = |commands::problems::ProblemGroup { kind, title, repair, fault, problems, .. }| { let _: (commands::problems::ProblemKind, String, String, bool, Vec<commands::problems::Problem>,) = (kind, title, repair, fault, problems,); };
    let _ = |commands::problems::Check { cycles, self_links, unrecorded, conflicts, faults, groups, .. }| { let _: (Vec<commands::matrix::Cycle>, Vec<String>, Vec<String>, Vec<commands::merge::ConflictView>, usize, Vec<commands::problems::ProblemGroup>,) = (cycles, self_links, unrecorded, conflicts, faults, groups,); };
    let _ = |a: &mut commands::project::Project, b: commands::problems::CheckProject| { let _: commands::Result<commands::problems::Check> = commands::problems::check(a, b); };
    let _ = |a: &Path, b: &str| { let _: commands::Result<commands::project::Project> = commands::project::Project::open(a, b); };
    let _ = |a: &commands::project::NewProject, b: &str| { let _: commands::Result<commands::project::Project> = commands::project::Project::create(a, b); };
    let _ = |commands::project::Project { store, author, progress }| { let _: (store::Store, String, commands::Progress,) = (store, author, progress,); };
    let _ = |commands::project::Done { notes, .. }| { let _: (Vec<String>,) = (notes,); };
    let _ = |commands::project::NewProject { path, name, crs, like, demo }| { let _: (PathBuf, Option<String>, Option<String>, Option<PathBuf>, Option<bool>,) = (path, name, crs, like, demo,); };
    let _ = |commands::project::Overview { name, path, read_only, author, revision, kinds, conflicts, undo, redo, .. }| { let _: (String, PathBuf, bool, String, i64, Vec<commands::project::KindSummary>, usize, Option<store::Action>, Option<store::Action>,) = (name, path, read_only, author, revision, kinds, conflicts, undo, redo,); };
    let _ = |commands::project::KindSummary { kind, singular, plural, per_site, count, .. }| { let _: (model::Kind, String, String, bool, usize,) = (kind, singular, plural, per_site, count,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::project::Overview> = commands::project::overview(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<i64> = commands::project::revision(a, b); };
    let _ = |commands::project::RecordRef { id, kind, number, name, site, live, .. }| { let _: (model::RecordId, model::Kind, String, String, Option<model::RecordId>, bool,) = (id, kind, number, name, site, live,); };
    let _ = |a: &store::Store| { let _: commands::Result<commands::publication::Publisher> = commands::publication::Publisher::new(a); };
    let _ = |a: &mut commands::publication::Publisher, b: Vec<model::Record>| { let _: commands::Result<Vec<model::Record>> = commands::publication::Publisher::publish_all(a, b); };
    let _ = |a: &mut commands::publication::Publisher, b: model::Record| { let _: commands::Result<Option<model::Record>> = commands::publication::Publisher::publish(a, b); };
    let _ = |a: &commands::publication::Publisher| { let _: Vec<String> = commands::publication::Publisher::notes(a); };
    let _ = |commands::records::OfKind { kind }| { let _: (model::Kind,) = (kind,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfKind| { let _: commands::Result<Vec<model::Field>> = commands::records::fields(a, b); };
    let _ = |commands::records::Window { query, offset, limit }| { let _: (model::Query, usize, usize,) = (query, offset, limit,); };
    let _ = |commands::records::Page { total, rows, .. }| { let _: (usize, Vec<commands::records::TableRow>,) = (total, rows,); };
    let _ = |commands::records::TableRow { id, cells, picture, unrecorded, flagged, .. }| { let _: (model::RecordId, BTreeMap<String, String>, Option<String>, bool, bool,) = (id, cells, picture, unrecorded, flagged,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::Window| { let _: commands::Result<commands::records::Page> = commands::records::page(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::records::Window| { let _: commands::Result<Vec<model::RecordId>> = commands::records::ids(a, b); };
    let _ = |commands::records::Locate { query, id }| { let _: (model::Query, model::RecordId,) = (query, id,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::Locate| { let _: commands::Result<Option<usize>> = commands::records::position(a, b); };
    let _ = |commands::records::Complete { kind, field, text, site }| { let _: (model::Kind, Option<String>, String, Option<model::RecordId>,) = (kind, field, text, site,); };
    let _ = |commands::records::Suggestion { text, detail, depth, .. }| { let _: (String, String, usize,) = (text, detail, depth,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::Complete| { let _: commands::Result<Vec<commands::records::Suggestion>> = commands::records::complete(a, b); };
    let _ = |a: model::RecordId| { let _: String = commands::records::label_code(a); };
    let _ = |commands::records::SearchText { text }| { let _: (String,) = (text,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::SearchText| { let _: commands::Result<Vec<commands::project::RecordRef>> = commands::records::find_anything(a, b); };
    let _ = |commands::records::NewRecord { kind, site, number, like, part, values }| { let _: (model::Kind, Option<model::RecordId>, Option<String>, Option<model::RecordId>, Option<bool>, Option<Vec<(String, String)>>,) = (kind, site, number, like, part, values,); };
    let _ = |commands::records::Stored { id, number, created, notes, .. }| { let _: (model::RecordId, String, bool, Vec<String>,) = (id, number, created, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::NewRecord| { let _: commands::Result<String> = commands::records::next_number(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::records::NewRecord| { let _: commands::Result<commands::records::Stored> = commands::records::create_record(a, b); };
    let _ = |commands::records::EditField { ids, field, text }| { let _: (Vec<model::RecordId>, String, String,) = (ids, field, text,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::EditField| { let _: commands::Result<commands::project::Done> = commands::records::edit_field(a, b); };
    let _ = |commands::records::TypeField { id, field, text, was }| { let _: (model::RecordId, String, String, Option<String>,) = (id, field, text, was,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::TypeField| { let _: commands::Result<commands::project::Done> = commands::records::type_field(a, b); };
    let _ = |commands::records::SetRecord { kind, site, number, values }| { let _: (model::Kind, Option<model::RecordId>, String, Vec<(String, String)>,) = (kind, site, number, values,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::SetRecord| { let _: commands::Result<commands::records::Stored> = commands::records::set_record(a, b); };
    let _ = |commands::records::OfQuery { query }| { let _: (model::Query,) = (query,); };
    let _ = |commands::records::Facet { field, label, values, more, .. }| { let _: (String, String, Vec<commands::records::FacetValue>, usize,) = (field, label, values, more,); };
    let _ = |commands::records::FacetValue { label, name, count, condition, .. }| { let _: (String, Option<String>, usize, model::Condition,) = (label, name, count, condition,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfQuery| { let _: commands::Result<Vec<commands::records::Facet>> = commands::records::facets(a, b); };
    let _ = |commands::records::OfRecord { id }| { let _: (model::RecordId,) = (id,); };
    let _ = |commands::records::Form { record, trashed, unrecorded, entries, conflicts, relations, backlinks, picture, .. }| { let _: (commands::project::RecordRef, bool, bool, Vec<commands::records::FormEntry>, Vec<commands::merge::ConflictView>, Vec<commands::relations::RelationView>, Vec<commands::records::Backlinks>, Option<commands::media::PictureView>,) = (record, trashed, unrecorded, entries, conflicts, relations, backlinks, picture,); };
    let _ = |commands::records::FormEntry { field, text, understood, flag, links, pictures, .. }| { let _: (model::Field, String, Option<String>, Option<String>, Vec<commands::project::RecordRef>, Vec<commands::media::PictureView>,) = (field, text, understood, flag, links, pictures,); };
    let _ = |commands::records::Backlinks { kind, field, total, records, .. }| { let _: (model::Kind, String, usize, Vec<commands::project::RecordRef>,) = (kind, field, total, records,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::OfRecord| { let _: commands::Result<commands::records::Form> = commands::records::form(a, b); };
    let _ = |commands::records::Understand { kind, field, text }| { let _: (model::Kind, String, String,) = (kind, field, text,); };
    let _ = |commands::records::Understanding { understood, flag, .. }| { let _: (Option<String>, Option<String>,) = (understood, flag,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::Understand| { let _: commands::Result<commands::records::Understanding> = commands::records::understand(a, b); };
    let _ = |commands::records::ListRecords { query, limit }| { let _: (model::Query, Option<usize>,) = (query, limit,); };
    let _ = |a: &model::Value, b: &mut store::Numbers| { let _: serde_json::Value = commands::records::plain_json(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::records::ListRecords| { let _: commands::Result<Vec<serde_json::Value>> = commands::records::list_records(a, b); };
    let _ = |a: &store::Store, b: model::Kind, c: Option<model::RecordId>, d: &str| { let _: commands::Result<Option<model::Record>> = commands::records::find_by_number(a, b, c, d); };
    let _ = |a: &store::Store, b: model::Kind, c: Option<model::RecordId>, d: &str| { let _: commands::Result<model::Record> = commands::records::require_by_number(a, b, c, d); };
    let _ = |a: &mut store::Writer, b: Option<model::RecordId>, c: &str, d: &mut Vec<String>| { let _: commands::Result<model::Record> = commands::records::context_or_placeholder(a, b, c, d); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: commands::Result<model::Record> = commands::records::live_record(a, b); };
    let _ = |a: &model::Schema, b: model::Kind, c: &str| { let _: commands::Result<&model::Field> = commands::records::require_field(a, b, c); };
    let _ = |a: model::Kind| { let _: commands::Result<()> = commands::records::require_recorded(a); };
    let _ = |commands::records::RecordIds { ids }| { let _: (Vec<model::RecordId>,) = (ids,); };
    let _ = |a: &mut commands::project::Project, b: commands::records::RecordIds| { let _: commands::Result<Vec<String>> = commands::records::dependants(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::records::RecordIds| { let _: commands::Result<commands::project::Done> = commands::records::delete_records(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::records::RecordIds| { let _: commands::Result<commands::project::Done> = commands::records::restore_records(a, b); };
    let _ = |commands::records::TrashedRecord { record, time, author, .. }| { let _: (commands::project::RecordRef, String, String,) = (record, time, author,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Vec<commands::records::TrashedRecord>> = commands::records::trash(a, b); };
    let _ = |a: &mut commands::project::Project, b: &str, c: serde_json::Value| { let _: commands::Result<Vec<u8>> = commands::registry::call(a, b, c); };
    let _ = || { let _: commands::Result<String> = commands::registry::typescript(); };
    let _ = |commands::relations::RelationView { id, r#type, other, uncertain, set_aside, note, .. }| { let _: (model::RecordId, model::RelationType, commands::project::RecordRef, bool, bool, String,) = (id, r#type, other, uncertain, set_aside, note,); };
    let _ = |a: &store::Store, b: model::RecordId| { let _: commands::Result<Vec<commands::relations::RelationView>> = commands::relations::relations_of(a, b); };
    let _ = |commands::relations::Relate { site, from, relation, to, uncertain, note }| { let _: (Option<model::RecordId>, String, model::RelationType, String, Option<bool>, Option<String>,) = (site, from, relation, to, uncertain, note,); };
    let _ = |a: &mut commands::project::Project, b: commands::relations::Relate| { let _: commands::Result<commands::project::Done> = commands::relations::relate(a, b); };
    let _ = |a: &store::Store, b: &model::Relation| { let _: String = commands::relations::sentence(a, b); };
    let _ = |a: &mut store::Writer, b: &model::Relation| { let _: commands::Result<bool> = commands::relations::add(a, b); };
    let _ = |commands::relations::ChangeRelation { id, uncertain, set_aside, note, remove }| { let _: (model::RecordId, Option<bool>, Option<bool>, Option<String>, Option<bool>,) = (id, uncertain, set_aside, note, remove,); };
    let _ = |a: &mut commands::project::Project, b: commands::relations::ChangeRelation| { let _: commands::Result<commands::project::Done> = commands::relations::change_relation(a, b); };
    let _ = |a: &mut store::Writer, b: &str, c: &str| { let _: commands::Result<bool> = commands::saved::remove(a, b, c); };
    let _ = |commands::saved::SavedItem { category, name, content }| { let _: (String, String, serde_json::Value,) = (category, name, content,); };
    let _ = |commands::saved::SavedCategory { category }| { let _: (String,) = (category,); };
    let _ = |commands::saved::SavedName { category, name }| { let _: (String, String,) = (category, name,); };
    let _ = |a: &mut commands::project::Project, b: commands::saved::SavedCategory| { let _: commands::Result<Vec<commands::saved::SavedItem>> = commands::saved::saved_items(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::saved::SavedItem| { let _: commands::Result<commands::project::Done> = commands::saved::save_item(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::saved::SavedName| { let _: commands::Result<commands::project::Done> = commands::saved::forget_item(a, b); };
    let _ = || { let _: commands::session::Preferences = commands::session::Preferences::load(); };
    let _ = |a: &commands::session::Preferences| { let _: commands::Result<()> = commands::session::Preferences::save(a); };
    let _ = |a: &commands::session::Preferences| { let _: String = commands::session::Preferences::author_name(a); };
    let _ = |commands::session::Preferences { author, theme, recent, exchange_folders }| { let _: (String, commands::session::Theme, Vec<PathBuf>, BTreeMap<String, PathBuf>,) = (author, theme, recent, exchange_folders,); };
    { use commands::session::Theme::{System, Light, Dark}; }
    let _ = || { let _: PathBuf = commands::session::home(); };
    let _ = |a: &commands::session::Session, b: &str, c: serde_json::Value, d: u32| { let _: commands::Result<Vec<u8>> = commands::session::Session::call(a, b, c, d); };
    let _ = |commands::session::SessionState { path, author, theme, recent, version, exchange_folder, .. }| { let _: (Option<PathBuf>, String, commands::session::Theme, Vec<commands::session::RecentProject>, String, Option<PathBuf>,) = (path, author, theme, recent, version, exchange_folder,); };
    let _ = |commands::session::RecentProject { path, name, present, .. }| { let _: (PathBuf, String, bool,) = (path, name, present,); };
    let _ = |a: &commands::session::Session, b: commands::project::Nothing| { let _: commands::Result<commands::session::SessionState> = commands::session::session_state(a, b); };
    let _ = |commands::session::OpenProject { path }| { let _: (PathBuf,) = (path,); };
    let _ = |a: &commands::session::Session, b: commands::session::OpenProject| { let _: commands::Result<commands::project::Done> = commands::session::open_project(a, b); };
    let _ = |a: &commands::session::Session, b: commands::project::NewProject| { let _: commands::Result<commands::project::Done> = commands::session::new_project(a, b); };
    let _ = |a: &commands::session::Session, b: commands::project::Nothing| { let _: commands::Result<commands::project::Done> = commands::session::open_demo(a, b); };
    let _ = |a: &commands::session::Session, b: commands::project::Nothing| { let _: commands::Result<Vec<commands::backups::Backup>> = commands::session::list_backups(a, b); };
    let _ = |a: &commands::session::Session, b: commands::backups::RestoreBackup| { let _: commands::Result<commands::project::Done> = commands::session::restore_backup(a, b); };
    let _ = |a: &commands::session::Session, b: commands::session::OpenProject| { let _: commands::Result<commands::project::Done> = commands::session::remember_exchange_folder(a, b); };
    let _ = |a: &commands::session::Session, b: commands::project::Nothing| { let _: commands::Result<commands::project::Done> = commands::session::close_project(a, b); };
    let _ = |commands::session::ChangePreferences { author, theme }| { let _: (Option<String>, Option<commands::session::Theme>,) = (author, theme,); };
    let _ = |a: &commands::session::Session, b: commands::session::ChangePreferences| { let _: commands::Result<commands::project::Done> = commands::session::change_preferences(a, b); };
    let _ = |commands::session::OfTask { task }| { let _: (u32,) = (task,); };
    let _ = |a: &commands::session::Session, b: commands::session::OfTask| { let _: commands::Result<Option<commands::ProgressReport>> = commands::session::task_progress(a, b); };
    let _ = |a: &commands::session::Session, b: commands::session::OfTask| { let _: commands::Result<commands::project::Done> = commands::session::cancel_task(a, b); };
    let _ = |commands::setup::FieldChanges { label, r#type, section, prompt, unit, list, target, only_for, required, hidden, in_table, unique, private, before, after }| { let _: (Option<String>, Option<model::FieldType>, Option<String>, Option<String>, Option<String>, Option<String>, Option<model::Kind>, Option<Vec<String>>, Option<bool>, Option<bool>, Option<bool>, Option<bool>, Option<bool>, Option<String>, Option<String>,) = (label, r#type, section, prompt, unit, list, target, only_for, required, hidden, in_table, unique, private, before, after,); };
    let _ = |commands::setup::PutField { kind, field, changes }| { let _: (model::Kind, Option<String>, commands::setup::FieldChanges,) = (kind, field, changes,); };
    let _ = |commands::setup::FieldStored { key, notes, .. }| { let _: (String, Vec<String>,) = (key, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::PutField| { let _: commands::Result<commands::setup::FieldStored> = commands::setup::put_field(a, b); };
    let _ = |commands::setup::OfField { kind, field }| { let _: (model::Kind, String,) = (kind, field,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::OfField| { let _: commands::Result<commands::project::Done> = commands::setup::remove_field(a, b); };
    let _ = |commands::setup::SettingsView { name, crs, crs_name, dating, accession_pattern, .. }| { let _: (String, String, String, model::dating::DatingRules, String,) = (name, crs, crs_name, dating, accession_pattern,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::setup::SettingsView> = commands::setup::settings(a, b); };
    let _ = |commands::setup::ChangeSettings { name, crs, dating, accession_pattern }| { let _: (Option<String>, Option<String>, Option<model::dating::DatingRules>, Option<String>,) = (name, crs, dating, accession_pattern,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::ChangeSettings| { let _: commands::Result<commands::project::Done> = commands::setup::change_settings(a, b); };
    let _ = |commands::setup::ImportTerms { list, path }| { let _: (String, PathBuf,) = (list, path,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::ImportTerms| { let _: commands::Result<commands::project::Done> = commands::setup::import_terms(a, b); };
    let _ = |commands::setup::ListSummary { name, terms, used_by, .. }| { let _: (String, usize, Vec<String>,) = (name, terms, used_by,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Vec<commands::setup::ListSummary>> = commands::setup::term_lists(a, b); };
    let _ = |commands::setup::OfList { list }| { let _: (String,) = (list,); };
    let _ = |commands::setup::TermView { label, parent, depth, uses, listed, .. }| { let _: (String, Option<String>, usize, usize, bool,) = (label, parent, depth, uses, listed,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::OfList| { let _: commands::Result<Vec<commands::setup::TermView>> = commands::setup::terms(a, b); };
    let _ = |commands::setup::PutTerms { list, terms }| { let _: (String, Vec<model::Term>,) = (list, terms,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::PutTerms| { let _: commands::Result<commands::project::Done> = commands::setup::put_terms(a, b); };
    let _ = |commands::setup::OfTerm { list, label }| { let _: (String, String,) = (list, label,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::OfTerm| { let _: commands::Result<commands::project::Done> = commands::setup::remove_term(a, b); };
    let _ = |commands::setup::MergeTerms { list, from, into }| { let _: (String, String, String,) = (list, from, into,); };
    let _ = |a: &mut commands::project::Project, b: commands::setup::MergeTerms| { let _: commands::Result<commands::project::Done> = commands::setup::merge_terms(a, b); };
    let _ = |commands::shapes::LeftOut { record, picture, reason, .. }| { let _: (commands::project::RecordRef, String, String,) = (record, picture, reason,); };
    let _ = |a: &Path, b: &commands::Progress| { let _: commands::Result<commands::shapes::FolderShapes> = commands::shapes::FolderShapes::read(a, b); };
    let _ = |a: &commands::shapes::FolderShapes, b: usize| { let _: Vec<f32> = commands::shapes::FolderShapes::distances_from(a, b); };
    let _ = |commands::shapes::FolderShapes { names, outlines, left_out, .. }| { let _: (Vec<String>, Vec<Vec<[f32; 2]>>, Vec<commands::shapes::FileLeftOut>,) = (names, outlines, left_out,); };
    let _ = |commands::shapes::FileLeftOut { name, reason, .. }| { let _: (String, String,) = (name, reason,); };
    let _ = |commands::shapes::OutlineCorrection { sensitivity, pick, drawn, excluded }| { let _: (f32, Option<[f32; 2]>, Vec<[f32; 2]>, bool,) = (sensitivity, pick, drawn, excluded,); };
    let _ = |commands::shapes::OutlinesOf { record }| { let _: (model::RecordId,) = (record,); };
    let _ = |commands::shapes::CorrectedPicture { picture, correction, .. }| { let _: (commands::media::PictureView, commands::shapes::OutlineCorrection,) = (picture, correction,); };
    let _ = |a: &mut commands::project::Project, b: commands::shapes::OutlinesOf| { let _: commands::Result<Vec<commands::shapes::CorrectedPicture>> = commands::shapes::outline_corrections(a, b); };
    let _ = |commands::shapes::CorrectOutline { picture, correction }| { let _: (model::RecordId, commands::shapes::OutlineCorrection,) = (picture, correction,); };
    let _ = |commands::shapes::TracedOutline { points, reason, .. }| { let _: (Vec<[f32; 2]>, Option<String>,) = (points, reason,); };
    let _ = |a: &mut commands::project::Project, b: commands::shapes::CorrectOutline| { let _: commands::Result<commands::shapes::TracedOutline> = commands::shapes::trace_outline(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::shapes::CorrectOutlines| { let _: commands::Result<commands::project::Done> = commands::shapes::correct_outlines(a, b); };
    let _ = |commands::shapes::CorrectOutlines { pictures }| { let _: (Vec<commands::shapes::CorrectOutline>,) = (pictures,); };
    let _ = |commands::shapes::FindSimilarShapes { record, limit }| { let _: (model::RecordId, Option<usize>,) = (record, limit,); };
    let _ = |commands::shapes::SimilarShapes { nearest, compared, left_out, .. }| { let _: (Vec<commands::shapes::SimilarShape>, usize, usize,) = (nearest, compared, left_out,); };
    let _ = |commands::shapes::SimilarShape { record, cover, distance, .. }| { let _: (commands::project::RecordRef, Option<String>, f32,) = (record, cover, distance,); };
    let _ = |a: &mut commands::project::Project, b: commands::shapes::FindSimilarShapes| { let _: commands::Result<commands::shapes::SimilarShapes> = commands::shapes::similar_shapes(a, b); };
    let _ = |commands::showcase::BaseLayer { path, crs, without_coastlines }| { let _: (Option<PathBuf>, Option<String>, bool,) = (path, crs, without_coastlines,); };
    let _ = |commands::showcase::Family { name, cards }| { let _: (String, Vec<model::RecordId>,) = (name, cards,); };
    let _ = |commands::showcase::PlaceRectangles { source, keep_order, path }| { let _: (PathBuf, bool, PathBuf,) = (source, keep_order, path,); };
    let _ = |commands::showcase::Placed { rectangles, mean_displacement, .. }| { let _: (usize, f64,) = (rectangles, mean_displacement,); };
    let _ = |a: commands::showcase::PlaceRectangles| { let _: commands::Result<commands::showcase::Placed> = commands::showcase::place_rectangles(a); };
    let _ = |commands::showcase::FigureWritten { path, pages, notes, .. }| { let _: (PathBuf, usize, Vec<String>,) = (path, pages, notes,); };
    { use commands::showcase::CardLayout::{Sheets, Press}; }
    let _ = |commands::showcase::CardEdit { name, text, crop }| { let _: (Option<String>, Option<String>, Option<figures::cards::Crop>,) = (name, text, crop,); };
    let _ = |commands::showcase::DeckSettings { query, limit, title, theme, size, layout, paper, backs, offset, rules, name_field, text_field, category_field, family_field, families, edits, icons, base }| { let _: (model::Query, Option<usize>, String, figures::cards::CardTheme, figures::cards::CardSize, commands::showcase::CardLayout, figures::paper::PageSize, bool, [f32; 2], String, String, String, String, String, Vec<commands::showcase::Family>, BTreeMap<model::RecordId, commands::showcase::CardEdit>, BTreeMap<String, String>, commands::showcase::BaseLayer,) = (query, limit, title, theme, size, layout, paper, backs, offset, rules, name_field, text_field, category_field, family_field, families, edits, icons, base,); };
    let _ = |commands::showcase::CardSummary { record, name, text, family, picture, flaws, .. }| { let _: (commands::project::RecordRef, String, String, usize, Option<String>, Vec<String>,) = (record, name, text, family, picture, flaws,); };
    let _ = |commands::showcase::DeckPlan { cards, families, categories, standard, pages, notes, .. }| { let _: (Vec<commands::showcase::CardSummary>, Vec<(String, String)>, Vec<String>, bool, usize, Vec<String>,) = (cards, families, categories, standard, pages, notes,); };
    let _ = |commands::showcase::OfDeck { settings }| { let _: (commands::showcase::DeckSettings,) = (settings,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::OfDeck| { let _: commands::Result<commands::showcase::DeckPlan> = commands::showcase::deck_plan(a, b); };
    let _ = |commands::showcase::PreviewDeck { settings, index, page }| { let _: (commands::showcase::DeckSettings, usize, bool,) = (settings, index, page,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::PreviewDeck| { let _: commands::Result<String> = commands::showcase::preview_deck(a, b); };
    let _ = |commands::showcase::ExportDeck { settings, path, page, test_page }| { let _: (commands::showcase::DeckSettings, PathBuf, Option<usize>, Option<bool>,) = (settings, path, page, test_page,); };
    let _ = |commands::showcase::DeckWritten { written, cards, preflight, .. }| { let _: (commands::showcase::FigureWritten, usize, Vec<commands::showcase::CardSummary>,) = (written, cards, preflight,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::ExportDeck| { let _: commands::Result<commands::showcase::DeckWritten> = commands::showcase::export_deck(a, b); };
    let _ = |commands::showcase::ReadIcon { path }| { let _: (PathBuf,) = (path,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::ReadIcon| { let _: commands::Result<String> = commands::showcase::read_icon(a, b); };
    let _ = |commands::showcase::GlyphSettings { query, title, r#type, shape, colour, size, logarithmic, fields, by, period, periods, paper }| { let _: (model::Query, String, figures::glyphs::GlyphType, String, String, String, bool, Vec<String>, String, String, Vec<String>, figures::paper::PageSize,) = (query, title, r#type, shape, colour, size, logarithmic, fields, by, period, periods, paper,); };
    let _ = |commands::showcase::PreviewGlyphs { settings, part }| { let _: (commands::showcase::GlyphSettings, usize,) = (settings, part,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::PreviewGlyphs| { let _: commands::Result<commands::paper::PaperPreview> = commands::showcase::preview_glyphs(a, b); };
    let _ = |commands::showcase::ExportGlyphs { settings, path, singles }| { let _: (commands::showcase::GlyphSettings, PathBuf, Option<bool>,) = (settings, path, singles,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::ExportGlyphs| { let _: commands::Result<commands::showcase::FigureWritten> = commands::showcase::export_glyphs(a, b); };
    { use commands::showcase::PosterLayout::{Glyphs, Cards, Stacks, Ring, Grid}; }
    { use commands::showcase::PosterSize::{A0, A1, A2, A3, A4}; }
    let _ = |commands::showcase::PosterSettings { layout, glyphs, cards, subtitle, credit, size, landscape, tiles, keep_order, symbol_size, nudges, base }| { let _: (commands::showcase::PosterLayout, commands::showcase::GlyphSettings, commands::showcase::DeckSettings, String, String, commands::showcase::PosterSize, Option<bool>, Option<figures::paper::PageSize>, bool, Option<f32>, BTreeMap<model::RecordId, [f32; 2]>, commands::showcase::BaseLayer,) = (layout, glyphs, cards, subtitle, credit, size, landscape, tiles, keep_order, symbol_size, nudges, base,); };
    let _ = |commands::showcase::OfPoster { settings }| { let _: (commands::showcase::PosterSettings,) = (settings,); };
    let _ = |commands::showcase::PosterPreview { picture, symbols, notes, .. }| { let _: (String, Vec<(model::RecordId, String, [f32; 4])>, Vec<String>,) = (picture, symbols, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::OfPoster| { let _: commands::Result<commands::showcase::PosterPreview> = commands::showcase::preview_poster(a, b); };
    let _ = |commands::showcase::ExportPoster { settings, path }| { let _: (commands::showcase::PosterSettings, PathBuf,) = (settings, path,); };
    let _ = |a: &mut commands::project::Project, b: commands::showcase::ExportPoster| { let _: commands::Result<commands::showcase::FigureWritten> = commands::showcase::export_poster(a, b); };
    let _ = |a: &store::Store, b: Option<&str>| { let _: commands::Result<Option<model::RecordId>> = commands::sites::resolve(a, b); };
    let _ = |a: &store::Store, b: model::Kind, c: Option<&str>| { let _: commands::Result<Option<model::RecordId>> = commands::sites::resolve_for(a, b, c); };
    let _ = |a: &store::Store, b: Option<&str>| { let _: commands::Result<Option<model::RecordId>> = commands::sites::resolve_excavated(a, b); };
    let _ = |a: &store::Store| { let _: commands::Result<Vec<Option<model::RecordId>>> = commands::sites::with_contexts(a); };
    let _ = |commands::sites::SiteSummary { id, number, name, contexts, .. }| { let _: (Option<model::RecordId>, String, String, usize,) = (id, number, name, contexts,); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Vec<commands::sites::SiteSummary>> = commands::sites::sites(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<Vec<store::Damage>> = commands::soundness::verify_file(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::project::Nothing| { let _: commands::Result<commands::project::Done> = commands::soundness::repair_records(a, b); };
    let _ = |commands::tables::TableChoices { groupings, quantities, suggested, .. }| { let _: (Vec<(String, String)>, Vec<(String, String)>, commands::tables::TableSource,) = (groupings, quantities, suggested,); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::TableSource| { let _: commands::Result<commands::tables::TableChoices> = commands::tables::table_choices(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::TableSource| { let _: commands::Result<Vec<String>> = commands::tables::table_periods(a, b); };
    let _ = |commands::tables::WriteGroups { figure, side, field }| { let _: (commands::tables::TableFigure, commands::tables::TableSide, String,) = (figure, side, field,); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::WriteGroups| { let _: commands::Result<commands::project::Done> = commands::tables::write_groups(a, b); };
    let _ = |commands::tables::Orderliness { disorder, gamma, relations, contradicted, contradictions, .. }| { let _: (f64, f64, usize, usize, Vec<[String; 2]>,) = (disorder, gamma, relations, contradicted, contradictions,); };
    let _ = |commands::tables::TableValues { rows, columns, values, left_out, notes, .. }| { let _: (Vec<String>, Vec<String>, Vec<Vec<Option<f64>>>, Vec<String>, Vec<String>,) = (rows, columns, values, left_out, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::TableFigure| { let _: commands::Result<commands::tables::Orderliness> = commands::tables::measure_table(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::TableFigure| { let _: commands::Result<commands::tables::TableCells> = commands::tables::table_cells(a, b); };
    let _ = |commands::tables::NetworkReport { period, sites, similarity, stress, rmse, mini_max, left_out, periods, notes, .. }| { let _: (String, Vec<commands::tables::NetworkSite>, Vec<Vec<f64>>, f64, f64, f64, Vec<String>, Vec<commands::tables::NetworkReport>, Vec<String>,) = (period, sites, similarity, stress, rmse, mini_max, left_out, periods, notes,); };
    let _ = |commands::tables::NetworkSite { name, x, y, count, source, .. }| { let _: (String, f64, f64, f64, bool,) = (name, x, y, count, source,); };
    { use commands::tables::OrderMethod::{Ca, Order, Association, Cluster, Given}; }
    let _ = |commands::tables::OrderTable { figure, method, rows, columns }| { let _: (commands::tables::TableFigure, commands::tables::OrderMethod, Vec<String>, Vec<String>,) = (figure, method, rows, columns,); };
    let _ = |commands::tables::Seriation { rows, columns, orderliness, left_out, eigenvalues, groups, notes, .. }| { let _: (Vec<String>, Vec<String>, commands::tables::Orderliness, Vec<String>, Option<[f64; 2]>, Vec<commands::tables::MarkedGroup>, Vec<String>,) = (rows, columns, orderliness, left_out, eigenvalues, groups, notes,); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::OrderTable| { let _: commands::Result<commands::tables::Seriation> = commands::tables::order_table(a, b); };
    let _ = |commands::tables::DrawTable { figure, room, dark }| { let _: (commands::tables::TableFigure, [f32; 2], bool,) = (figure, room, dark,); };
    let _ = |commands::tables::ExportTable { figure, path }| { let _: (commands::tables::TableFigure, PathBuf,) = (figure, path,); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::DrawTable| { let _: commands::Result<commands::tables::TablePicture> = commands::tables::draw_table(a, b); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::ExportTable| { let _: commands::Result<commands::showcase::FigureWritten> = commands::tables::export_table(a, b); };
    let _ = |commands::tables::RankReport { ranking, criteria, verdict, notes, .. }| { let _: (Vec<commands::tables::Ranked>, Vec<commands::tables::Weighed>, String, Vec<String>,) = (ranking, criteria, verdict, notes,); };
    let _ = |commands::tables::Ranked { name, score, rank, extremes, usual, leads, .. }| { let _: (String, f64, usize, [usize; 2], [usize; 2], f64,) = (name, score, rank, extremes, usual, leads,); };
    let _ = |commands::tables::Weighed { name, weight, less_is_better, tipping, .. }| { let _: (String, f64, bool, Option<(f64, String)>,) = (name, weight, less_is_better, tipping,); };
    let _ = |a: &mut commands::project::Project, b: commands::tables::TableFigure| { let _: commands::Result<commands::tables::RankReport> = commands::tables::rank_table(a, b); };
    let _ = |a: commands::tables::Tables, b: commands::tables::TableSource| { let _: commands::Result<commands::tables::TableChoices> = commands::tables::Tables::choices(a, b); };
    let _ = |a: commands::tables::Tables, b: &commands::tables::TableFigure| { let _: commands::Result<commands::tables::TableValues> = commands::tables::Tables::values(a, b); };
    let _ = |a: commands::tables::Tables, b: &commands::tables::TableFigure| { let _: commands::Result<commands::tables::NetworkReport> = commands::tables::Tables::network(a, b); };
    let _ = |a: commands::tables::Tables, b: &commands::tables::OrderTable| { let _: commands::Result<commands::tables::Seriation> = commands::tables::Tables::order(a, b); };
    let _ = |a: commands::tables::Tables, b: commands::tables::ExportTable| { let _: commands::Result<commands::showcase::FigureWritten> = commands::tables::Tables::export(a, b); };
    let _ = |a: commands::tables::Tables, b: &commands::tables::TableFigure| { let _: commands::Result<commands::tables::RankReport> = commands::tables::Tables::rank(a, b); };
    let _ = |a: &commands::project::Project| { let _: commands::tables::Tables = commands::tables::Tables::of(a); };
    let _ = |a: &commands::Progress| { let _: commands::tables::Tables = commands::tables::Tables::of_files(a); };
    let _ = |commands::tables::TableFigure { source, view, title, matrix, network, chart, ranking }| { let _: (commands::tables::TableSource, commands::tables::TableView, String, commands::tables::BertinSettings, commands::tables::NetworkSettings, commands::tables::ChartSettings, commands::tables::RankingSettings,) = (source, view, title, matrix, network, chart, ranking,); };
    { use commands::tables::TableView::{Matrix, Biplot, Dendrogram, Network, Chart, Ranking}; }
    let _ = |commands::tables::TableSource { file, sheet, encoding, blank_is_zero, transposed, query, rows, columns, period, cells, sum, fields }| { let _: (Option<PathBuf>, Option<String>, Option<String>, Option<bool>, bool, Option<model::Query>, String, String, String, commands::tables::CellValue, String, Vec<String>,) = (file, sheet, encoding, blank_is_zero, transposed, query, rows, columns, period, cells, sum, fields,); };
    { use commands::tables::CellValue::{Count, Sum, Presence, Fields}; }
    let _ = |commands::tables::BertinSettings { variant, symbol, scale, classes, held, period, clusters, arrangement }| { let _: (commands::tables::BertinVariant, commands::tables::BertinSymbol, commands::tables::BertinScale, Option<usize>, Option<commands::tables::TableSide>, Option<String>, Option<usize>, commands::tables::Arrangement,) = (variant, symbol, scale, classes, held, period, clusters, arrangement,); };
    { use commands::tables::BertinVariant::{Plain, Weighted, Battleship, Symmetric}; }
    { use commands::tables::BertinSymbol::{Bars, Circles, Squares}; }
    { use commands::tables::BertinScale::{Table, Row, Column, Shares}; }
    { use commands::tables::TableSide::{Rows, Columns}; }
    let _ = |commands::tables::Arrangement { rows, columns, groups }| { let _: (Vec<String>, Vec<String>, Vec<commands::tables::MarkedGroup>,) = (rows, columns, groups,); };
    let _ = |commands::tables::MarkedGroup { name, side, members }| { let _: (String, commands::tables::TableSide, Vec<String>,) = (name, side, members,); };
    let _ = |commands::tables::NetworkSettings { kind, measure, min_count, sources, on_map, threshold, colour, without_names }| { let _: (commands::tables::NetworkKind, commands::tables::SimilarityMeasure, Option<f64>, bool, bool, Option<f64>, String, bool,) = (kind, measure, min_count, sources, on_map, threshold, colour, without_names,); };
    { use commands::tables::NetworkKind::{Similarity, TwoMode, Projection, Trees}; }
    { use commands::tables::SimilarityMeasure::{BrainerdRobinson, Jaccard}; }
    let _ = |commands::tables::ChartSettings { kind, relative, category, series, third, across, down, x, y, size, bins, row_groups, column_groups }| { let _: (figures::tables::ChartKind, bool, Option<String>, Option<String>, String, Option<String>, String, Option<String>, Option<String>, String, Option<usize>, String, String,) = (kind, relative, category, series, third, across, down, x, y, size, bins, row_groups, column_groups,); };
    let _ = |commands::tables::RankingSettings { weights, less_is_better, rescale, spread }| { let _: (BTreeMap<String, f64>, Vec<String>, bool, Option<f64>,) = (weights, less_is_better, rescale, spread,); };
    let _ = |a: commands::Error, b: Vec<String>| { let _: commands::Error = commands::Error::with_details(a, b); };
    let _ = |commands::Error { code, message, details, hint, .. }| { let _: (commands::ErrorCode, String, Vec<String>, Option<String>,) = (code, message, details, hint,); };
    { use commands::ErrorCode::{Refused, Usage, NotFound, Contradiction, ReadOnly, File, Cancelled, Internal, OtherProject}; }
    let _ = |a: &commands::Progress, b: &str, c: usize| { let _: commands::Result<()> = commands::Progress::stage(a, b, c); };
    let _ = |a: &commands::Progress, b: usize| { let _: commands::Result<()> = commands::Progress::at(a, b); };
    let _ = |a: &commands::Progress| { let _: commands::Result<()> = commands::Progress::step(a); };
    let _ = |a: &commands::Progress| { let _: commands::Result<()> = commands::Progress::check(a); };
    let _ = |a: &commands::Progress| { let _: bool = commands::Progress::is_cancelled(a); };
    let _ = |a: &commands::Progress| { let _: () = commands::Progress::cancel(a); };
    let _ = |a: &commands::Progress| { let _: commands::ProgressReport = commands::Progress::report(a); };
    let _ = |commands::ProgressReport { stage, done, total, .. }| { let _: (String, u64, u64,) = (stage, done, total,); };
}
