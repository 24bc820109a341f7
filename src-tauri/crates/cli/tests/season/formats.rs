//! A file of each format, as the release that wrote it left it. `formats/make.sh` makes one.

use std::{fs, path::Path};

use serde_json::{Value, json};
use sherd_store::FORMAT_VERSION;

use crate::team::Team;

/// Format 3 has the same tables.
const FIRST_UNMIGRATED: u32 = 2;

pub fn fixture(format: u32, extension: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/season/formats/{format}.{extension}")))
        .unwrap()
}

/// Later releases may add keys, but lose and change none.
fn holds(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            then.iter().all(|(key, old)| now.get(key).is_some_and(|new| holds(new, old)))
        }
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(new, old)| holds(new, old))
        }
        _ => now == then,
    }
}

fn assert_whole(team: &Team, copy: &str, format: u32) {
    let expected: Value = serde_json::from_slice(&fixture(format, "json")).unwrap();
    for (command, then) in expected.as_object().unwrap() {
        let now = team.ask(copy, command);
        assert!(holds(&now, then), "format {format}, {command}: {now} was {then}");
    }
    team.assert_sound(copy);
    team.run(copy, "figure Section -o section.svg");
}

#[test]
fn a_file_of_every_format_opens_whole_and_can_be_worked_on() {
    for format in 1..=FORMAT_VERSION {
        let team = Team::without_project();
        fs::write(team.file("a"), fixture(format, "sherd")).unwrap();
        assert_whole(&team, "a", format);
        assert_eq!(
            team.ask("a", "conflicts")["conflicts"].as_array().unwrap().len(),
            usize::from(format > 1)
        );
        team.run("a", "redo");
        assert_eq!(team.column("a", "context", "name")[0], "Undone");

        let backup = format!("a (format {format} backup)");
        assert_eq!(team.file(&backup).exists(), format < FIRST_UNMIGRATED);
        if format < FIRST_UNMIGRATED {
            assert_eq!(team.bytes(&backup)[60..64], format.to_be_bytes());
            assert_eq!(team.ask("a", "backups")[0]["format"], format);
            fs::rename(team.file(&backup), team.file("b")).unwrap();
            assert_whole(&team, "b", format);
        }
    }
}

#[test]
fn an_old_file_that_is_read_only_or_merged_from_is_not_touched() {
    let team = Team::without_project();
    ["a", "b", "locked"].iter().for_each(|copy| fs::write(team.file(copy), fixture(1, "sherd")).unwrap());
    let mut permissions = fs::metadata(team.file("locked")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(team.file("locked"), permissions).unwrap();
    assert_whole(&team, "locked", 1);
    assert_eq!(team.merge("a", "b")["changes"], json!(0));
    assert!(team.bytes("locked") == fixture(1, "sherd") && team.bytes("b") == fixture(1, "sherd"));
}

#[cfg(unix)]
#[test]
fn an_old_file_with_no_room_for_its_backup_can_still_be_read() {
    let team = Team::without_project();
    fs::write(team.file("a"), fixture(1, "sherd")).unwrap();
    let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" list a.sherd site";
    let listed = team.within("sh").args(["-c", script, env!("CARGO_BIN_EXE_sherd")]).output().unwrap();
    assert!(crate::team::succeeded(listed).contains("Hillfort"));
    assert!(team.bytes("a") == fixture(1, "sherd") && fs::read_dir(team.path("")).unwrap().count() == 1);
}
