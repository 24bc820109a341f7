//! A project in a folder of its own, and ways to work on it.

use std::{
    path::PathBuf,
    process::{Command, Output},
};

use serde_json::Value;

pub struct Trench(tempfile::TempDir);

impl Trench {
    pub fn new() -> Self {
        let trench = Self(tempfile::tempdir().expect("a temporary folder"));
        trench.run("new", &[]);
        trench
    }

    /// From lines such as "1 cuts 2", entered one by one.
    pub fn with(relations: &[&str]) -> Self {
        let trench = Self::new();
        relations.iter().for_each(|relation| trench.relate(relation));
        trench
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn attempt(&self, command: &str, arguments: &[&str]) -> Output {
        let mut sherd = Command::new(env!("CARGO_BIN_EXE_sherd"));
        sherd
            .current_dir(self.0.path())
            .env("SHERD_HOME", self.0.path())
            .args([command, "p.sherd"])
            .args(arguments);
        sherd.output().expect("sherd starts")
    }

    /// Gives what the command said on standard error.
    pub fn run(&self, command: &str, arguments: &[&str]) -> String {
        let output = self.attempt(command, arguments);
        let said = String::from_utf8_lossy(&output.stderr).into_owned();
        assert!(output.status.success(), "{command} {arguments:?}: {said}");
        said
    }

    pub fn ask(&self, command: &str, arguments: &[&str]) -> Value {
        let output = self.attempt(command, &[arguments, &["--json"]].concat());
        serde_json::from_slice(&output.stdout)
            .unwrap_or_else(|_| panic!("no JSON from {command}: {output:?}"))
    }

    pub fn relate(&self, relation: &str) {
        self.run("relate", &relation.split(' ').collect::<Vec<_>>());
    }

    /// From "context 1 type=fill".
    pub fn set(&self, record: &str) {
        self.run("set", &record.split(' ').collect::<Vec<_>>());
    }

    /// Imports lines of "later,earlier", which may contradict each other.
    pub fn import_pairs(&self, pairs: &str, author: &str) {
        std::fs::write(self.path("pairs.csv"), format!("later,earlier\n{pairs}\n"))
            .expect("a writable folder");
        self.run("import", &["pairs.csv", "--as", "relation", "--author", author]);
    }

    pub fn draw(&self, name: &str, arguments: &[&str]) -> Vec<u8> {
        self.run("matrix", &[&["-o", name], arguments].concat());
        std::fs::read(self.path(name)).expect("the picture is written")
    }

    pub fn svg(&self, arguments: &[&str]) -> String {
        String::from_utf8(self.draw("m.svg", arguments)).expect("UTF-8")
    }

    pub fn geometry(&self, arguments: &[&str]) -> Value {
        serde_json::from_slice(&self.draw("m.json", arguments)).expect("JSON")
    }
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().expect("a list")
}

pub fn words(list: &Value) -> Vec<&str> {
    items(list).iter().filter_map(Value::as_str).collect()
}

/// "1>2 1>3", sorted.
pub fn edges(geometry: &Value) -> String {
    let edge = |edge: &Value| format!("{}>{}", edge["from"], edge["to"]).replace('"', "");
    let mut all: Vec<String> = items(&geometry["edges"]).iter().map(edge).collect();
    all.sort();
    all.join(" ")
}

pub fn node<'a>(geometry: &'a Value, number: &str) -> &'a Value {
    items(&geometry["nodes"]).iter().find(|node| words(&node["numbers"]).contains(&number)).expect("its box")
}

pub fn at(geometry: &Value, number: &str) -> [f64; 2] {
    ["x", "y"].map(|axis| node(geometry, number)[axis].as_f64().expect("a number"))
}
