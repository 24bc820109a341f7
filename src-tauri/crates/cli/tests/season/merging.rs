use std::fs;

use serde_json::{Value, json};

use crate::team::{Team, each, garble};

fn sorted(list: &Value) -> Vec<&str> {
    let mut words: Vec<&str> = list.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
    words.sort_unstable();
    words
}

fn meet(team: &Team) -> Value {
    team.merge("b", "a");
    let report = team.merge("a", "b");
    assert_eq!(team.everything("a"), team.everything("b"));
    team.assert_sound("a");
    report
}

#[test]
fn everything_comes_along_and_any_order_ends_the_same() {
    let team = Team::after(&["set context 1 type=fill", "set find 1 context=1"]);
    team.photograph("x.png", 1);
    team.photograph("y.png", 2);
    team.does(
        "a",
        &[
            "set context 1 name=Ash",
            "relate 1 fills 2",
            "attach x.png --kind find --to 1",
            "set find 7 name=Bead",
        ],
    );
    team.does(
        "b",
        &[
            "field find Fabric --type term --list fabric",
            "terms fabric --add coarse",
            "set find 1 Fabric=coarse",
        ],
    );
    team.does(
        "c",
        &["set context 1 depth=2", "attach y.png --kind find --to 1", "matrix -o m.svg --save-as Section"],
    );
    team.run("c", "set find 7 name=Pin");
    team.copy("a", "hub");

    let (own, other) = (team.bytes("a"), team.bytes("c"));
    let preview = team.ask("a", "merge c.sherd --dry-run");
    assert!(team.bytes("a") == own);
    assert_eq!(team.merge("a", "c"), preview);
    assert!(team.bytes("c") == other);
    assert_eq!((&preview["files"], &preview["conflicts"]), (&json!(1), &json!([])));

    for (into, from) in [("hub", "b"), ("hub", "c"), ("a", "b"), ("c", "b"), ("b", "a"), ("c", "hub")] {
        team.merge(into, from);
    }
    for copy in ["b", "c", "hub"] {
        assert_eq!(team.everything(copy), team.everything("a"), "{copy}");
        assert_eq!(team.merge(copy, "a")["changes"], 0);
    }
    let (context, find) = (team.ask("b", "list context")[0].take(), team.ask("c", "list find")[0].take());
    assert_eq!(
        [&context["name"], &context["depth"], &context["fills"]],
        [&json!("Ash"), &json!(2), &json!(["2"])]
    );
    assert_eq!((&find["Fabric"], sorted(&find["media"])), (&json!("coarse"), vec!["x.png", "y.png"]));
    assert!(team.run("a", "terms fabric").contains("coarse"));
    team.run("b", "figure Section -o again.svg");
    team.assert_sound("b");
}

#[test]
fn a_conflict_keeps_both_values_until_someone_chooses_and_the_choice_travels() {
    let team = Team::after(&["set context 1 name=Layer"]);
    team.run("a", "set context 1 name=Pit description=Dark");
    team.run("b", "set context 1 name=Ditch description=Wet");
    let conflicts = meet(&team)["conflicts"].take();
    assert_eq!(each(&conflicts, "field"), json!(["description", "name"]));
    assert_eq!([&conflicts[1]["kind"], &conflicts[1]["number"]], ["context", "1"]);
    assert_eq!(sorted(&conflicts[1]["values"]), ["Ditch", "Pit"]);
    let pit = conflicts[1]["versions"].as_array().unwrap().iter().find(|one| one["text"] == "Pit").unwrap();
    assert!(pit["author"] == "a" && pit["time"].as_str().unwrap().ends_with('Z'));
    assert_eq!(team.command("a", "check").output().unwrap().status.code(), Some(3));

    // Typing the very value that is on show is a choice too.
    let shown = team.column("a", "context", "name")[0].as_str().unwrap().to_owned();
    team.run("a", &format!("set context 1 name={shown}"));
    assert_eq!(each(&team.ask("a", "conflicts")["conflicts"], "field"), json!(["description"]));
    team.run("a", "undo");
    let again = team.ask("a", "conflicts")["conflicts"].take();
    assert_eq!(sorted(&each(&again[1]["versions"], "author")), ["a", "b"]);
    team.run("a", "redo");
    team.run("b", "choose context 1 description --all");
    assert_eq!(meet(&team)["conflicts"], json!([]));
    assert_eq!(team.column("b", "context", "name"), json!([shown]));
    assert_eq!(team.column("a", "context", "description"), json!(["Dark\n\nWet"]));
}

#[test]
fn an_import_does_not_settle_a_conflict_unseen() {
    let team = Team::after(&["set context 1 name=Layer"]);
    team.run("a", "set context 1 name=Pit");
    team.run("b", "set context 1 name=Ditch");
    team.merge("a", "b");
    fs::write(team.path("register.csv"), "number,name\n1,Gully\n").unwrap();
    team.run("a", "import register.csv --as context --update");
    assert_eq!(sorted(&meet(&team)["conflicts"][0]["values"]), ["Gully", "Pit"]);

    fs::write(team.path("register.csv"), "number,name\n1,\n").unwrap();
    let values = || team.ask("a", "conflicts")["conflicts"][0]["values"].take();
    for (line, expected) in [
        ("import register.csv --as context --update", json!(["Pit", null])),
        ("undo", json!(["Pit", "Gully"])),
        ("redo", json!(["Pit", null])),
    ] {
        team.run("a", line);
        assert_eq!(values(), expected, "{line}");
    }
    assert!(team.run("a", "export --kind context -o out.csv").contains("open conflicts"));
    team.assert_sound("a");
}

#[test]
fn an_edit_a_relation_or_a_find_outlives_a_delete_that_did_not_know_of_it() {
    let start =
        ["set context 1", "set context 2", "set context 3", "set context 4 name=Old", "set context 5"];
    let team = Team::after(&[&start[..], &["field find Fabric"]].concat());
    (1..=4).for_each(|number| drop(team.run("a", &format!("delete context {number}"))));
    team.run("a", "field find Fabric --remove");
    team.does("b", &["set context 1 name=Hearth", "relate 5 cuts 2", "set find 1 context=3 Fabric=coarse"]);
    assert_eq!(each(&meet(&team)["revived"], "title"), json!(["Context 1", "Context 2", "Context 3"]));
    assert_eq!(team.column("a", "context", "number"), json!(["1", "2", "3", "5"]));
    assert_eq!(team.column("a", "find", "Fabric"), json!(["coarse"]));

    team.does("a", &["delete context 1", "keep context 2"]);
    assert_eq!(each(&meet(&team)["revived"], "title"), json!(["Context 3"]));
    assert_eq!(team.column("b", "context", "number"), json!(["2", "3", "5"]));
}

#[test]
fn two_records_with_one_number_survive_and_can_be_joined() {
    let team = Team::after(&["set context 1", "set context 3"]);
    team.does("a", &["set context 2 type=fill name=Ash", "relate 1 later_than 2", "set find 1 context=2"]);
    team.does(
        "b",
        &["set context 2 type=fill name=Soot depth=1", "relate 2 later_than 3", "set find 2 context=2"],
    );
    let twins = meet(&team)["duplicates"].take();
    assert_eq!((each(&twins, "number"), &twins[0]["agree"]), (json!(["2"]), &json!(false)));
    assert_eq!(team.column("a", "context", "name"), json!([null, "Ash", "Soot", null]));

    let before = team.ask("a", "list context");
    team.does("a", &["join context 2", "undo"]);
    assert_eq!(
        (team.ask("a", "list context"), &team.ask("a", "conflicts")["conflicts"]),
        (before, &json!([]))
    );
    // Both copies join them, each unaware of the other.
    team.run("a", "redo");
    team.run("b", "join context 2");
    assert_eq!(sorted(&meet(&team)["conflicts"][0]["values"]), ["Ash", "Soot"]);
    let joined = team.ask("b", "list context")[1].take();
    assert_eq!(
        [&joined["earlier_than"], &joined["later_than"], &joined["depth"]],
        [&json!(["1"]), &json!(["3"]), &json!(1)]
    );
    assert_eq!(team.column("b", "context", "number"), json!(["1", "2", "3"]));
    assert!(!team.ask("b", "check").to_string().contains("broken_link"));
}

#[test]
fn what_is_wrong_only_together_is_flagged() {
    let start = ["set context 1", "set context 2", "set context 3", "set group G", "set group H"];
    let team = Team::after(&[&start[..], &["field find Bore --type number --unit m"]].concat());
    team.does(
        "a",
        &["relate 1 cuts 2", "relate 2 cuts 3", "set group G parent=H", "field find Bore --unit cm"],
    );
    team.does("b", &["relate 3 cuts 1", "set group H parent=G", "set find 1 Bore=5"]);
    let report = meet(&team);
    assert_eq!(sorted(&report["loops"][0]["contexts"]), ["1", "2", "3"]);
    let check = team.ask("a", "check");
    assert_eq!(check["cycles"].as_array().unwrap().len(), 1);
    assert_eq!(sorted(&each(&check["groups"], "kind")), ["former_unit", "loop", "nesting"]);
    assert_eq!(team.ask("a", "matrix -o a.json").is_null(), team.ask("b", "matrix -o b.json").is_null());
    assert_eq!(fs::read(team.path("a.json")).unwrap(), fs::read(team.path("b.json")).unwrap());
    team.run("a", "set find 1 Bore=5m");
    assert_eq!(team.column("a", "find", "Bore"), json!([500]));
    assert!(!team.ask("a", "check").to_string().contains("former_unit"));
}

#[test]
fn undo_takes_back_only_this_copys_work_and_never_anothers_with_it() {
    let team = Team::after(&["set context 1"]);
    team.run("a", "set context 2 name=Pit");
    team.merge("b", "a");
    team.run("b", "set find 1 context=2");
    team.run("a", "set context 1 name=Floor");
    team.merge("a", "b");
    team.run("a", "undo");
    assert_eq!(team.column("a", "context", "name"), json!([null, "Pit"]));
    assert!(team.refusal("a", "undo").contains("b has since changed or used context 2"));
    assert_eq!(team.column("a", "find", "number"), json!(["1"]));
}

#[test]
fn another_project_is_refused_and_can_be_imported() {
    let team = Team::after(&["set context 1 name=Own"]);
    team.photograph("x.png", 1);
    team.does(
        "far",
        &["new", "field find Fabric", "relate 7 cuts 8", "set context 9", "set find 1 context=9 Fabric=fine"],
    );
    team.does("far", &["attach x.png --kind find --to 1", "delete context 9"]);
    let said = team.refusal("a", "merge far.sherd");
    assert!(said.contains("different project") && said.contains("sherd import"), "{said}");
    assert!(team.refusal("a", "import b.sherd").contains("Merge it"));

    assert_eq!(team.ask("a", "import far.sherd")["created"], 4);
    assert_eq!(team.ask("a", "list find"), team.ask("far", "list find"));
    assert_eq!(team.column("a", "context", "cuts"), json!([null, ["8"], null]));
    assert_eq!(team.ask("a", "import far.sherd")["unchanged"], 4);
    team.assert_sound("a");
    team.run("a", "undo");
    assert_eq!(team.ask("a", "list context"), team.ask("b", "list context"));
}

#[test]
fn a_damaged_file_changes_nothing() {
    let team = Team::after(&["set context 1"]);
    team.photograph("x.png", 1);
    team.does(
        "b",
        &[
            "set context 1 name=Superseded",
            "set context 1 name=Quernstone",
            "attach x.png --kind context --to 1",
        ],
    );
    let (whole, picture) = (team.bytes("b"), fs::read(team.path("x.png")).unwrap());
    let refused = |cause: &str| {
        let said = team.refusal("a", "merge c.sherd");
        assert!(said.contains("c.sherd") && said.contains(cause), "{said}");
    };
    for text in [&b"Quernstone"[..], b"Superseded", b"Add 1 picture", &picture[200..230]] {
        team.copy("b", "c");
        garble(&team.file("c"), text);
        refused("damaged");
    }
    fs::write(team.file("c"), &whole[..whole.len() / 2]).unwrap();
    refused("cut short");
    for page in 1..whole.len() / 4096 {
        let mut bytes = whole.clone();
        bytes[page * 4096..][..4096].fill(0x5a);
        fs::write(team.file("c"), bytes).unwrap();
        // Only the tail of a thumbnail has nothing to be checked against.
        if team.command("a", "merge c.sherd --dry-run").output().unwrap().status.success() {
            assert!(whole[page * 4096..][..4] == [0; 4], "page {page} went unnoticed");
        } else {
            refused("damaged");
        }
    }
}

#[test]
fn a_number_in_a_former_unit_stays_flagged_through_choices_and_undo() {
    let team = Team::after(&["field find Girth --type number --unit cm", "set find 1 Girth=10"]);
    team.run("a", "field find Girth --unit m");
    team.merge("c", "a");
    team.run("c", "set find 2 Girth=0.5");
    team.merge("a", "c");
    assert!(team.refusal("a", "undo").contains("c has since changed or used field Girth"));

    team.run("b", "set find 1 Girth=12");
    assert_eq!(team.merge("a", "b")["conflicts"][0]["values"], json!([0.1, 12]));
    team.run("a", "choose find 1 Girth 2");
    assert_eq!(each(&each(&team.ask("a", "conflicts")["former_units"], "record"), "number"), json!(["1"]));
}

#[test]
fn a_picture_stays_attached_unless_it_was_knowingly_taken_out() {
    let team = Team::after(&["set context 1"]);
    ["x.png", "y.png"].iter().zip(1..).for_each(|(name, shade)| team.photograph(name, shade));
    let attach = |name: &str| format!("attach {name} --kind context --to 1");
    team.run("a", &attach("x.png"));
    team.merge("c", "a");
    team.run("a", &attach("y.png"));
    team.does("b", &[&attach("x.png"), "undo"]);
    meet(&team);
    assert_eq!(team.column("a", "context", "media"), json!([["x.png", "y.png"]]));
    team.run("c", "set context 1 media=");
    team.merge("a", "c");
    assert_eq!(team.column("a", "context", "media"), json!([["y.png"]]));
}

#[test]
fn contexts_that_were_only_named_are_joined_at_once_and_a_relation_can_be_kept() {
    let team = Team::after(&["relate 1 cuts 2"]);
    team.does("a", &["set context 3 type=fill", "set context 4 type=cut", "relate 1 cuts 2 --remove"]);
    team.does("b", &["set find 1 context=3", "set context 4 type=layer", "relate 1 cuts 2 --note seen"]);
    let relation = team.merge("a", "b")["revived"][0]["record"]["id"].take();
    team.does("a", &["join --agreeing", &format!("keep relation {}", relation.as_str().unwrap())]);
    let open = team.ask("a", "conflicts");
    assert_eq!((each(&open["duplicates"], "number"), &open["revived"]), (json!(["4"]), &json!([])));
}
