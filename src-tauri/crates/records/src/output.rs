//! Writing a file so that it appears whole or not at all.

use std::{
    fs::File,
    io::{BufWriter, Write},
    path::{Path, PathBuf},
};

use sherd_formats::{FormatError, Sheet};
use sherd_store::disk;

use crate::{Error, Result};

pub use sherd_store::disk::{folder_of, sync_folder};

/// The extension of an output file in lower case, if it is one of `known`.
pub fn format_of(path: &Path, known: &[&'static str]) -> Result<&'static str> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    known.iter().copied().find(|format| *format == extension).ok_or_else(|| {
        let all: Vec<String> = known.iter().map(|format| format!(".{format}")).collect();
        Error::usage(format!("Cannot tell from its name how to write {}.", path.display()))
            .with_hint(format!("End the name in one of {}.", all.join(" ")))
    })
}

/// Whether two paths lead to one file that exists.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    // Windows cannot resolve a path on some virtual and network drives.
    let resolved = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    one.exists() && resolved(one).is_some_and(|one| Some(one) == resolved(other))
}

/// Writes with one of the writers of `sherd_formats`.
pub fn write_format<T>(
    path: &Path,
    fill: impl FnOnce(&mut BufWriter<&File>) -> Result<T, FormatError>,
) -> Result<T> {
    write_with(path, |out| fill(out).map_err(|why| Error::file("write", path, &why).with_hint(why.hint)))
}

pub fn write_csv(path: &Path, sheet: &Sheet) -> Result<()> {
    write_format(path, |out| sherd_formats::write_csv(sheet, out))
}

pub fn write_bytes(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |file| file.write_all(bytes).map_err(|cause| Error::file("write", path, cause)))
}

/// Lets `fill` write a draft beside `path`, and renames it into place once it is on the disk.
pub fn write_with<T>(path: &Path, fill: impl FnOnce(&mut BufWriter<&File>) -> Result<T>) -> Result<T> {
    let failed = |cause: std::io::Error| Error::file("write", path, cause);
    if !folder_of(path).is_dir() {
        return Err(Error::file("write", path, "its folder does not exist"));
    }
    let draft = disk::draft_beside(path).map_err(failed)?;
    let mut buffered = BufWriter::new(draft.as_file());
    let outcome = fill(&mut buffered)?;
    buffered.flush().map_err(failed)?;
    drop(buffered);
    disk::replace(draft, path).map_err(failed)?;
    Ok(outcome)
}

/// Piped text, in whatever encoding it comes.
pub fn decode_input(bytes: &[u8]) -> Result<String> {
    sherd_formats::decode_plain_text(bytes)
        .map_err(|why| Error::file("read", Path::new("standard input"), why))
}

/// Where the preferences, the demo and cached outlines are kept. `SHERD_HOME` moves it.
pub fn home() -> PathBuf {
    let standard = || dirs::config_dir().unwrap_or_else(std::env::temp_dir).join("sherd");
    std::env::var_os("SHERD_HOME").map_or_else(standard, PathBuf::from)
}
