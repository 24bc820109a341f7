//! Any run of edits, undone, gives back each earlier state; redone, each later one.

use fastrand::Rng;
use serde_json::{Value as Json, json};
use sherd_model::RelationType;

use crate::{Dig, pictures::photograph};

const KINDS: [&str; 4] = ["context", "find", "group", "period"];
const FIELDS: [&str; 10] =
    ["name", "type", "dating", "number", "description", "context", "parent", "location", "Extra", "weight"];
const WORDS: [&str; 12] =
    ["", "1", "2", "3", "cut", "iron", "Alpha", "c. 500 BC", "12 cm", "a; b", "51.3, -1.1", "Größe \"x\""];

/// All that a user or another program can see: records, search, set-up, trash and SQL views.
fn state(dig: &mut Dig) -> Json {
    let mut seen = Vec::new();
    for kind in KINDS.into_iter().chain(["media"]) {
        seen.extend([
            json!(dig.list(kind)),
            json!(format!("{:?}", dig.project.store.schema().unwrap().fields(kind.parse().unwrap()))),
        ]);
        seen.extend(["cut", "2", "grosse"].map(|search| {
            dig.call("ids", json!({ "query": { "kind": kind, "search": search }, "offset": 0, "limit": 999 }))
        }));
    }
    let mut trashed: Vec<String> = dig
        .call("trash", json!({}))
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item["record"].to_string())
        .collect();
    trashed.sort();
    let db = rusqlite::Connection::open(dig.path("dig.sherd")).unwrap();
    let views = "SELECT group_concat(sql, '' ORDER BY name) || (SELECT coalesce(group_concat(id || uncertain ORDER BY id), '') FROM relation)
                 FROM sqlite_schema WHERE type = 'view'";
    seen.extend([json!(trashed), json!(db.query_row(views, [], |row| row.get::<_, String>(0)).unwrap())]);
    seen.extend(
        [
            ("settings", json!({})),
            ("terms", json!({ "list": "context type" })),
            ("saved_items", json!({ "category": "filter" })),
        ]
        .map(|(name, request)| dig.try_call(name, request).unwrap_or_default()),
    );
    json!(seen)
}

fn random_action(dig: &mut Dig, random: &mut Rng) -> (&'static str, Json) {
    let [kind, field, word, other] =
        [&KINDS[..], &FIELDS, &WORDS, &WORDS].map(|choices| *random.choice(choices).unwrap());
    let [a, b] = [(); 2].map(|()| random.u8(1..7).to_string());
    let ids: Vec<Json> =
        dig.list(kind).iter().filter(|_| random.bool()).map(|record| record["id"].clone()).collect();
    match random.u8(..20) {
        0 | 1 => ("create_record", json!({ "kind": kind, "like": ids.first() })),
        2 | 3 => ("set_record", json!({ "kind": kind, "number": a, "values": [[field, word]] })),
        4 | 5 => ("edit_field", json!({ "ids": ids, "field": field, "text": word })),
        6 | 7 => (
            "relate",
            json!({ "from": a, "relation": random.choice(RelationType::ALL), "to": b, "uncertain": random.bool() }),
        ),
        8 => ("delete_records", json!({ "ids": ids })),
        9 => (
            "restore_records",
            json!({ "ids": dig.call("trash", json!({})).as_array().unwrap().iter().map(|item| &item["record"]["id"]).collect::<Vec<_>>() }),
        ),
        10 => ("put_field", json!({ "kind": kind, "changes": { "label": "Extra" } })),
        11 => (
            "put_field",
            json!({ "kind": kind, "field": field, "changes": { "type": random.choice(["text", "number", "terms", "dating"]) } }),
        ),
        12 => (
            "merge_terms",
            json!({ "list": "context type", "from": random.choice(["cut", "fill", "layer"]), "into": other }),
        ),
        13 | 18 | 19 => {
            let recent = dig.project.store.revision().unwrap() - 1;
            let last =
                dig.project.store.changes_in(recent + 1, 0..1).unwrap().pop().map(|change| change.record);
            ("restore_version", json!({ "id": last, "action": recent }))
        }
        14 => (
            "set_record",
            json!({ "kind": "period", "number": "Alpha", "values": [["dating", format!("{a}00-1 BC")]] }),
        ),
        15 => ("save_item", json!({ "category": "filter", "name": a, "content": word })),
        16 => {
            std::fs::write(
                dig.path("rows.csv"),
                format!("number,name,Ware {a}\n{a},{other},x\n1{b},pit,y\n"),
            )
            .unwrap();
            ("import_file", json!({ "path": dig.path("rows.csv"), "kind": kind, "update": true }))
        }
        _ => {
            let path = dig.path(&format!("{a}.jpg"));
            std::fs::write(&path, photograph(random.u8(..3) * 99, 1)).unwrap();
            ("add_pictures", json!({ "paths": [path] }))
        }
    }
}

#[test]
fn any_run_of_edits_can_be_undone_and_redone_across_restarts() {
    let mut succeeded = std::collections::BTreeSet::new();
    for seed in 0..6 {
        let (mut dig, mut random) = (Dig::new(), Rng::with_seed(seed));
        let mut states = vec![state(&mut dig)];
        for _ in 0..45 {
            if states.len() > 1 && random.u8(..8) == 0 {
                dig.call("undo", json!({}));
                states.pop();
            } else {
                let (before, (name, request)) =
                    (dig.call("revision", json!({})), random_action(&mut dig, &mut random));
                if dig.try_call(name, request).is_ok() && dig.call("revision", json!({})) != before {
                    succeeded.insert(name);
                    states.push(state(&mut dig));
                    continue;
                }
            }
            assert!(
                Some(&state(&mut dig)) == states.last(),
                "seed {seed}: a refusal or an undo left a trace"
            );
        }
        for (command, expected) in
            [("undo", states.iter().rev().collect::<Vec<_>>()), ("redo", states.iter().collect())]
        {
            dig.reopen("bo");
            for (step, expected) in expected.into_iter().enumerate().skip(1) {
                dig.call(command, json!({}));
                assert!(state(&mut dig) == *expected, "seed {seed}: {command} {step} gave another state");
            }
        }
    }
    assert_eq!(succeeded.len(), 12, "some kind of action was never tried: {succeeded:?}");
}
