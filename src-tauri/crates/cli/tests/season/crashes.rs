//! The process is killed in the middle of its writes, hundreds of times.
//!
//! Each kill comes a seeded while after SQLite's journal appears, so it falls within a transaction
//! or just after one, however fast the machine is. Every test requires that some fell within.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    path::Path,
    process::{Child, Stdio},
    time::{Duration, Instant},
};

use serde_json::json;
use sherd_model::Kind;
use sherd_store::Store;

use crate::{formats::fixture, team::Team};

const ROUNDS: usize = 80;

struct Killer {
    random: fastrand::Rng,
    /// How long it may wait. It grows while kills fall within a transaction, and shrinks when not.
    patience: Duration,
    torn: usize,
}

impl Killer {
    fn new() -> Self {
        Self { random: fastrand::Rng::with_seed(11), patience: Duration::from_millis(4), torn: 0 }
    }

    /// Says whether the process had succeeded before it could be killed.
    fn kill(&mut self, child: &mut Child, team: &Team) -> bool {
        let journal = team.path("a.sherd-journal");
        while !journal.exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(100));
        }
        let deadline = Instant::now() + self.patience.mul_f64(self.random.f64());
        while Instant::now() < deadline && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(100));
        }
        child.kill().unwrap();
        let status = child.wait().unwrap();
        self.torn += usize::from(journal.exists());
        self.patience =
            self.patience.mul_f64(if journal.exists() { 1.25 } else { 0.6 }).min(Duration::from_millis(400));
        status.success()
    }
}

/// Opens the project as the next start would, and proves it sound. A journal that is left after that
/// had no page in it, and SQLite ignores it.
fn reopen(path: &Path) -> Store {
    let store = Store::open(path).unwrap();
    assert_eq!(store.verify(&|_, _, _| true).unwrap(), []);
    fs::remove_file(path.with_extension("sherd-journal")).ok();
    store
}

/// Kills one command over and over, each time on a fresh copy of `start`. `counted` gives what it adds.
fn whole_or_absent(team: &Team, start: &[u8], line: &str, whole: usize, counted: impl Fn(&Store) -> usize) {
    let mut killer = Killer::new();
    for round in 0..ROUNDS {
        fs::write(team.file("a"), start).unwrap();
        let mut child = team.command("a", line).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let acknowledged = killer.kill(&mut child, team);
        let count = counted(&reopen(&team.file("a")));
        assert!(count == whole || (count == 0 && !acknowledged), "round {round} left {count} of {whole}");
    }
    assert!(killer.torn > 0, "no kill fell within a transaction");
    team.run("a", line);
    assert_eq!(counted(&reopen(&team.file("a"))), whole);
}

fn write_finds(team: &Team) {
    let rows: String =
        (0..150).map(|number| format!("{number},Sherd {number},{}\n", number % 20 + 1)).collect();
    fs::write(team.path("finds.csv"), format!("number,name,context\n{rows}")).unwrap();
}

fn finds_and_contexts(store: &Store) -> usize {
    store.records(Kind::Find).unwrap().len() + store.records(Kind::Context).unwrap().len()
}

#[test]
fn every_acknowledged_edit_is_there_and_none_is_half_made() {
    let (team, mut killer, mut acknowledged) = (Team::after(&[]), Killer::new(), Vec::new());
    for round in 0..ROUNDS {
        let mut child =
            team.command("a", "calls").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let numbers: Vec<String> = (0..6).map(|edit| format!("{round}.{edit}")).collect();
        let mut input = child.stdin.take().unwrap();
        for number in &numbers {
            let request = json!({ "kind": "find", "number": number, "values": [["name", number], ["context", number]] });
            writeln!(input, "{}", json!(["set_record", request])).unwrap();
        }
        drop(input);
        killer.kill(&mut child, &team);
        acknowledged
            .extend(numbers.into_iter().take(BufReader::new(child.stdout.take().unwrap()).lines().count()));

        let store = reopen(&team.file("a"));
        let finds = store.records(Kind::Find).unwrap();
        assert!(
            acknowledged.iter().all(|number| finds.iter().any(|find| find.text("name") == number)),
            "round {round}"
        );
        assert_eq!(store.count(Kind::Context).unwrap(), finds.len(), "round {round}");
    }
    assert!(killer.torn > 0 && !acknowledged.is_empty());
}

#[test]
fn an_import_is_whole_or_absent() {
    let team = Team::after(&[]);
    write_finds(&team);
    whole_or_absent(&team, &team.bytes("a"), "import finds.csv --as find", 170, finds_and_contexts);
}

#[test]
fn a_merge_is_whole_or_absent() {
    let team = Team::after(&[]);
    write_finds(&team);
    team.photograph("x.png", 1);
    team.does("b", &["import finds.csv --as find", "set find 150", "attach x.png --kind find --to 1"]);
    let counted = |store: &Store| finds_and_contexts(store) + store.content_hashes().unwrap().len();
    whole_or_absent(&team, &team.bytes("a"), "merge b.sherd", 172, counted);
}

#[test]
fn a_migration_loses_nothing() {
    let team = Team::without_project();
    fs::write(team.file("before"), fixture(1, "sherd")).unwrap();
    let all = |store: &Store| Kind::RECORDED.map(|kind| store.records(kind).unwrap());
    let before = all(&reopen(&team.file("before")));
    whole_or_absent(&team, &fixture(1, "sherd"), "list site", 1, |store| {
        assert_eq!(all(store), before);
        let backup = team.file("a (format 1 backup)");
        if backup.exists() {
            fs::rename(backup, team.file("backup")).unwrap();
            let copy = sherd_store::OtherCopy::open(&team.file("backup")).unwrap();
            assert_eq!(all(copy.store()), before);
        }
        1
    });
}

#[test]
fn programs_that_write_at_once_lose_nothing() {
    let team = Team::without_project();
    fs::write(team.file("a"), fixture(1, "sherd")).unwrap();
    std::thread::scope(|scope| {
        for writer in 0..4 {
            let team = &team;
            scope.spawn(move || {
                (0..8).for_each(|edit| drop(team.run("a", &format!("set place {writer}.{edit}"))))
            });
        }
    });
    assert_eq!(reopen(&team.file("a")).count(Kind::Place).unwrap(), 1 + 32);
}
