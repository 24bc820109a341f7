//! Writing what an exchange folder lacks into this copy's own files there.

use std::{
    collections::{BTreeSet, HashSet},
    fs,
};

use sherd_model::Kind;

use super::{
    CHANGES, ExchangeFolder, ExchangeProblem, FILES,
    batch::{Draft, Head},
    parcel,
};
use crate::{
    ActionRow, Result, Store, StoreError, Watch,
    file::io_error,
    lineage::{Place, Seen},
    merge::{Entry, report},
};

const HASH_LETTERS: usize = 64;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Sent {
    pub changes: usize,
    pub files: usize,
}

/// What a project has and the folder lacks.
struct Lacking {
    actions: Vec<ActionRow>,
    /// The row of the record of each of their changes.
    changed: Vec<i64>,
    files: Vec<String>,
}

impl Lacking {
    fn counted(&self) -> Sent {
        Sent { changes: self.changed.len(), files: self.files.len() }
    }
}

impl ExchangeFolder {
    /// What [`ExchangeFolder::send`] would write.
    pub fn to_send(&self, store: &Store) -> Result<Sent> {
        Ok(self.lacking(store)?.counted())
    }

    pub fn send(&mut self, store: &mut Store, watch: Watch) -> Result<Sent> {
        let lacking = store.long_read(watch, |store| self.lacking(store))?;
        let Lacking { actions, changed, files } = &lacking;
        if actions.is_empty() && files.is_empty() {
            return Ok(Sent::default());
        }
        let records = Vec::from_iter(BTreeSet::from_iter(changed.iter().copied()));
        if let Some(altered) = store.long_read(watch, |store| store.altered_among(&records, watch))?.first() {
            return Err(StoreError::Altered(altered.damage().cause));
        }
        if let Some(damage) = store.broken_seals(actions, watch)?.pop() {
            return Err(StoreError::Damaged(damage.cause));
        }
        let copy = store.in_transaction(|store| Ok::<_, StoreError>((store.copy_id()?, true)))?;
        let own = self.path.join(format!("{copy}.{CHANGES}"));
        for (done, hash) in files.iter().enumerate() {
            report(watch, "Sending pictures", done, files.len())?;
            let folder = own.with_extension(FILES);
            fs::create_dir_all(&folder).map_err(io_error(&folder))?;
            store.content(hash)?.iter().try_for_each(|content| parcel::write(&folder.join(hash), content))?;
        }
        if !actions.is_empty() {
            let (draft, head) = draft_of(store, &lacking, watch)?;
            let spoilt = self.hindrances.contains(&(own.clone(), ExchangeProblem::Damaged));
            // The project's write lock keeps the window and the command line from appending at once.
            store.in_transaction(|_| {
                let fresh = if spoilt { fs::remove_file(&own) } else { Ok(()) };
                fresh.and_then(|()| draft.append_to(&own, &head)).map_err(io_error(&own))?;
                Ok::<_, StoreError>(((), false))
            })?;
            self.hindrances.retain(|(path, _)| *path != own);
        }
        Ok(lacking.counted())
    }

    fn lacking(&self, store: &Store) -> Result<Lacking> {
        let actions = store.unseen(&self.covered(store)?, store.revision()? + 1)?;
        let files =
            store.content_hashes()?.into_iter().filter(|hash| !self.parcels.contains_key(hash)).collect();
        Ok(Lacking { changed: store.records_changed(&actions)?, actions, files })
    }

    /// The actions that a copy with nothing could get from the folder, as far as this one knows them.
    fn covered(&self, store: &Store) -> Result<Seen> {
        let places = |ids: &[String]| -> Result<Option<Vec<Place>>> {
            ids.iter().map(|id| store.row_of_action(id)?.map(|row| store.place(row)).transpose()).collect()
        };
        let mut pending = Vec::new();
        for batch in &self.batches {
            pending.extend(places(&batch.head.needs)?.zip(places(&batch.head.tips)?));
        }
        pending.sort_by_key(|(needs, _)| needs.iter().map(|need| need.row).max());
        let mut covered = Seen::default();
        loop {
            let before = pending.len();
            pending.retain(|(needs, tips)| {
                let grounded = needs.iter().all(|need| covered.includes(need));
                tips.iter().filter(|_| grounded).for_each(|tip| covered.absorb(&tip.seen));
                !grounded
            });
            if pending.len() == before {
                return Ok(covered);
            }
        }
    }
}

fn draft_of(
    store: &Store,
    Lacking { actions, changed, files }: &Lacking,
    watch: Watch,
) -> Result<(Draft, Head)> {
    let (hashes, total) = (store.content_hashes()?, actions.len() + changed.len());
    let temporary = std::env::temp_dir();
    let mut draft = Draft::new().map_err(io_error(&temporary))?;
    let mut head = Head { project: store.project_id()?, files: files.clone(), ..Head::default() };
    let (mut inside, mut tips, mut needs) = (HashSet::new(), BTreeSet::new(), BTreeSet::new());
    for action in actions {
        store.send(*action, &mut |entry| {
            match &entry {
                Entry::Action(action) => {
                    needs.extend(action.follows.iter().filter(|id| !inside.contains(*id)).cloned());
                    tips.retain(|tip| !action.follows.contains(tip));
                    tips.insert(action.id.clone());
                    inside.insert(action.id.clone());
                }
                Entry::Change(change) if matches!(change.kind, Kind::Media | Kind::Saved) => {
                    let texts = change.new.iter().flat_map(|json| json.split('"'));
                    let named = texts.filter(|text| text.len() == HASH_LETTERS && hashes.contains(*text));
                    head.files.extend(named.map(str::to_owned));
                }
                Entry::Change(_) => {}
            }
            head.entries += 1;
            report(watch, "Sending changes", head.entries, total)?;
            draft.add(&entry).map_err(io_error(&temporary))
        })?;
    }
    (head.tips, head.needs) = (Vec::from_iter(tips), Vec::from_iter(needs));
    head.files.sort();
    head.files.dedup();
    Ok((draft, head))
}
