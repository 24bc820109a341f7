//! The readers and writers, on files made here. Real files are tested through the import command.

mod damage;
mod layers;
mod matrices;
mod references;
mod tables;

use std::ops::ControlFlow;

use proptest::test_runner::{Config, RngSeed};
use sherd_formats::{Contents, FormatError, ReadOptions, Row, Sheet, SheetRow, Table};

fn seeded(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(1), cases, failure_persistence: None, ..Config::default() }
}

/// A file that was read. Its folder stays, because CSV is read from the disk each time.
struct Opened {
    contents: Contents,
    _folder: tempfile::TempDir,
}

fn open_with(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Opened, FormatError> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join(name), bytes)?;
    Ok(Opened { contents: sherd_formats::open(&folder.path().join(name), options)?, _folder: folder })
}

fn open(name: &str, bytes: impl AsRef<[u8]>) -> Result<Opened, FormatError> {
    open_with(name, bytes, &ReadOptions::default())
}

fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    open(name, bytes).err().expect("the file should be refused").cause
}

fn rows(table: &Table) -> Vec<Row> {
    let mut all = Vec::new();
    let read = table.for_each_row(|row| {
        all.push(row.clone());
        Ok::<_, FormatError>(ControlFlow::Continue(()))
    });
    read.expect("a table that was opened can be read");
    all
}

/// The header, and the rows at its width.
fn grid(table: &Table) -> Vec<Vec<String>> {
    let cells = |row: &Row| (0..table.columns.len()).map(|at| row.cell(at).to_owned()).collect();
    std::iter::once(table.columns.clone()).chain(rows(table).iter().map(cells)).collect()
}

/// As [`grid`], with each row on one line.
fn lines(table: &Table) -> Vec<String> {
    grid(table)
        .iter()
        .map(|cells| cells.iter().map(|cell| cell.trim()).collect::<Vec<_>>().join("|"))
        .collect()
}

fn sheet(columns: &[&str], rows: Vec<Vec<String>>) -> Sheet {
    Sheet {
        name: "find".into(),
        columns: columns.iter().map(|name| (*name).to_owned()).collect(),
        rows: rows.into_iter().map(|cells| SheetRow { cells, location: None }).collect(),
        ..Sheet::default()
    }
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).expect("a zip in memory");
        std::io::Write::write_all(&mut zip, bytes).expect("a zip in memory");
    }
    zip.finish().expect("a zip in memory").into_inner()
}
