use serde_json::json;
use sherd_commands::Nothing;
use sherd_commands::history::undo;
use sherd_commands::import::{ImportRequest, preview_import};
use sherd_model::Kind::{Context, Find, Group};

use crate::{Dig, counts, warned};

const FINDS: &str = "number,name,box,Finder\n007,brooch,A,Kim\n8,nail,B,Lee\n8,pin,B,Lee\n,bead,C,Kim\n";

#[test]
fn importing_again_changes_nothing() {
    let mut dig = Dig::new();
    let first = dig.import_csv(FINDS, Find, "");
    assert_eq!(
        (counts(&first), warned(&first, "Both are kept"), warned(&first, "no number")),
        ([4, 0, 0, 0], 1, 1)
    );
    assert_eq!(dig.column(Find, "number"), json!(["007", "8", "8", "unnumbered 1"]));
    let revision = dig.revision();
    assert_eq!(
        counts(&dig.import_csv(
            "FINDER,Box,Name,Number\nKim,C,bead,\nLee,B,pin,8\nLee,B,nail,8\nKim,A,brooch,007\n",
            Find,
            ""
        )),
        [0, 0, 4, 0]
    );
    assert_eq!(dig.revision(), revision);
}

#[test]
fn only_update_overwrites_and_only_the_mapped_fields() {
    let mut dig = Dig::new();
    dig.import_csv(FINDS, Find, "");
    let changed = dig.csv("number,box,name,Finder\n007,Z,,Max\n9,Z,ring,Max\n", Find, "Finder=ignore");
    assert_eq!(counts(&dig.import(changed.clone())), [1, 0, 0, 1]);
    assert_eq!(dig.list(Find)[0]["box"], "A");
    let updated = dig.import(ImportRequest { update: true, ..changed });
    assert_eq!((counts(&updated), warned(&updated, "emptied")), ([0, 1, 1, 0], 1));
    assert_eq!(dig.list(Find)[0], json!({"number": "007", "box": "Z", "Finder": "Kim"}));
}

#[test]
fn records_can_be_matched_by_another_field() {
    let mut dig = Dig::new();
    dig.import_csv("number,Lab\n1,x1\n2,x2\n", Find, "");
    let results = dig.csv("Lab,weight\nx2,4.5\nx9,1\n", Find, "");
    assert_eq!(
        counts(&dig.import(ImportRequest { match_field: Some("Lab".into()), ..results })),
        [0, 1, 0, 1]
    );
    assert_eq!(dig.column(Find, "weight"), json!([null, 4.5]));
}

#[test]
fn a_dry_run_and_a_preview_keep_nothing_and_one_undo_takes_back_all() {
    let mut dig = Dig::new();
    let (request, revision) =
        (dig.csv("number,context,dating,Extra\n1,5,c. 500 BC,x\n", Find, ""), dig.revision());
    assert_eq!(counts(&dig.import(ImportRequest { dry_run: true, ..request.clone() })), [1, 0, 0, 0]);
    let preview = preview_import(&mut dig.project, request.clone()).unwrap();
    assert_eq!(preview.tables[0].rows[0].cells[2].reading.as_deref(), Some("about 510 to 490 BC"));
    assert_eq!(dig.revision(), revision);
    dig.import(request);
    undo(&mut dig.project, Nothing {}).unwrap();
    assert!(dig.list(Find).is_empty() && dig.list(Context).is_empty());
    assert!(dig.project.store.schema().unwrap().field(Find, "Extra").is_none());
}

#[test]
fn a_misfit_is_kept_and_warned_of_at_its_cell() {
    let mut dig = Dig::new();
    let report =
        dig.import_csv("Finds\n\nnumber,weight,description\n1,2,\"two\nlines\"\n\n2,heavy,x\n", Find, "");
    let warning = report.warnings.last().unwrap();
    assert_eq!(
        (warning.row, warning.column.as_deref(), warning.value.as_deref()),
        (Some(6), Some("weight"), Some("heavy"))
    );
    assert_eq!(dig.column(Find, "weight"), json!([2, "heavy"]));
}

fn plans(numbers: &[u32]) -> String {
    let feature = |(x, number): (u32, &u32)| json!({"type": "Feature", "properties": {"SU": number}, "geometry": {"type": "Point", "coordinates": [x, 41]}});
    json!({"type": "FeatureCollection", "features": (10..).zip(numbers).map(feature).collect::<Vec<_>>()})
        .to_string()
}

#[test]
fn plans_join_the_contexts_with_their_numbers() {
    let mut dig = Dig::new();
    dig.import_csv("number,name\n1,pit\n2,wall\n", Context, "");
    let join = ImportRequest { update: true, ..dig.file("plans.geojson", &plans(&[1, 1, 3]), Context, "") };
    assert_eq!(counts(&dig.import(join.clone())), [1, 2, 0, 0]);
    assert_eq!(dig.column(Context, "name"), json!(["pit", "wall", null]));
    assert_eq!(dig.list(Context)[0]["location"], "SRID=4326;MULTIPOINT ((10 41), (11 41))");
    assert_eq!(counts(&dig.import(join)), [0, 0, 3, 0]);
}

#[test]
fn features_can_be_gathered_by_number() {
    let mut dig = Dig::new();
    let gather = ImportRequest { gather: true, ..dig.file("plans.geojson", &plans(&[1, 2, 1]), Context, "") };
    assert_eq!(counts(&dig.import(gather.clone())), [2, 1, 0, 0]);
    assert_eq!(dig.list(Context)[0]["location"], "SRID=4326;MULTIPOINT ((10 41), (12 41))");
    assert_eq!(counts(&dig.import(gather)), [0, 0, 3, 0]);
}

#[test]
fn groups_take_the_members_that_they_list() {
    let mut dig = Dig::new();
    dig.import_csv("number\n1\n2\n3\n", Context, "");
    dig.import_csv("group,name,contexts\nA,house,\"1, 2\"\nB,yard,2;3\n", Group, "");
    assert_eq!(dig.column(Context, "group"), json!(["A", "A", "B"]));
    assert_eq!(dig.column(Context, "Also in groups"), json!([null, "B", null]));
}

#[test]
fn each_site_numbers_its_own_contexts() {
    let mut dig = Dig::new();
    dig.import_csv("site,number,cuts\nA,1,2\nA,2,\nB,1,\n", Context, "");
    assert_eq!(dig.list(Context).len(), 3);
    let finds = dig.csv("number,context\n1,1\n", Find, "");
    assert!(dig.refusal(finds.clone()).contains("--site B"));
    assert_eq!(dig.import(ImportRequest { site: Some("B".into()), ..finds }).unrecorded, 0);
}
