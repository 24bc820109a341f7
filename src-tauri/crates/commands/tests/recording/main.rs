//! Field recording, through the same calls that the window makes.

#![allow(clippy::unwrap_used)]

mod entry;
mod history;
mod pictures;
mod publication;
mod session;
mod setup;
mod undo;

use std::path::PathBuf;

use serde_json::{Value as Json, json};
use sherd_commands::{NewProject, Project, Result, registry};
use tempfile::TempDir;

struct Dig {
    project: Project,
    folder: TempDir,
}

impl Dig {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let project = Project::create(
            &NewProject { path: folder.path().join("dig.sherd"), ..NewProject::default() },
            "ann",
        )
        .unwrap();
        Self { project, folder }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn reopen(&mut self, author: &str) {
        self.project = Project::open(&self.path("dig.sherd"), author).unwrap();
    }

    fn try_call(&mut self, name: &str, request: Json) -> Result<Json> {
        registry::call(&mut self.project, name, request).map(|reply| serde_json::from_slice(&reply).unwrap())
    }

    fn call(&mut self, name: &str, request: Json) -> Json {
        self.try_call(name, request).unwrap()
    }

    /// The whole text of a refusal, having checked that nothing changed.
    fn refusal(&mut self, name: &str, request: Json) -> String {
        let before = self.project.store.revision().unwrap();
        let error = self.try_call(name, request).unwrap_err();
        assert_eq!(self.project.store.revision().unwrap(), before);
        [vec![error.message], error.details, error.hint.into_iter().collect()].concat().join("\n")
    }

    /// Creates or updates a record, and gives its id.
    fn set(&mut self, kind: &str, number: &str, values: &[(&str, &str)]) -> Json {
        self.call("set_record", json!({ "kind": kind, "number": number, "values": values }))["id"].take()
    }

    fn edit(&mut self, id: &Json, field: &str, text: &str) -> Json {
        self.call("edit_field", json!({ "ids": [id], "field": field, "text": text }))
    }

    fn list(&mut self, kind: &str) -> Vec<Json> {
        serde_json::from_value(self.call("list_records", json!({ "query": { "kind": kind } }))).unwrap()
    }

    /// One field of every record of a kind.
    fn column(&mut self, kind: &str, field: &str) -> Json {
        self.list(kind).iter().map(|record| record[field].clone()).collect()
    }

    /// Each problem as "kind: number".
    fn problems(&mut self) -> Vec<String> {
        let check = self.call("check", json!({}));
        let faults = check["groups"].as_array().unwrap().iter().filter(|group| group["fault"] == true);
        let problems = faults.flat_map(|group| group["problems"].as_array().unwrap());
        problems
            .map(|problem| format!("{}: {}", problem["kind"], problem["record"]["number"]).replace('"', ""))
            .collect()
    }
}
