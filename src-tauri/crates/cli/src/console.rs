//! The flags that every subcommand takes, and the one way of printing.

use std::{
    io::{ErrorKind, Write},
    path::{Path, PathBuf},
    process::ExitCode,
    sync::mpsc,
    time::Duration,
};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use sherd_commands::session::Preferences;
use sherd_model::{Kind, Record, RecordId};
use sherd_records::{Error, ErrorCode, Progress, Project, Result, recording::require_by_number, sites};

const CELL_WIDTH: usize = 48;
/// Work that ends sooner shows no progress bar.
const QUICK: Duration = Duration::from_millis(700);

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Console {
    /// Print one JSON document
    #[arg(long, global = true)]
    pub json: bool,
    /// Who makes the change [default: your setting, then your login name]
    #[arg(long, global = true, value_name = "NAME")]
    author: Option<String>,
    /// Which site is meant, if the project has several
    #[arg(long, global = true, value_name = "NUMBER")]
    pub site: Option<String>,
}

#[derive(Args)]
pub struct ProjectFile {
    /// The project file
    #[arg(value_name = "PROJECT")]
    pub project: PathBuf,
}

impl Console {
    pub fn author(&self) -> String {
        self.author
            .clone()
            .filter(|name| !name.trim().is_empty())
            .unwrap_or_else(|| Preferences::load().author_name())
    }

    pub fn open(&self, file: &ProjectFile) -> Result<Project> {
        Project::open(&file.project, &self.author()).inspect(|project| project.progress.listen(say))
    }

    /// The site in which a number of this kind is looked up or given out.
    pub fn site_for(&self, project: &Project, kind: Kind) -> Result<Option<RecordId>> {
        sites::resolve_for(&project.store, kind, self.site.as_deref())
    }

    pub fn record(&self, project: &Project, kind: Kind, number: &str) -> Result<Record> {
        require_by_number(&project.store, kind, self.site_for(project, kind)?, number)
    }

    /// The site that narrows a listing: only one that was asked for.
    pub fn site_asked(&self, project: &Project) -> Result<Option<RecordId>> {
        self.site.as_deref().map_or(Ok(None), |number| sites::resolve(&project.store, Some(number)))
    }

    /// Prints a reply: as JSON if that was asked for, or else as `for_people` words it.
    pub fn reply<T: Serialize>(&self, reply: &T, for_people: impl FnOnce(&T) -> String) -> Result<()> {
        if !self.json {
            return print(&for_people(reply));
        }
        print_json(serde_json::to_string_pretty(reply))
    }

    /// Prints the outcome of a change: its notes and `message` on standard error, or its JSON.
    pub fn done(&self, reply: &impl Serialize, notes: &[String], message: &str) -> Result<()> {
        notes.iter().for_each(|note| say(note));
        if self.json {
            return self.reply(reply, |_| String::new());
        }
        say(message);
        Ok(())
    }

    pub fn refuse(&self, error: &Error) -> ExitCode {
        say(&format!("error: {}", error.message));
        error.details.iter().for_each(|line| say(&format!("  {line}")));
        error.hint.iter().for_each(|hint| say(&format!("hint: {hint}")));
        ExitCode::from(if error.code == ErrorCode::Usage { 2 } else { 1 })
    }
}

/// Runs a command, with a progress bar on a terminal if it takes long.
pub fn watched<Request, T>(
    project: &mut Project,
    command: impl FnOnce(&mut Project, Request) -> Result<T>,
    request: Request,
) -> Result<T> {
    with_bar(project.progress.clone(), || command(project, request))
}

/// The same for work that needs no project.
pub fn with_bar<T>(progress: Progress, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}% ({eta} left)");
            let bar =
                ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            let mut wait = QUICK;
            while ended.recv_timeout(wait) == Err(mpsc::RecvTimeoutError::Timeout) {
                let report = progress.report();
                bar.set_length(report.total.max(1));
                bar.set_position(report.done);
                bar.set_message(report.stage);
                wait = Duration::from_millis(100);
            }
            bar.finish_and_clear();
        });
        let _running = running;
        work()
    })
}

pub fn print(text: &str) -> Result<()> {
    if text.is_empty() {
        return Ok(());
    }
    printed(writeln!(std::io::stdout().lock(), "{}", text.trim_end_matches('\n')))
}

pub fn print_json(json: serde_json::Result<String>) -> Result<()> {
    print(&json.map_err(|why| Error::new(ErrorCode::Internal, why.to_string()))?)
}

/// A reader that has had enough, such as `head`, is no fault.
pub fn printed(outcome: std::io::Result<()>) -> Result<()> {
    match outcome {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::file("write", Path::new("standard output"), cause))
        }
        _ => Ok(()),
    }
}

/// Writes a message to standard error.
pub fn say(message: &str) {
    if !message.is_empty() {
        writeln!(std::io::stderr().lock(), "{}", strip_controls(message, true)).ok();
    }
}

/// Users' text must not steer the terminal.
pub fn strip_controls(text: &str, keep_lines: bool) -> String {
    text.chars().map(|c| if c.is_control() && !(keep_lines && c == '\n') { ' ' } else { c }).collect()
}

/// Rows in aligned columns. Columns with no values are left out.
pub fn table<Row: AsRef<[String]>>(
    header: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = Row>,
) -> String {
    let cell = |text: &str| match strip_controls(text, false) {
        long if long.chars().count() > CELL_WIDTH => long.chars().take(CELL_WIDTH - 1).chain(['…']).collect(),
        short => short,
    };
    let rows = rows.into_iter().map(|row| row.as_ref().iter().map(|text| cell(text)).collect());
    let rows: Vec<Vec<String>> =
        [header.iter().map(|name| cell(name.as_ref())).collect()].into_iter().chain(rows).collect();
    let filled = |column: &usize| rows.iter().skip(1).any(|row| !row[*column].is_empty());
    let width =
        |column: usize| (column, rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let columns: Vec<(usize, usize)> = (0..header.len()).filter(filled).map(width).collect();
    let line = |row: &Vec<String>| {
        columns.iter().map(|&(at, width)| format!("{:width$}", row[at])).collect::<Vec<_>>().join("  ")
    };
    rows.iter().map(|row| line(row).trim_end().to_owned()).collect::<Vec<_>>().join("\n").trim().to_owned()
}

/// A JSON value in a table's cell.
pub fn plain(value: &serde_json::Value) -> String {
    match value {
        serde_json::Value::Null => String::new(),
        serde_json::Value::String(text) => text.clone(),
        serde_json::Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join("; "),
        other => other.to_string(),
    }
}
