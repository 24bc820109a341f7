use std::collections::BTreeSet;

use serde_json::json;
use sherd_model::Kind::{Context, Relation};

use crate::{Dig, counts, set, warned};

#[test]
fn above_is_never_guessed() {
    let mut dig = Dig::new();
    let register = "context,above,below\n1001,,1003\n1003,1001,1005\n";
    assert!(
        dig.refusal(dig.csv(register, Context, ""))
            .contains("1001 lies above 1003: --map above=earlier_than --map below=later_than")
    );
    dig.import_csv(register, Context, "above=earlier_than");
    assert_eq!(dig.relations(), set(["1001 later_than 1003", "1003 later_than 1005"]));
    for pairs in [
        "CON1,CON2\n1,2\n",
        "above,below\n1,2\n",
        "source,target\n1,2\n",
        "1,2\n3,4\n",
        "context,above\n1,2\n",
    ] {
        assert!(dig.refusal(dig.csv(pairs, Relation, "")).contains("1 lies above 2"), "{pairs}");
    }
}

#[test]
fn a_likeness_is_offered_and_otherwise_kept() {
    let mut dig = Dig::new();
    let register = "context,FILL_OF\n1,0\n2,1\n";
    assert_eq!(dig.import_csv(register, Context, "").offers[0].answers[0].flags, "--map FILL_OF=fills");
    assert_eq!((dig.relations(), dig.column(Context, "FILL_OF")), (set([]), json!(["0", "1"])));
    assert_eq!(counts(&dig.import_csv(register, Context, "FILL_OF=fills")), [0, 1, 1, 0]);
    assert_eq!(dig.relations(), set(["2 fills 1"]));
}

#[test]
fn a_register_keeps_its_doubts_remarks_and_errors() {
    let mut dig = Dig::new();
    let register = "number,cuts,cut by\n87,0095?; 7(natural),\n95,,0087\n96,96,\"11,321,140\"\n";
    let report = dig.import_csv(register, Context, "");
    assert_eq!(dig.relations(), set(["87 cuts 95?", "87 cuts 7 (natural)", "96 cuts 96"]));
    assert_eq!(["Leading zeros", "itself", "spreadsheet"].map(|words| warned(&report, words)), [1, 1, 1]);
    assert_eq!(dig.column(Context, "cut by as written"), json!([null, null, null, "11,321,140"]));
    assert_eq!(counts(&dig.import_csv(register, Context, "")), [0, 0, 3, 0]);
}

#[test]
fn contexts_and_relations_can_come_in_either_order() {
    let files =
        [("number,type\n87,cut\n2,fill\n02,wall\n", Context), ("younger,older\n2,0087\n2,9\n", Relation)];
    let [first, second] = [[0, 1], [1, 0]].map(|order| {
        let mut dig = Dig::new();
        order.iter().for_each(|at| assert_eq!(dig.import_csv(files[*at].0, files[*at].1, "").skipped, 0));
        dig.list(Context)
    });
    assert_eq!(first, second);
    assert_eq!(first.iter().filter(|context| context["unrecorded"] == "yes").count(), 1);
    assert_eq!(first.len(), 4);
}

#[test]
fn pairs_may_name_their_relation() {
    let mut dig = Dig::new();
    let report = dig.import_csv(
        "from,relation,to,by\n1,Cut by,2,Kim\n3,copre,4,\n5,near,6,\n7,cuts,,\n",
        Relation,
        "",
    );
    dig.import_csv("first,second\n7,8\n", Relation, "first=from second=same_as");
    assert_eq!(counts(&report), [2, 0, 0, 2]);
    assert_eq!(dig.relations(), set(["2 cuts 1 (by: Kim)", "3 later_than 4", "7 same_as 8"]));
}

#[test]
fn known_programs_have_known_directions() {
    let mut dig = Dig::new();
    let field = "identifier,relations.isAbove,relations.isCutBy,dating.0.type,dating.0.end.inputType,dating.0.end.inputYear\nA,B;C,D,before,bce,500\n";
    dig.import_csv(field, Context, "");
    dig.import_csv("us,rapporti\n1,\"[['Coperto da', '2'], ['Si appoggia a', '3']]\"\n", Context, "");
    assert_eq!(
        dig.relations(),
        set(["A later_than B", "A later_than C", "D cuts A", "2 later_than 1", "1 abuts 3"])
    );
    assert_eq!(dig.list(Context)[3]["dating_latest"], -500);
}

#[test]
fn a_number_that_two_areas_use_means_the_context_in_the_area_named() {
    let mut dig = Dig::new();
    let register = "area,us,rapporti\nA,1,\"[['Copre', '2']]\"\nA,2,\nB,2,\"[['Copre', '1']]\"\n\
                    B,1,\"[['Taglia', '2', 'A', 'Ostia']]\"\n";
    assert_eq!(warned(&dig.import_csv(register, Context, ""), "loop"), 0);
    let store = &dig.project.store;
    let name = |id| store.record(id).map(|unit| format!("{}{}", unit.text("area"), unit.number())).unwrap();
    let relations = store.relations().unwrap().into_iter();
    let found: BTreeSet<_> = relations.map(|tie| format!("{} {}", name(tie.from), name(tie.to))).collect();
    assert_eq!(found, set(["A1 A2", "B2 B1", "B1 A2"]));
}

#[test]
fn an_update_finds_its_own_among_contexts_that_share_a_number() {
    let mut dig = Dig::new();
    dig.import_csv("number,type,colour,name\n1,cut,red,pit\n1,fill,grey,ash\n", Context, "");
    let ids = |dig: &Dig| -> BTreeSet<_> {
        let contexts = dig.project.store.records(Context).unwrap();
        contexts.iter().map(|context| (context.id, context.text("name").to_owned())).collect()
    };
    let before = ids(&dig);
    let mut request = dig.csv("number,type,colour,name\n1,fill,black,ash\n1,cut,red,pit\n", Context, "");
    request.update = true;
    assert_eq!(counts(&dig.import(request)), [0, 1, 1, 0]);
    assert_eq!(ids(&dig), before);
}

#[test]
fn a_dating_may_name_a_period_from_the_same_file() {
    let mut dig = Dig::new();
    let export = "number,dating,sherd_kind\nVillanovan,900-700 BC,period\n1,Villanovan,context\n";
    assert_eq!(dig.import_csv(export, Context, "").warnings.len(), 0);
    assert_eq!(dig.column(Context, "dating_latest"), json!([-700]));
}
