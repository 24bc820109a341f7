//! Several copies of a project in one folder, each worked on under its own name.

use std::{
    fs,
    path::PathBuf,
    process::{Command, Output},
};

use serde_json::{Value, json};

pub const KINDS: [&str; 12] = [
    "site",
    "context",
    "group",
    "find",
    "sample",
    "object",
    "institution",
    "heritage",
    "place",
    "period",
    "event",
    "media",
];

pub struct Team(tempfile::TempDir);

impl Team {
    pub fn without_project() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Copy `a` does `start`, and is then copied as `b` and `c`.
    pub fn after(start: &[&str]) -> Self {
        let team = Self::without_project();
        team.run("a", "new");
        team.does("a", start);
        ["b", "c"].iter().for_each(|name| team.copy("a", name));
        team
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn file(&self, copy: &str) -> PathBuf {
        self.path(&format!("{copy}.sherd"))
    }

    pub fn bytes(&self, copy: &str) -> Vec<u8> {
        fs::read(self.file(copy)).unwrap()
    }

    pub fn copy(&self, from: &str, to: &str) {
        fs::write(self.file(to), self.bytes(from)).unwrap();
    }

    pub fn within(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("SHERD_HOME", self.path("home"));
        command
    }

    /// `line` is a command without its project, split at spaces; an underscore in a value stays.
    pub fn command(&self, copy: &str, line: &str) -> Command {
        let (mut sherd, mut words) = (self.within(env!("CARGO_BIN_EXE_sherd")), line.split(' '));
        sherd.args(words.next()).arg(format!("{copy}.sherd")).args(words).args(["--author", copy]);
        sherd
    }

    pub fn run(&self, copy: &str, line: &str) -> String {
        succeeded(self.command(copy, line).output().unwrap())
    }

    pub fn does(&self, copy: &str, lines: &[&str]) {
        lines.iter().for_each(|line| drop(self.run(copy, line)));
    }

    pub fn ask(&self, copy: &str, line: &str) -> Value {
        let output = self.command(copy, line).arg("--json").output().unwrap();
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("no JSON from {line}: {output:?}"))
    }

    /// What a refusal says, having checked that it exits with 1 and leaves the file as it was.
    pub fn refusal(&self, copy: &str, line: &str) -> String {
        let before = self.bytes(copy);
        let output = self.command(copy, line).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{line}: {output:?}");
        assert!(self.bytes(copy) == before, "{line} changed the file");
        String::from_utf8(output.stderr).unwrap()
    }

    pub fn merge(&self, into: &str, from: &str) -> Value {
        self.ask(into, &format!("merge {from}.sherd"))
    }

    /// One field of each record of a kind.
    pub fn column(&self, copy: &str, kind: &str, field: &str) -> Value {
        each(&self.ask(copy, &format!("list {kind}")), field)
    }

    /// All that a script can read from a copy, less the numbers that a file gives its actions.
    pub fn everything(&self, copy: &str) -> Value {
        let mut history = self.ask(copy, "history");
        history.as_array_mut().unwrap().iter_mut().for_each(|entry| entry["action"] = Value::Null);
        let lists = KINDS.map(|kind| self.ask(copy, &format!("list {kind}")));
        json!([lists, history, self.ask(copy, "check")])
    }

    pub fn assert_sound(&self, copy: &str) {
        assert_eq!(self.ask(copy, "check")["damage"], json!([]), "{copy}");
    }

    /// A picture that no other `shade` gives.
    pub fn photograph(&self, name: &str, shade: u8) {
        let noise = |x: u32, y: u32| image::Rgb([shade, (x * 7 + y * y) as u8, (x * x + y * 13) as u8]);
        image::RgbImage::from_fn(120, 90, noise).save(self.path(name)).unwrap();
    }
}

/// Gives what it said on both streams.
pub fn succeeded(output: Output) -> String {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

pub fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

/// Changes the first byte of the last place where `text` stands in a file.
pub fn garble(path: &std::path::Path, text: &[u8]) {
    let mut bytes = fs::read(path).unwrap();
    let at = bytes.windows(text.len()).rposition(|window| window == text).unwrap();
    bytes[at] ^= 1;
    fs::write(path, bytes).unwrap();
}
