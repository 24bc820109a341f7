//! A record as its changes make it. The outcome depends on which changes there are, never on the
//! order in which they arrived or on anyone's clock, so copies with the same log are the same.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use sherd_model::{Fields, Kind, State, Value, key};

use crate::{
    ActionRow, Result, Store, StoreError,
    log::{STATE_FIELD, value_at},
    read::{state_from, text_at},
};

/// One change's value for one field.
#[derive(Debug, Clone)]
pub(crate) struct Version {
    /// "ACTION-ID/ORDINAL".
    pub id: String,
    pub action: ActionRow,
    pub value: Option<Value>,
    pub old: Option<Value>,
    pub supersedes: Vec<String>,
}

/// Every version of each field, `$state` included, in an order that all copies agree on and in which
/// a change comes after those that it knew.
pub(crate) struct Versions(BTreeMap<String, Vec<Version>>);

pub(crate) struct Replayed {
    pub fields: Fields,
    pub state: State,
    /// The actions that deleted it, if it is not live. An edit made beside them may yet bring it back.
    pub deleted_by: Vec<ActionRow>,
    pub disputed: BTreeSet<String>,
}

impl Store {
    /// `under_way` is the id of the action being written, which has no row yet.
    pub(crate) fn versions(&self, record: i64, under_way: &str) -> Result<Versions> {
        let sql = "SELECT coalesce(action.id, ?2) || '/' || ordinal, action, field, old, new, supersedes
                   FROM change LEFT JOIN action ON action.row = change.action
                   WHERE record = ?1 ORDER BY clock IS NULL, clock, action.id, ordinal";
        let mut all: BTreeMap<String, Vec<Version>> = BTreeMap::new();
        self.collect(sql, (record, under_way), |row| {
            let blank = Version {
                id: row.get(0)?,
                action: row.get(1)?,
                value: None,
                old: None,
                supersedes: Vec::new(),
            };
            if let Some(field) = row.get::<_, Option<String>>(2)? {
                let supersedes = serde_json::from_str(text_at(row, 5)?)?;
                let version =
                    Version { old: value_at(row, 3)?, value: value_at(row, 4)?, supersedes, ..blank };
                all.entry(field).or_default().push(version);
                return Ok(());
            }
            let born = (STATE_FIELD.to_owned(), State::Live.key().into());
            for (field, value) in serde_json::from_str::<Fields>(text_at(row, 4)?)?.into_iter().chain([born])
            {
                all.entry(field).or_default().push(Version { value: Some(value), ..blank.clone() });
            }
            Ok(())
        })?;
        Ok(Versions(all))
    }
}

impl Versions {
    pub fn of(&self, field: &str) -> &[Version] {
        self.0.get(field).map_or(&[], Vec::as_slice)
    }

    /// The versions that nothing has superseded.
    pub fn heads(&self, field: &str) -> Vec<&Version> {
        let all = self.of(field);
        let superseded: HashSet<&String> = all.iter().flat_map(|version| &version.supersedes).collect();
        all.iter().filter(|version| !superseded.contains(&version.id)).collect()
    }

    pub fn replay(&self, kind: Kind) -> Result<Replayed> {
        let (mut fields, mut disputed) = (Fields::new(), BTreeSet::new());
        for field in self.0.keys().filter(|field| *field != STATE_FIELD) {
            let heads = self.heads(field);
            let value = if field == key::MEDIA {
                all_pictures(self.of(field), &heads)
            } else {
                shown(&heads).cloned()
            };
            fields.extend(value.map(|value| (field.clone(), value)));
            if is_disputed(kind, field, &heads) {
                disputed.insert(field.clone());
            }
        }
        let heads = self.heads(STATE_FIELD);
        let states: Vec<State> = heads.iter().map(|head| state_of(head)).collect::<Result<_>>()?;
        let state =
            [State::Live, State::Trashed, State::Undone].into_iter().find(|state| states.contains(state));
        let state =
            state.ok_or_else(|| StoreError::Damaged("the log never creates one of the records".into()))?;
        let mut deleted_by = Vec::new();
        if state != State::Live {
            deleted_by.extend(heads.iter().map(|head| head.action));
        } else if states.iter().any(|other| *other != state) {
            disputed.insert(STATE_FIELD.to_owned());
        }
        Ok(Replayed { fields, state, deleted_by, disputed })
    }
}

pub(crate) fn state_of(version: &Version) -> Result<State> {
    state_from(version.value.as_ref().and_then(Value::words).unwrap_or_default())
}

/// The last of the versions with each value.
pub(crate) fn distinct<'a>(versions: &[&'a Version]) -> Vec<&'a Version> {
    let is_last = |at: &usize| versions[at + 1..].iter().all(|later| later.value != versions[*at].value);
    (0..versions.len()).filter(is_last).map(|at| versions[at]).collect()
}

/// Pictures combine, and nobody need be asked where on a form a field stands.
pub(crate) fn is_disputed(kind: Kind, field: &str, versions: &[&Version]) -> bool {
    let settles_itself = field == key::MEDIA || (kind == Kind::Field && field == "position");
    !settles_itself && distinct(versions).len() > 1
}

/// The value that stands in for its rivals until someone chooses: the last that is not empty.
fn shown<'a>(heads: &[&'a Version]) -> Option<&'a Value> {
    heads.iter().rev().find_map(|head| head.value.as_ref())
}

/// The pictures of every head, less each one of which every adding was known to some removal.
fn all_pictures(all: &[Version], heads: &[&Version]) -> Option<Value> {
    if distinct(heads).len() < 2 {
        return shown(heads).cloned();
    }
    let holds = |list: &Option<Value>, item: &Value| list.iter().any(|list| list.items().contains(item));
    let stays = |item: &Value| {
        let mut undone = HashSet::new();
        all.iter().rev().any(|version| {
            let (before, after) = (holds(&version.old, item), holds(&version.value, item));
            let is_undone = undone.contains(&version.id);
            undone.extend(version.supersedes.iter().filter(|_| is_undone || (before && !after)));
            after && !before && !is_undone
        })
    };
    let mut kept: Vec<Value> = Vec::new();
    for item in heads.iter().flat_map(|head| &head.value).flat_map(Value::items) {
        kept.extend((!kept.contains(item) && stays(item)).then(|| item.clone()));
    }
    (!kept.is_empty()).then_some(Value::List(kept))
}
