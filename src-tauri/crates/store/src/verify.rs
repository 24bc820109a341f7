//! Proving a file sound: its pages, its pictures, and that its log replays to its records.

use std::collections::{BTreeSet, HashMap};

use serde::Serialize;
use sherd_model::{Kind, Record, RecordId, State, Value, key, numbering::sort_key};
use ts_rs::TS;

use crate::{
    ActionRow, Result, Row, Store, StoreError, Watch, Writer, content_hash,
    error::{stored, stored_kind},
    log::STATE_FIELD,
    merge::report,
    read::text_at,
    structure,
};

/// Each counts the rows that break a rule of the log or of an index.
const RULES: [(&str, &str); 6] = [
    (
        "SELECT count(*) FROM action WHERE changes <> (SELECT count(*) FROM change WHERE change.action = action.row)",
        "actions have lost or gained changes",
    ),
    ("SELECT count(*) FROM change WHERE action NOT IN (SELECT row FROM action)", "changes belong to no action"),
    (
        "SELECT count(*) FROM action AS later, json_each(later.follows)
         WHERE NOT EXISTS (SELECT 1 FROM action WHERE action.id = value AND action.row < later.row AND action.clock < later.clock)",
        "actions follow one that is missing",
    ),
    (
        "SELECT count(*) FROM action WHERE (row IN (SELECT action FROM tip)) = (id IN (SELECT value FROM action, json_each(follows)))",
        "actions are wrongly marked as the newest, or not marked",
    ),
    ("SELECT (SELECT count(*) FROM pragma_foreign_key_check('change')) + (SELECT count(*) FROM pragma_foreign_key_check('tip'))", "entries of the log name a record that is missing"),
    (
        "SELECT count(*) FROM (SELECT 1 FROM (SELECT kind, site, live FROM tally
           UNION ALL SELECT kind, coalesce(site, ''), -count(*) FROM record WHERE state = 'live' GROUP BY kind, site)
         GROUP BY kind, site HAVING sum(live) <> 0)",
        "counts of records are wrong",
    ),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DamageKind {
    /// SQLite's own structure.
    File,
    Log,
    /// A record is not what its history makes it: another program has written to it.
    Record,
    Media,
    /// Another program has added a trigger, altered a table or the like. The file is not written to.
    Foreign,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct Damage {
    pub kind: DamageKind,
    /// A clause in lower case.
    pub cause: String,
}

/// A record that is not what the log makes it.
pub(crate) struct Altered {
    row: i64,
    /// `None` if it cannot be read.
    stored: Option<Record>,
    logged: Record,
    disputed: BTreeSet<String>,
}

impl Altered {
    fn fields(&self) -> BTreeSet<&str> {
        let Some(stored) = &self.stored else { return BTreeSet::new() };
        let keys = stored.fields.keys().chain(self.logged.fields.keys()).map(String::as_str);
        keys.filter(|key| stored.get(key) != self.logged.get(key)).collect()
    }

    pub fn damage(&self) -> Damage {
        let fields = Vec::from_iter(self.fields()).join(", ");
        let within = if fields.is_empty() { fields } else { format!(" (in {fields})") };
        let cause = format!("{} is not what its history says{within}", self.logged.title());
        Damage { kind: DamageKind::Record, cause }
    }
}

/// A check that cannot read what it should has found damage.
fn or_damage(kind: DamageKind, outcome: Result<Vec<Damage>>) -> Result<Vec<Damage>> {
    match outcome {
        Err(StoreError::Damaged(cause)) => Ok(vec![Damage { kind, cause }]),
        Err(StoreError::Database(cause)) => Ok(vec![Damage { kind, cause: cause.to_string() }]),
        outcome => outcome,
    }
}

impl Store {
    /// Everything that is wrong with the file. It reads all of it, and edits can go on meanwhile.
    pub fn verify(&self, watch: Watch) -> Result<Vec<Damage>> {
        report(watch, "Checking the file", 0, 0)?;
        let mut found = or_damage(DamageKind::File, self.damaged_pages(watch))?;
        report(watch, "Checking the history", 0, 0)?;
        found.extend(or_damage(DamageKind::Log, self.long_read(watch, |store| store.damaged_log(watch)))?);
        found.extend(or_damage(DamageKind::Media, self.damaged_content(watch))?);
        let foreign = structure::compare(&self.db)?.foreign.into_iter();
        found.extend(foreign.map(|cause| Damage { kind: DamageKind::Foreign, cause }));
        Ok(found)
    }

    fn damaged_log(&self, watch: Watch) -> Result<Vec<Damage>> {
        let seals = || self.broken_seals(&Vec::from_iter(1..=self.revision()?), watch);
        let records = || Ok(self.altered(watch)?.iter().map(Altered::damage).collect());
        let looks: [&dyn Fn() -> Result<Vec<Damage>>; 3] = [&|| self.broken_rules(), &seals, &records];
        let mut found = Vec::new();
        for look in looks {
            self.give_way()?;
            found.extend(or_damage(DamageKind::Log, look())?);
        }
        Ok(found)
    }

    fn broken_rules(&self) -> Result<Vec<Damage>> {
        let mut found = Vec::new();
        for (sql, words) in RULES {
            self.give_way()?;
            let count: i64 = self.db.query_row(sql, [], |row| row.get(0))?;
            found.extend(
                (count > 0).then(|| Damage { kind: DamageKind::Log, cause: format!("{count} {words}") }),
            );
        }
        Ok(found)
    }

    pub(crate) fn broken_seals(&self, actions: &[ActionRow], watch: Watch) -> Result<Vec<Damage>> {
        let mut found = Vec::new();
        for (done, action) in actions.iter().enumerate() {
            report(watch, "Checking the history", done, actions.len())?;
            self.give_way()?;
            found.extend(self.broken_seal(*action)?.map(|cause| Damage { kind: DamageKind::Log, cause }));
        }
        Ok(found)
    }

    fn altered(&self, watch: Watch) -> Result<Vec<Altered>> {
        self.altered_among(
            &self.collect("SELECT row FROM record ORDER BY row", [], |row| Ok(row.get(0)?))?,
            watch,
        )
    }

    pub(crate) fn altered_among(&self, rows: &[i64], watch: Watch) -> Result<Vec<Altered>> {
        let (mut altered, mut deleted, mut waiting) = (Vec::new(), HashMap::new(), Vec::new());
        for (done, row) in rows.iter().copied().enumerate() {
            report(watch, "Replaying the history", done, rows.len())?;
            let (id, kind) = self.identity(row)?;
            let replayed = self.versions(row, "")?.replay(kind)?;
            let logged = Record { id, kind, state: replayed.state, fields: replayed.fields };
            if logged.is_live() {
                altered.extend(self.compare(row, logged, replayed.disputed)?);
            } else {
                deleted.insert(id, replayed.deleted_by);
                waiting.push((row, logged, replayed.disputed));
            }
        }
        let revived = self.revived(&deleted)?;
        for (row, mut logged, mut disputed) in waiting {
            if revived.contains(&logged.id) {
                logged.state = State::Live;
                disputed.insert(STATE_FIELD.to_owned());
            }
            altered.extend(self.compare(row, logged, disputed)?);
        }
        Ok(altered)
    }

    fn identity(&self, row: i64) -> Result<(RecordId, Kind)> {
        let read = |row: &rusqlite::Row| Ok((stored(text_at(row, 0)?)?, stored_kind(text_at(row, 1)?)?));
        let found = self.collect("SELECT id, kind FROM record WHERE row = ?", [row], read)?.pop();
        found.ok_or_else(|| StoreError::Damaged("a record that the log names is missing".into()))
    }

    fn compare(&self, row: i64, logged: Record, disputed: BTreeSet<String>) -> Result<Option<Altered>> {
        let stored = self.record_at(Row(row)).ok();
        let sql = "SELECT 1 FROM record WHERE row = ? AND number = ? AND sort_key = ? AND site IS ?";
        let columns =
            (row, logged.number(), sort_key(logged.number()), logged.site().map(|site| site.to_string()));
        let marked =
            self.collect("SELECT field FROM dispute WHERE record = ? ORDER BY field", [row], |row| {
                Ok(row.get::<_, String>(0)?)
            })?;
        let sound = stored.as_ref() == Some(&logged)
            && marked.iter().eq(&disputed)
            && self.db.prepare_cached(sql)?.exists(columns)?;
        Ok((!sound).then_some(Altered { row, stored, logged, disputed }))
    }

    fn damaged_content(&self, watch: Watch) -> Result<Vec<Damage>> {
        // The records come first, since a picture that is added meanwhile brings its file with it.
        let pictures = self.long_read(watch, |store| store.records(Kind::Media))?;
        let hashes = self.content_hashes()?;
        let mut found = Vec::new();
        let mut add = |cause| found.push(Damage { kind: DamageKind::Media, cause });
        for (done, hash) in hashes.iter().enumerate() {
            report(watch, "Checking pictures", done, hashes.len())?;
            if self.content_bytes(hash)?.is_none_or(|bytes| content_hash(&bytes) != *hash) {
                let picture = pictures.iter().find(|picture| picture.text(key::FILE) == hash);
                let name = picture.map_or_else(|| format!("the file {hash}"), Record::title);
                add(format!("{name} no longer has the bytes that were stored"));
            }
        }
        let lacks_file =
            |picture: &&Record| picture.get(key::FILE).is_some() && !hashes.contains(picture.text(key::FILE));
        pictures
            .iter()
            .filter(lacks_file)
            .for_each(|picture| add(format!("the file of {} is missing", picture.title())));
        Ok(found)
    }
}

impl Writer<'_> {
    /// Puts each altered record back as its history makes it, and logs what it held instead as a
    /// rival value, so that neither is lost. Gives the records.
    pub fn reconcile(&mut self, watch: Watch) -> Result<Vec<Record>> {
        let altered = self.altered(watch)?;
        for found @ Altered { row, stored, logged, disputed } in &altered {
            // Another program will not have touched the indexes, so they match the log.
            crate::index::update(&self.db, *row, logged, logged)?;
            self.db.prepare_cached("DELETE FROM dispute WHERE record = ?")?.execute([row])?;
            disputed.iter().try_for_each(|field| self.mark_dispute(*row, field, true))?;
            self.note_change(Some(logged), logged);
            for field in found.fields() {
                let versions = self.versions(*row, self.id())?;
                let heads = crate::replay::distinct(&versions.heads(field));
                let mut values: Vec<Option<Value>> =
                    vec![stored.as_ref().and_then(|stored| stored.get(field)).cloned()];
                values.extend(heads.iter().map(|head| head.value.clone()));
                values.extend(heads.is_empty().then_some(None));
                self.contest(logged.id, field, &values)?;
            }
            self.repaired = true;
        }
        Ok(altered.into_iter().map(|altered| altered.logged).collect())
    }
}
