//! A fresh copy of the fixture and its files, and the command to run on it.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};

use serde_json::Value;

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released")
}

pub struct Fixture(tempfile::TempDir);

impl Fixture {
    pub fn new() -> Self {
        let fixture = Self(tempfile::tempdir().unwrap());
        fs::create_dir(fixture.path("shared")).unwrap();
        for file in fs::read_dir(folder().join("files")).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), fixture.0.path().join(file.file_name())).unwrap();
        }
        for (from, to) in [("fixture.sherd", "p.sherd"), ("other.sherd", "other.sherd")] {
            fs::write(fixture.path(to), fs::read(folder().join(from)).unwrap()).unwrap();
        }
        fixture
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `SHERD_RELEASED` names a release's binary, to record from in place of today's.
    fn run<'a>(&self, arguments: impl IntoIterator<Item = &'a str>, input: &str) -> Output {
        let binary = std::env::var("SHERD_RELEASED").unwrap_or_else(|_| env!("CARGO_BIN_EXE_sherd").into());
        let mut sherd = Command::new(binary);
        sherd.current_dir(self.0.path()).env("SHERD_HOME", self.path("home")).args(arguments);
        let mut child =
            sherd.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    }

    fn printed(output: Output, asked: &str) -> String {
        // Finding faults is an answer too.
        assert!(
            matches!(output.status.code(), Some(0 | 3)),
            "{asked}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// What follows ` < ` in the line is its standard input.
    pub fn text(&self, line: &str) -> String {
        let (arguments, input) = line.split_once(" < ").unwrap_or((line, ""));
        Self::printed(self.run(arguments.split(' '), input), line).replace("sherd.exe", "sherd")
    }

    /// Runs the line that follows ` after `, if there is one, and gives the rest.
    fn prepared<'a>(&self, question: &'a str) -> &'a str {
        let Some((rest, first)) = question.split_once(" after ") else { return question };
        self.text(&format!("--author Tester {first}"));
        rest
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.text(&format!("--json --author Tester {}", self.prepared(line)))).unwrap()
    }

    pub fn call(&self, name: &str, request: &str) -> Value {
        let output = self.run(["--author", "Tester", "call", "p.sherd", name, self.prepared(request)], "");
        serde_json::from_str(&Self::printed(output, name)).unwrap()
    }

    pub fn can_call(&self, name: &str) -> bool {
        !String::from_utf8_lossy(&self.run(["call", "p.sherd", name, "0"], "").stderr)
            .contains("There is no command")
    }
}
