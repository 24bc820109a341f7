use std::fs;

use serde_json::json;

use crate::team::{Team, each, garble, succeeded};

fn outside(team: &Team, copy: &str, sql: &str) {
    rusqlite::Connection::open(team.file(copy)).unwrap().execute_batch(sql).unwrap();
}

#[test]
fn backups_rotate_and_bring_back_a_project_that_is_gone() {
    let team = Team::after(&[]);
    for number in 1..=7 {
        team.does("a", &[&format!("set context {number}"), "backup"]);
    }
    fs::remove_file(team.file("a")).unwrap();
    let backups = each(&team.ask("a", "backups"), "path");
    let counts = backups.as_array().unwrap().iter().zip(0..).map(|(backup, place)| {
        let recover = || {
            team.within(env!("CARGO_BIN_EXE_sherd"))
                .args(["recover", backup.as_str().unwrap(), "-o", &format!("{place}.sherd")])
                .output()
                .unwrap()
        };
        succeeded(recover());
        assert!(String::from_utf8(recover().stderr).unwrap().contains("never overwrites"));
        team.ask(&place.to_string(), "list context").as_array().unwrap().len()
    });
    assert_eq!(counts.collect::<Vec<_>>(), [7, 6, 5, 4]);
    assert_eq!(team.merge("3", "0")["changes"], 3);
}

#[test]
fn check_finds_damaged_pages_pictures_and_history() {
    let team = Team::after(&["set context 1 name=Floor", "set context 1 name=Hearth"]);
    team.photograph("x.png", 1);
    team.run("a", "attach x.png --kind context --to 1");
    team.assert_sound("a");
    let found = |damage: &dyn Fn()| {
        team.copy("a", "b");
        damage();
        assert_eq!(team.command("b", "check").output().unwrap().status.code(), Some(3));
        team.ask("b", "check")["damage"][0]["kind"].take()
    };
    assert_eq!(found(&|| garble(&team.file("b"), &fs::read(team.path("x.png")).unwrap()[200..230])), "media");
    assert_eq!(found(&|| outside(&team, "b", "DELETE FROM content")), "media");
    assert_eq!(
        found(&|| outside(
            &team,
            "b",
            "DROP TRIGGER change_is_not_deleted; DELETE FROM change WHERE row = 3"
        )),
        "log"
    );
    assert_eq!(
        found(&|| outside(&team, "b", "UPDATE record SET state = 'trashed' WHERE kind = 'context'")),
        "log"
    );
    assert_eq!(
        found(&|| outside(&team, "b", "UPDATE record SET data = replace(data, 'Hearth', 'Oven')")),
        "record"
    );
    let spoil_an_index = || {
        let db = rusqlite::Connection::open(team.file("b")).unwrap();
        let page: u32 = db
            .query_row("SELECT rootpage FROM sqlite_schema WHERE name = 'change_by_record'", [], |row| {
                row.get(0)
            })
            .unwrap();
        let mut bytes = team.bytes("b");
        bytes[(page as usize - 1) * 4096..][..4096].fill(0);
        fs::write(team.file("b"), bytes).unwrap();
    };
    assert_eq!(found(&spoil_an_index), "file");
    assert!(team.refusal("b", "backup").contains("damaged"));
    assert_eq!(team.ask("b", "backups"), json!([]));
}

#[test]
fn what_another_program_wrote_is_kept_as_a_rival_value() {
    let team = Team::after(&["set context 1 name=Hearth"]);
    outside(
        &team,
        "a",
        "UPDATE record SET data = json_set(data, '$.name', 'Oven', '$.description', 'Red') WHERE kind = 'context'",
    );
    team.run("a", "repair");
    team.assert_sound("a");
    assert_eq!(
        each(&team.merge("b", "a")["conflicts"], "values"),
        json!([["Red", null], ["Oven", "Hearth"]])
    );
}

#[test]
fn a_foreign_trigger_is_named_and_a_clean_copy_goes_on() {
    let team = Team::after(&["set context 1 name=Hearth"]);
    outside(&team, "a", "CREATE TRIGGER quiet BEFORE UPDATE ON record BEGIN SELECT RAISE(IGNORE); END");
    for (copy, line) in
        [("a", "set context 1 name=Oven"), ("a", "merge b.sherd"), ("a", "backup"), ("b", "merge a.sherd")]
    {
        assert!(team.refusal(copy, line).contains("trigger “quiet”"), "{line}");
    }
    assert_eq!(team.command("a", "check").output().unwrap().status.code(), Some(3));
    assert_eq!(each(&team.ask("a", "check")["damage"], "kind"), json!(["foreign"]));
    team.run("a", "recover -o clean.sherd");
    assert_eq!(team.everything("clean"), team.everything("b"));
    team.run("clean", "set context 1 name=Oven");
    team.merge("b", "clean");
    assert_eq!(team.column("b", "context", "name"), json!(["Oven"]));
}

/// A limit on the size of files stands in for the disk.
#[cfg(unix)]
#[test]
fn a_full_disk_is_named_and_changes_nothing() {
    let team = Team::after(&["set context 1"]);
    let rows: String = (0..3_000).map(|number| format!("{number},A sherd of coarse ware\n")).collect();
    fs::write(team.path("finds.csv"), format!("number,name\n{rows}")).unwrap();
    team.run("b", "import finds.csv --as find");
    let before = team.everything("a");
    for line in ["import a.sherd finds.csv --as find", "merge a.sherd b.sherd"] {
        let script =
            format!("trap '' XFSZ; ulimit -f {}; exec \"$0\" {line}", team.bytes("a").len() / 512 + 8);
        let output = team.within("sh").args(["-c", &script, env!("CARGO_BIN_EXE_sherd")]).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(1)
                && said.contains("nothing was changed")
                && said.contains("has room"),
            "{said}"
        );
        assert_eq!(team.everything("a"), before);
    }
}
