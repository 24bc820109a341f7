//! `new`, `check`, `date` and `call`.

use std::{
    io::Read,
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::Args;
use serde::Serialize;
use serde_json::json;
use sherd_commands::registry;
use sherd_model::dating::{DatingRules, read_dating};
use sherd_records::{
    Error, NewProject, Nothing, Result,
    problems::{Check, CheckProject, Problem},
    soundness::{self, Damage, DamageKind},
};

use crate::console::{Console, ProjectFile, print, strip_controls, watched};

/// How many problems of one kind are spelt out for people; the JSON has them all.
const PROBLEMS_SHOWN: usize = 20;
const FAULTS_FOUND: u8 = 3;

#[derive(Args)]
pub struct New {
    #[command(flatten)]
    file: ProjectFile,
    /// Fill it with an invented island to try things on
    #[arg(long)]
    demo: bool,
    /// The system in which coordinates are typed: EPSG:N, or "local" for a site grid
    #[arg(long, value_name = "EPSG:N")]
    crs: Option<String>,
    /// The project's name [default: the file's]
    #[arg(long)]
    name: Option<String>,
    /// Start with the fields, terms, periods and settings of another project
    #[arg(long, value_name = "PROJECT", conflicts_with = "demo")]
    like: Option<PathBuf>,
}

impl New {
    pub fn run(self, console: &Console) -> Result<()> {
        let request = NewProject {
            path: self.file.project,
            name: self.name,
            crs: self.crs,
            like: self.like,
            demo: Some(self.demo),
        };
        let project = sherd_commands::create_project(&request, &console.author())?;
        console.done(
            &json!({ "path": project.store.path().to_string_lossy() }),
            sherd_records::positions::caution_note(&project.store.schema()?.settings.crs).as_slice(),
            &format!("Made {}.", request.path.display()),
        )
    }
}

pub fn check(file: &ProjectFile, console: &Console) -> Result<ExitCode> {
    let mut project = console.open(file)?;
    let site = console.site_asked(&project)?;
    let damage = watched(&mut project, soundness::verify_file, Nothing {})?;
    let mut check = match watched(&mut project, sherd_views::figure::check, CheckProject { site }) {
        // The damage may be what stopped it, and must be told.
        Err(_) if !damage.is_empty() => Check::default(),
        outcome => outcome?,
    };
    check.faults += damage.len();
    let found = Findings { check, damage };
    console.reply(&found, describe)?;
    Ok(if found.check.faults > 0 { ExitCode::from(FAULTS_FOUND) } else { ExitCode::SUCCESS })
}

#[derive(Serialize)]
struct Findings {
    #[serde(flatten)]
    check: Check,
    damage: Vec<Damage>,
}

fn describe(Findings { check: found, damage }: &Findings) -> String {
    let mut lines = Vec::new();
    let (foreign, damage): (Vec<_>, Vec<_>) = damage.iter().partition(|one| one.kind == DamageKind::Foreign);
    if !foreign.is_empty() {
        lines.push(format!(
            "Another program has changed the file’s structure ({}), so Sherd does not write to it. \
             `sherd recover FILE -o NEW.sherd` writes a clean copy.",
            foreign.len()
        ));
        lines.extend(foreign.iter().map(|one| strip_controls(&format!("  {}", one.cause), false)));
    } else if damage.is_empty() {
        lines.push("The file, its pictures and its history are sound.".to_owned());
    }
    if !damage.is_empty() {
        lines.push(format!(
            "Damage to the file ({}). {}",
            damage.len(),
            match damage.iter().all(|one| one.kind == DamageKind::Record) {
                true => "`sherd repair` mends it, and keeps both values.",
                false => "Keep it as it is, and go on from a backup or another copy.",
            }
        ));
        lines.extend(
            damage.iter().take(PROBLEMS_SHOWN).map(|one| strip_controls(&format!("  {}", one.cause), false)),
        );
    }
    lines.push(String::new());
    for group in &found.groups {
        lines.push(format!(
            "{} ({}){}. {}",
            group.title,
            group.problems.len(),
            if group.fault { "" } else { ", worth a look" },
            group.repair
        ));
        for Problem { record, message, .. } in group.problems.iter().take(PROBLEMS_SHOWN) {
            lines.push(strip_controls(
                &format!("  {} {}: {message}", record.kind.singular(), record.number),
                false,
            ));
        }
        if group.problems.len() > PROBLEMS_SHOWN {
            lines
                .push(format!("  and {} more; --json lists them all", group.problems.len() - PROBLEMS_SHOWN));
        }
        lines.push(String::new());
    }
    lines.push(match found.faults {
        0 => "No faults.".into(),
        1 => "1 fault.".into(),
        faults => format!("{faults} faults."),
    });
    lines.join("\n")
}

pub fn standard_input() -> Result<String> {
    let mut bytes = Vec::new();
    std::io::stdin()
        .read_to_end(&mut bytes)
        .map_err(|cause| Error::file("read", Path::new("standard input"), cause))?;
    sherd_records::output::decode_input(&bytes)
}

#[derive(Args)]
pub struct Date {
    /// Use this project's periods and settings
    #[arg(value_name = "PROJECT")]
    project: Option<PathBuf>,
}

impl Date {
    pub fn run(self, console: &Console) -> Result<()> {
        let rules = match self.project {
            Some(project) => console.open(&ProjectFile { project })?.store.schema()?.settings.dating.clone(),
            None => DatingRules::default(),
        };
        let input = standard_input()?;
        let readings: Vec<_> = input.lines().map(|text| (text, read_dating(text, &rules))).collect();
        let as_json = readings.iter().map(|(text, reading)| match reading {
            Ok(dating) => json!(sherd_model::dating::Dating { text: (*text).into(), ..dating.clone() }),
            Err(why) => json!({ "text": text, "error": why.to_string() }),
        });
        console.reply(&as_json.collect::<Vec<_>>(), |_| {
            let meaning = |reading: &Result<sherd_model::dating::Dating, _>| {
                reading
                    .as_ref()
                    .map_or_else(|why| format!("not understood: {why}"), |dating| dating.explain())
            };
            readings
                .iter()
                .map(|(text, reading)| {
                    strip_controls(&format!("{text}  →  {}", meaning(reading)), false) + "\n"
                })
                .collect()
        })
    }
}

#[derive(Args)]
pub struct Call {
    #[command(flatten)]
    file: ProjectFile,
    /// The command's name; `sherd typescript` lists them all
    name: String,
    /// The request as JSON, or - to read it from standard input
    #[arg(default_value = "{}")]
    request: String,
}

impl Call {
    pub fn run(self, console: &Console) -> Result<()> {
        let text = if self.request == "-" { standard_input()? } else { self.request };
        let request = serde_json::from_str(&text)
            .map_err(|why| Error::usage(format!("The request is not JSON: {why}.")))?;
        let reply = watched(
            &mut console.open(&self.file)?,
            |project, request| registry::call(project, &self.name, request),
            request,
        )?;
        print(&String::from_utf8_lossy(&reply))
    }
}

/// Prints `{"seconds", "reply"}` for each line, and stops at the first refusal.
pub fn calls(file: &ProjectFile, console: &Console) -> Result<()> {
    let mut project = console.open(file)?;
    for line in std::io::stdin().lines() {
        let line = line.map_err(|cause| Error::file("read", Path::new("standard input"), cause))?;
        let (name, request): (String, serde_json::Value) = serde_json::from_str(&line)
            .map_err(|why| Error::usage(format!("A line is not [NAME, REQUEST]: {why}.")))?;
        let began = std::time::Instant::now();
        let reply = registry::call(&mut project, &name, request)?;
        print(&format!(
            r#"{{"seconds":{},"reply":{}}}"#,
            began.elapsed().as_secs_f64(),
            String::from_utf8_lossy(&reply)
        ))?;
    }
    Ok(())
}
