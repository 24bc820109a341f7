//! Import and export, through the commands that the window and the command line call.

#![allow(clippy::unwrap_used)]

mod corpus;
mod mapping;
mod meaning;
mod odd_tables;
#[path = "../../../../../tests/corpus.rs"]
mod real_data;
mod records;
mod round_trip;
mod stratigraphy;

use std::collections::BTreeSet;
use std::path::PathBuf;

use serde_json::Value as Json;
use sherd_commands::import::{ImportReport, ImportRequest, import_file};
use sherd_commands::records::{ListRecords, list_records};
use sherd_commands::{NewProject, Project, Result};
use sherd_model::{Kind, Query};

/// A new project in a folder of its own.
struct Dig {
    project: Project,
    folder: tempfile::TempDir,
}

impl Dig {
    fn new() -> Self {
        let folder = tempfile::tempdir().expect("a scratch folder");
        let request = NewProject { path: folder.path().join("dig.sherd"), ..NewProject::default() };
        Self { project: Project::create(&request, "Supervisor").expect("a new project"), folder }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A request for a file with this text. `map` is written as "A=a B=b".
    fn file(&self, name: &str, text: &str, kind: Kind, map: &str) -> ImportRequest {
        std::fs::write(self.path(name), text).expect("a scratch file");
        request(self.path(name), kind, map)
    }

    fn csv(&self, text: &str, kind: Kind, map: &str) -> ImportRequest {
        self.file("table.csv", text, kind, map)
    }

    fn attempt(&mut self, request: ImportRequest) -> Result<ImportReport> {
        import_file(&mut self.project, request)
    }

    fn import(&mut self, request: ImportRequest) -> ImportReport {
        self.attempt(request).expect("the import succeeds")
    }

    fn import_csv(&mut self, text: &str, kind: Kind, map: &str) -> ImportReport {
        self.import(self.csv(text, kind, map))
    }

    /// The whole of a refusal, which must have changed nothing.
    fn refusal(&mut self, request: ImportRequest) -> String {
        let before = self.revision();
        let error = self.attempt(request).expect_err("the import is refused");
        assert_eq!(self.revision(), before);
        format!("{}\n{}", error.message, error.details.join("\n"))
    }

    fn revision(&self) -> i64 {
        self.project.store.revision().expect("a readable project")
    }

    /// The records as `sherd list` gives them, without their ids.
    fn list(&mut self, kind: Kind) -> Vec<Json> {
        let mut listed =
            list_records(&mut self.project, ListRecords { query: Query::all(kind), limit: None })
                .expect("a listing");
        listed.iter_mut().filter_map(Json::as_object_mut).for_each(|record| drop(record.remove("id")));
        listed
    }

    /// One field of every record.
    fn column(&mut self, kind: Kind, key: &str) -> Json {
        self.list(kind).iter().map(|record| record[key].clone()).collect()
    }

    /// Each relation as "2 cuts 3? (note)"; the ends of a symmetric one are in the order of their numbers.
    fn relations(&self) -> BTreeSet<String> {
        let (store, mut numbers) = (&self.project.store, self.project.store.numbers());
        let relations = store.relations().expect("a readable project").into_iter().map(|relation| {
            let mut ends = [relation.from, relation.to].map(|end| numbers.of(end));
            if relation.r#type.is_symmetric() {
                ends.sort();
            }
            let note = if relation.note.is_empty() { String::new() } else { format!(" ({})", relation.note) };
            let marks = [(relation.uncertain, "?"), (relation.set_aside, " set aside")]
                .map(|(on, mark)| if on { mark } else { "" });
            format!("{} {} {}{}{note}", ends[0], relation.r#type, ends[1], marks.concat())
        });
        relations.collect()
    }
}

fn request(path: PathBuf, kind: Kind, map: &str) -> ImportRequest {
    let map =
        map.split(' ').filter_map(|pair| pair.split_once('=')).map(|(column, to)| (column.into(), to.into()));
    ImportRequest { path, kind: Some(kind), map: map.collect(), ..ImportRequest::default() }
}

/// Created, updated, unchanged and skipped, which must add up to the rows.
fn counts(report: &ImportReport) -> [u64; 4] {
    let counts = [report.created, report.updated, report.unchanged, report.skipped];
    assert_eq!(counts.iter().sum::<u64>(), report.rows);
    counts
}

fn warned(report: &ImportReport, words: &str) -> usize {
    report.warnings.iter().filter(|warning| warning.message.contains(words)).count()
}

fn set<const N: usize>(sentences: [&str; N]) -> BTreeSet<String> {
    sentences.map(str::to_owned).into()
}
