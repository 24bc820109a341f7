//! Zip files. Members are only ever read into memory, so no name in one can reach the disk.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use zip::ZipArchive;

use crate::{FormatError, Result, limits};

pub(crate) struct Zipped {
    archive: ZipArchive<BufReader<File>>,
    /// Without the shadow files that macOS adds.
    pub names: Vec<String>,
}

fn damaged(error: impl std::fmt::Display) -> FormatError {
    FormatError::damaged("zip file", error)
}

impl Zipped {
    pub fn open(path: &Path) -> Result<Self> {
        let mut archive = ZipArchive::new(BufReader::new(File::open(path)?)).map_err(damaged)?;
        let mut total = 0_u64;
        for index in 0..archive.len() {
            total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
        }
        limits::check_bytes(total, limits::UNPACKED_BYTES)?;
        let names = archive.file_names().filter_map(|name| Some(name.ok()?.into_owned()));
        let names = names.filter(|name| !name.contains("__MACOSX") && !name.ends_with('/')).collect();
        Ok(Self { archive, names })
    }

    /// The member with this name in any letter case, if there is one.
    pub fn read(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        let Some(name) = self.names.iter().find(|known| known.eq_ignore_ascii_case(name)) else {
            return Ok(None);
        };
        let mut bytes = Vec::new();
        unpack(&mut self.archive, name, &mut bytes)?;
        Ok(Some(bytes))
    }

    /// Checks that no member is larger than it says, before a library that would trust it gets the file.
    pub fn verify(&mut self) -> Result<()> {
        self.names.iter().try_for_each(|name| unpack(&mut self.archive, name, &mut io::sink()))
    }
}

fn unpack(archive: &mut ZipArchive<BufReader<File>>, name: &str, out: &mut impl io::Write) -> Result<()> {
    let member = archive.by_name(name).map_err(damaged)?;
    let size = member.size();
    let unpacked = io::copy(&mut member.take(size + 1), out).map_err(damaged)?;
    if unpacked > size { Err(damaged(format!("{name} is larger than it says"))) } else { Ok(()) }
}
