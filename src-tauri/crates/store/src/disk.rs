//! Putting a file safely on a disk, also where the file system refuses the usual calls for it.
//!
//! Network shares and FAT refuse some ways to sync or rename. Each has a plainer way that they take.

use std::{
    fs::{self, File},
    io::{self, ErrorKind},
    path::Path,
};

use tempfile::{NamedTempFile, TempPath};

/// The folder that a file is written in.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// An empty hidden file in the folder of `path`, which is removed unless it is put in place.
pub fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    // The umask decides who may read it, as for any other file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.prefix(".sherd-").tempfile_in(folder_of(path))
}

/// Waits until a file is on its disk, as surely as its file system allows.
pub fn sync(file: &File) -> io::Result<()> {
    sync_either(|| file.sync_all(), || plain_sync(file))
}

/// On macOS `sync_all` asks the drive to empty its cache, which a share cannot. SQLite falls back likewise.
fn sync_either(full: impl Fn() -> io::Result<()>, plain: impl Fn() -> io::Result<()>) -> io::Result<()> {
    let or_else = |outcome: io::Result<()>, next: &dyn Fn() -> io::Result<()>| match outcome {
        // Any other error is real, and Linux reports it only once.
        Err(error) if is_unsupported(&error) => next(),
        outcome => outcome,
    };
    or_else(full(), &|| or_else(plain(), &|| Ok(())))
}

#[cfg(unix)]
fn plain_sync(file: &File) -> io::Result<()> {
    Ok(rustix::fs::fsync(file)?)
}

#[cfg(not(unix))]
fn plain_sync(file: &File) -> io::Result<()> {
    file.sync_data()
}

#[cfg(unix)]
fn is_unsupported(error: &io::Error) -> bool {
    use rustix::io::Errno;
    let refusals = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOSYS, Errno::INVAL, Errno::NOTTY];
    Errno::from_io_error(error).is_some_and(|code| refusals.contains(&code))
}

#[cfg(not(unix))]
fn is_unsupported(error: &io::Error) -> bool {
    const ERROR_INVALID_FUNCTION: i32 = 1;
    const ERROR_NOT_SUPPORTED: i32 = 50;
    matches!(error.raw_os_error(), Some(ERROR_INVALID_FUNCTION | ERROR_NOT_SUPPORTED))
}

/// Waits until the names in a folder are on the disk, and says whether its file system does that.
pub fn sync_folder(folder: &Path) -> bool {
    cfg!(unix) && File::open(folder).and_then(|folder| plain_sync(&folder)).is_ok()
}

/// Whether the file system of `path` has no way at all to sync a file.
pub(crate) fn refuses_every_sync(path: &Path) -> bool {
    let refuses =
        |probe: NamedTempFile| plain_sync(probe.as_file()).is_err_and(|error| is_unsupported(&error));
    cfg!(unix) && draft_beside(path).is_ok_and(refuses)
}

/// Syncs a draft and gives it its name, in place of any file that has it.
pub fn replace(draft: NamedTempFile, path: &Path) -> io::Result<()> {
    sync(draft.as_file())?;
    // Some shares rename no file that is open.
    draft.into_temp_path().persist(path)?;
    sync_folder(folder_of(path));
    Ok(())
}

/// Gives a draft its name, and fails with `AlreadyExists` if a file has it.
pub(crate) fn rename_new(draft: TempPath, path: &Path) -> io::Result<()> {
    draft.persist_noclobber(path).or_else(|failed| reserve_and_rename(failed, path))?;
    sync_folder(folder_of(path));
    Ok(())
}

/// A rename that never overwrites needs a special flag or hard links. Without them, an empty file claims the name.
fn reserve_and_rename(failed: tempfile::PathPersistError, path: &Path) -> io::Result<()> {
    if failed.error.kind() == ErrorKind::AlreadyExists {
        return Err(failed.error);
    }
    drop(File::create_new(path)?);
    failed.path.persist(path).map_err(|failed| {
        fs::remove_file(path).ok();
        failed.error
    })
}

#[cfg(all(test, unix))]
mod tests {
    use std::{cell::Cell, io::Write};

    use rustix::io::Errno;

    use super::*;

    #[test]
    fn a_refused_sync_falls_back_and_a_failed_one_is_reported() {
        let fails = |code: Errno| move || Err(code.into());
        let synced = Cell::new(false);
        let plain = || {
            assert!(!synced.replace(true));
            Ok(())
        };
        assert!(sync_either(fails(Errno::IO), plain).is_err() && !synced.get());
        assert!(sync_either(fails(Errno::NOTSUP), plain).is_ok() && synced.get());
        assert!(sync_either(fails(Errno::NOTSUP), fails(Errno::INVAL)).is_ok());
        assert!(sync_either(fails(Errno::NOTSUP), fails(Errno::NOSPC)).is_err());
    }

    /// macOS gives ENOTSUP for the flag on a share, and Linux EPERM for a hard link on FAT.
    #[test]
    fn a_refused_rename_still_puts_the_file_in_place_and_overwrites_nothing() {
        for code in [Errno::NOTSUP, Errno::PERM] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("dig.sherd");
            let put = |text: &str| {
                let mut draft = draft_beside(&path).unwrap();
                draft.write_all(text.as_bytes()).unwrap();
                let failed = tempfile::PathPersistError { error: code.into(), path: draft.into_temp_path() };
                reserve_and_rename(failed, &path)
            };
            put("first").unwrap();
            assert_eq!(put("second").unwrap_err().kind(), ErrorKind::AlreadyExists);
            assert_eq!(fs::read_to_string(&path).unwrap(), "first");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }
}
