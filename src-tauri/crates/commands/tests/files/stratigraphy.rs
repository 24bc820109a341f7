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
