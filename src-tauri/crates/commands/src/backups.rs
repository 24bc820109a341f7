//! Rotating backups. They are kept on this computer, so that they outlast the drive that a project is on.
//!
//! Each project file has a folder of `SEQUENCE-REVISION.sherd` files. Which are kept goes by their
//! sequence and never by their time, so a wrong clock costs none.

use std::{
    fs,
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use chrono::{DateTime, SecondsFormat, Utc};
use serde::{Deserialize, Serialize};
use sherd_records::{Error, ErrorCode, Nothing, Progress, Project, Result, output};
use sherd_store::{FORMAT_VERSION, OtherCopy, Store, StoreError, backup_before_migration};
use ts_rs::TS;

const INTERVAL: Duration = Duration::from_secs(3_600);
/// The newest so many are always kept.
const RECENT: usize = 3;
/// Besides, the newest whose sequence divides by 2, by 4 and so on up to 2 to this power, and by no more.
const DOUBLINGS: u32 = 6;
/// Beyond this many bytes for one project, the oldest go, down to two.
const BUDGET: u64 = 5 << 30;
/// Holds the path of the project that a folder's backups are of.
const ORIGIN: &str = "project.txt";

#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
pub struct Backup {
    pub path: PathBuf,
    /// The file that it is a backup of.
    pub project: PathBuf,
    pub time: String,
    pub bytes: u64,
    /// For the one made before a migration: the format that it has.
    pub format: Option<u32>,
}

struct BackupFile {
    sequence: u64,
    revision: i64,
    path: PathBuf,
    bytes: u64,
    made: SystemTime,
}

fn root() -> PathBuf {
    let standard = dirs::data_local_dir().filter(|_| std::env::var_os("SHERD_HOME").is_none());
    standard.map_or_else(sherd_records::output::home, |data| data.join("sherd")).join("backups")
}

fn folder_of(store: &Store) -> Result<PathBuf> {
    let place = blake3::hash(format!("{}\0{}", store.project_id()?, store.path().display()).as_bytes());
    let name: String =
        store.path().file_stem().unwrap_or_default().to_string_lossy().chars().take(40).collect();
    Ok(root().join(format!("{name}-{}", &place.to_hex()[..8])))
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

/// The newest first.
fn kept_in(folder: &Path) -> Vec<BackupFile> {
    let read = |path: PathBuf| {
        let (sequence, revision) = path.file_name()?.to_str()?.strip_suffix(".sherd")?.split_once('-')?;
        let (sequence, revision, file) =
            (sequence.parse().ok()?, revision.parse().ok()?, path.metadata().ok()?);
        Some(BackupFile { sequence, revision, bytes: file.len(), made: file.modified().ok()?, path })
    };
    let mut all: Vec<BackupFile> = entries(folder).filter_map(read).collect();
    all.sort_by_key(|kept| std::cmp::Reverse(kept.sequence));
    all
}

fn describe(path: PathBuf, project: &Path, format: Option<u32>) -> Option<Backup> {
    let file = path.metadata().ok()?;
    let time = DateTime::<Utc>::from(file.modified().ok()?).to_rfc3339_opts(SecondsFormat::Secs, true);
    Some(Backup { path, project: project.to_owned(), time, bytes: file.len(), format })
}

/// The backups on this computer, by project and the newest first. Those made before a migration lie
/// beside their project, and are found for it if it has others or is among `known`.
pub fn all_backups(known: &[PathBuf]) -> Vec<Backup> {
    let (mut all, mut projects) = (Vec::new(), known.to_vec());
    for folder in entries(&root()) {
        let Ok(project) = fs::read_to_string(folder.join(ORIGIN)).map(PathBuf::from) else { continue };
        all.extend(kept_in(&folder).into_iter().filter_map(|kept| describe(kept.path, &project, None)));
        projects.push(project);
    }
    projects.sort();
    projects.dedup();
    for (project, format) in
        projects.iter().flat_map(|project| (1..FORMAT_VERSION).map(move |format| (project, format)))
    {
        let paths = (1..).map(|attempt| backup_before_migration(project, format, attempt));
        all.extend(paths.map_while(|path| describe(path, project, Some(format))));
    }
    all.sort_by(|a, b| a.project.cmp(&b.project));
    all
}

/// Backs the project up now, and thins out its older backups.
pub fn back_up(project: &mut Project, _: Nothing) -> Result<Backup> {
    let (store, folder) = (&project.store, folder_of(&project.store)?);
    store.require_nothing_foreign()?;
    fs::create_dir_all(&folder).map_err(|cause| Error::file("write", &folder, cause))?;
    output::write_bytes(&folder.join(ORIGIN), store.path().to_string_lossy().as_bytes())?;
    let sequence = kept_in(&folder).first().map_or(0, |newest| newest.sequence) + 1;
    let path = folder.join(format!("{sequence:05}-{}.sherd", store.revision()?));
    store.back_up(&path, &project.progress.watch())?;
    // A damaged project must not push its sound backups out.
    if !OtherCopy::open(&path).is_ok_and(|made| made.store().has_sound_pages()) {
        fs::remove_file(&path).ok();
        return Err(Error::new(ErrorCode::File, "The project's file is damaged, so it was not backed up.")
            .with_hint("Keep it as it is, and go on from a backup or another copy."));
    }
    thin_out(&folder);
    describe(path.clone(), store.path(), None).ok_or_else(|| Error::file("read", &path, "it has gone"))
}

/// Backs the project up if it has changed, and its last backup is an hour old.
pub fn back_up_if_due(project: &mut Project, _: Nothing) -> Result<Option<Backup>> {
    let revision = project.store.revision()?;
    let due = kept_in(&folder_of(&project.store)?).first().is_none_or(|newest| {
        // A time in the future means that the clock was put back.
        newest.revision != revision && !newest.made.elapsed().is_ok_and(|age| age < INTERVAL)
    });
    (due && !project.store.is_read_only()).then(|| back_up(project, Nothing {})).transpose()
}

fn thin_out(folder: &Path) {
    let all = kept_in(folder);
    let keep = to_keep(&all.iter().map(|kept| (kept.sequence, kept.bytes)).collect::<Vec<_>>());
    let surplus = all.into_iter().filter(|kept| !keep.contains(&kept.sequence)).map(|kept| kept.path);
    let is_abandoned_draft = |path: &PathBuf| {
        let age = path.metadata().ok().and_then(|file| file.modified().ok()?.elapsed().ok());
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".sherd-"))
            && age > Some(INTERVAL)
    };
    // One that cannot be removed now is tried again next time.
    surplus.chain(entries(folder).filter(is_abandoned_draft)).for_each(|path| drop(fs::remove_file(path)));
}

/// The sequences to keep, out of these with their sizes, the newest first.
fn to_keep(all: &[(u64, u64)]) -> Vec<u64> {
    let (mut keep, mut classes, mut bytes) = (Vec::new(), Vec::new(), 0);
    for (place, (sequence, size)) in all.iter().enumerate() {
        let class = sequence.trailing_zeros().min(DOUBLINGS);
        if (place < RECENT || !classes.contains(&class)) && (place < 2 || bytes + size <= BUDGET) {
            keep.push(*sequence);
            bytes += size;
        }
        classes.push(class);
    }
    keep
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct RestoreBackup {
    pub backup: PathBuf,
    /// Where the restored project is written. Nothing is ever overwritten.
    pub path: PathBuf,
}

/// Checks a backup, and writes it out as a project of its own. Of a file whose structure another program has
/// changed, it writes a clean copy.
pub fn restore(request: &RestoreBackup, author: &str, progress: &Progress) -> Result<Project> {
    match OtherCopy::open(&request.backup) {
        Err(StoreError::Foreign { .. }) => {
            Store::write_clean_copy(&request.backup, &request.path, &progress.watch())?
        }
        opened => {
            let backup = opened?;
            backup.verify(&progress.watch())?;
            backup.store().back_up(&request.path, &progress.watch())?;
        }
    }
    Project::open(&request.path, author)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(count: u64, size: u64) -> Vec<u64> {
        (1..=count).fold(Vec::new(), |kept, next| {
            to_keep(&[next].into_iter().chain(kept).map(|sequence| (sequence, size)).collect::<Vec<_>>())
        })
    }

    #[test]
    fn backups_thin_out_with_age_and_stay_within_their_budget() {
        assert_eq!(after(3, 1), [3, 2, 1]);
        assert_eq!(after(100, 1), [100, 99, 98, 96, 88, 80, 64]);
        assert!(
            (64..300)
                .all(|count| after(count, 1).len() <= 9 && count - after(count, 1).last().unwrap() >= 31)
        );
        assert_eq!(after(100, BUDGET / 3), [100, 99, 98]);
        assert_eq!(after(100, BUDGET * 3), [100, 99]);
    }
}
