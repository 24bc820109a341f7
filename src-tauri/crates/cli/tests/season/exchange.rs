use std::{collections::BTreeMap, fs, path::PathBuf};

use serde_json::{Value, json};

use crate::team::Team;

fn with_folder() -> Team {
    let team = Team::after(&["set context 1"]);
    fs::create_dir(team.path("shared")).unwrap();
    team
}

fn exchange(team: &Team, copy: &str) -> Value {
    team.ask(copy, "exchange shared")
}

fn contents(team: &Team) -> BTreeMap<PathBuf, Vec<u8>> {
    let inside = |path: PathBuf| {
        fs::read_dir(&path).map_or(vec![path], |all| all.map(|entry| entry.unwrap().path()).collect())
    };
    inside(team.path("shared"))
        .into_iter()
        .flat_map(inside)
        .map(|path| (path.clone(), fs::read(path).unwrap()))
        .collect()
}

/// The files that an exchange made or changed.
fn written_by(team: &Team, copy: &str) -> Vec<PathBuf> {
    let before = contents(team);
    exchange(team, copy);
    contents(team)
        .into_iter()
        .filter(|(path, bytes)| before.get(path) != Some(bytes))
        .map(|(path, _)| path)
        .collect()
}

#[test]
fn each_copy_writes_only_its_own_files_and_a_photograph_travels_once() {
    let team = with_folder();
    team.photograph("x.png", 1);
    team.run("a", "attach x.png --kind context --to 1");
    team.run("b", "set context 2");
    team.run("c", "set context 3");
    assert_eq!(team.ask("a", "exchange shared --dry-run")["sent"]["files"], 1);
    assert!(contents(&team).is_empty());

    let first = ["a", "b", "c"].map(|copy| written_by(&team, copy));
    assert_eq!(first.each_ref().map(Vec::len), [2, 1, 1]);
    assert_eq!(contents(&team).len(), 4);
    team.run("b", "set context 1 name=Floor");
    assert_eq!(written_by(&team, "b"), first[1]);
    for copy in ["a", "c", "b"] {
        assert_eq!(written_by(&team, copy), Vec::<PathBuf>::new());
        assert_eq!(team.everything(copy), team.everything("b"));
    }
    assert_eq!(team.column("c", "context", "media"), json!([["x.png"], null, null]));
    team.assert_sound("c");
}

#[test]
fn a_file_that_is_still_syncing_or_damaged_is_left_until_it_is_whole() {
    let team = with_folder();
    team.photograph("x.png", 1);
    team.run("a", "attach x.png --kind context --to 1");
    let mut files = written_by(&team, "a");
    files.sort_by_key(|path| path.extension().is_none());
    let before = team.bytes("b");
    let unheard = |cause: &str| {
        let report = team.ask("b", "exchange shared --dry-run");
        assert!(report["changes"] == 0 && report["notes"].to_string().contains(cause), "{report}");
        assert!(team.bytes("b") == before);
    };
    for (path, damaged) in files.iter().zip(["is damaged", "is not whole"]) {
        let whole = fs::read(path).unwrap();
        for length in [3, 40, 150, whole.len() - 1] {
            fs::write(path, &whole[..length]).unwrap();
            unheard("must wait");
        }
        for at in [0, 30, 100, whole.len() - 5] {
            let mut bytes = whole.clone();
            bytes[at] ^= 0x10;
            fs::write(path, bytes).unwrap();
            unheard(damaged);
        }
        fs::write(path, whole).unwrap();
    }
    let preview = team.ask("b", "exchange shared --dry-run");
    assert_eq!((&preview["notes"], &preview["sent"]["changes"]), (&json!([]), &json!(0)));
    assert_eq!(exchange(&team, "b"), preview);
    assert_eq!(team.everything("b"), team.everything("a"));
}

#[test]
fn a_lost_file_is_made_good_and_another_projects_is_left_alone() {
    let team = with_folder();
    team.run("a", "set context 2");
    let lost = written_by(&team, "a");
    exchange(&team, "b");
    team.run("b", "set context 2 name=Pit");
    exchange(&team, "b");
    fs::remove_file(&lost[0]).unwrap();
    team.does("far", &["new", "set context 99", "exchange shared"]);

    let notes = team.ask("c", "exchange shared --dry-run")["notes"].to_string();
    assert!(notes.contains("must wait") && notes.contains("different project"), "{notes}");
    exchange(&team, "b");
    exchange(&team, "c");
    assert_eq!(team.column("c", "context", "name"), json!([null, "Pit"]));
    assert!(team.refusal("c", "exchange elsewhere").contains("no such folder"));
}
