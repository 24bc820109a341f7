//! What a file means is found from its headers and its values together, and what is in doubt is said.

use serde_json::json;
use sherd_commands::import::{DayOrder, ImportReport, ImportRequest};
use sherd_interchange::import::{Confidence, WarningKind};
use sherd_model::Kind::{self, Context, Find, Group, Object, Relation, Sample, Site};

use crate::{Dig, counts, set, warned};

/// The targets of a file with no flags, with a dash for a column that is kept under its own name.
fn targets(csv: &str, kind: Kind) -> String {
    let mut dig = Dig::new();
    let report = dig.import(ImportRequest { dry_run: true, ..dig.csv(csv, kind, "") });
    let target = |target: &str| if target.starts_with("new") { "-".to_owned() } else { target.to_owned() };
    report.columns.iter().map(|column| target(&column.target)).collect::<Vec<_>>().join(" ")
}

fn offered(report: &ImportReport, flags: &str) -> bool {
    report.offers.iter().flat_map(|offer| &offer.answers).any(|answer| answer.flags.contains(flags))
}

#[test]
fn headers_are_read_as_words_and_checked_against_their_values() {
    for (kind, csv, expected) in [
        (
            Object,
            "Object ID,Object Number,Object Name,Title,Artist Display Name,Artist Nationality,Artist Begin Date,Object Date,Object Begin Date,Object End Date,Medium,AccessionYear\n\
             7,29.100.5,Jug,A jug,Jan Steen,Dutch,1626,ca. 1660,1655,1665,Tin glaze,1929",
            "- number type name maker - - dating earliest latest medium -",
        ),
        (
            Object,
            "accession_number,artistId,artist,dateText,year,date_acquired,creditLine,Height (cm),rim_height\nN1,38,Blake,c.1805,1805,1922-03-01,Bequeathed,12,2",
            "number - maker dating - - credit_line height -",
        ),
        (
            Object,
            "Inv.-Nr.,Objektbezeichnung,Künstler,Entstehungszeit,Material / Technik,Maße,Höhe in cm,Fundort\nA 1,Krug,Dürer,um 1500,Zinn,H 12 cm,12,Köln",
            "number type maker dating medium dimensions height findspot",
        ),
        (
            Object,
            "dc:identifier,dc.title,dc:creator,dcterms:created,dc:rights\nX,Jug,A Potter,1901-05-02,CC0",
            "number name maker dating rights",
        ),
        (
            Object,
            "number,name_fr,name_en,maker_id,created\n1,Cruche,Jug,44,2019-05-02 10:11:12",
            "number - name - -",
        ),
        (
            Site,
            "SiteID,Site Name,y_lat,x_long,long description\nS1,Tell,33.5,36.3,A mound",
            "number name latitude longitude -",
        ),
        (
            Site,
            "id,GPS Latitude (DD),GPS Longitude (DD),start year,end year\n1,33.5,36.3,1998,2003",
            "number latitude longitude - -",
        ),
        (
            Find,
            "UNIT,CODE,LEVEL,Position X,Position Y,Position Z\nC4,chert,2,1.5,2.5,-0.5\nC5,tooth,2,1.6,2.6,-0.6",
            "- - - x y z",
        ),
        (Site, "id;Latitude;Longitude\n1;52,125;-1,625\n2;48,25;2,375", "number latitude longitude"),
        (Find, "Find number,Length,Quantity,Unit\n1,10,5,m\n2,12,3,cm", "number length count -"),
        (Find, "Find number,Length,Unit,Storage unit\n1,10,M,m\n2,12,G,g", "number length - -"),
        (
            Object,
            "irn,TitAccessionNo,Date from,Date to\n5,1985.10,27 BC,AD 14\n6,1985.1,AD 117,AD 138",
            "- number earliest latest",
        ),
        (Find, "FindID,FindNo,Context\n11,SF1,5\n12,SF1,5\n13,SF2,6", "- number context"),
        (Relation, "key,ctx_from,ctx_to,how\n1,4,5,cuts\n2,5,6,fills", "- from to relation"),
    ] {
        assert_eq!(targets(csv, kind), expected, "{csv}");
    }
}

#[test]
fn words_keep_their_own_years_and_borrow_those_of_their_row_only_if_unread() {
    let mut dig = Dig::new();
    let csv = "number,Date,date_from,date_to\n1,Ming dynasty,1368,1644\n2,ca. 1500,1495,1505\n3,,-30,14\n4,5th century,-500,-401\n";
    dig.import_csv(csv, Object, "");
    let datings =
        |dig: &mut Dig| ["dating", "dating_earliest", "date_from"].map(|key| dig.column(Object, key));
    let expected = [
        json!(["Ming dynasty", "ca. 1500", "30 BC to AD 14", "5th century BC"]),
        json!([1368, 1490, -30, -500]),
        json!(["1368", "1495", "-30", "-500"]),
    ];
    assert_eq!(datings(&mut dig), expected);
    assert_eq!(counts(&dig.import(ImportRequest { update: true, ..dig.csv(csv, Object, "") })), [0, 0, 4, 0]);

    let path = dig.path("out.csv");
    let request = sherd_commands::export::ExportRecords { path: path.clone(), ..Default::default() };
    sherd_commands::export::export_records(&mut dig.project, request).unwrap();
    let mut other = Dig::new();
    other.import(ImportRequest { path, ..ImportRequest::default() });
    assert_eq!(other.list(Object), dig.list(Object));
}

#[test]
fn an_era_in_a_header_holds_for_its_column() {
    let mut dig = Dig::new();
    dig.import_csv("Lab ID,Method,C14 Age,±\nA-1,AMS,3300,40\nA-2,OSL,9000,700\n", Sample, "");
    dig.import_csv("number,Radiocarbon age (BP),1 sigma\nB,1200,25\n", Sample, "");
    let mut mapped = dig.csv("number,Age BP,SD\nC,640,20\n", Sample, "");
    mapped.map.push(("Age BP".into(), "dating".into()));
    dig.import(mapped);
    let datings: Vec<_> =
        dig.list(Sample).iter().map(|sample| sample["dating"].as_str().map(str::to_owned)).collect();
    for expected in ["3300 ± 40 BP", "1200 ± 25 BP", "640 ± 20 BP"] {
        assert!(datings.contains(&Some(expected.into())), "{datings:?}");
    }
    assert_eq!(datings.iter().flatten().count(), 3);

    dig.import_csv("number,Lower cal BP,Upper cal BP\n1,2950,3150\n", Find, "");
    dig.import_csv("number,Date (BC)\n2,450\n", Find, "");
    assert_eq!(
        ["dating_earliest", "dating_latest"].map(|key| dig.column(Find, key)),
        [json!([-1201, -450]), json!([-1001, -450])]
    );
}

#[test]
fn a_bare_century_among_years_bc_is_never_made_ad_unasked() {
    let mut dig = Dig::new();
    let pots =
        dig.csv("number,dating\n1,6th century BC\n2,550-500 BC\n3,c. 480 BC\n4,5th century\n", Find, "");
    let report = dig.import(pots.clone());
    assert!(offered(&report, "--bc") && warned(&report, "has no era") == 1);
    assert_eq!(dig.list(Find)[3]["dating_earliest"], json!(null));
    for (bc, year) in [(true, -500), (false, 401)] {
        dig.import(ImportRequest { bc: Some(bc), update: true, ..pots.clone() });
        assert_eq!(dig.list(Find)[3]["dating_earliest"], year);
    }
}

#[test]
fn days_are_no_datings() {
    let mut dig = Dig::new();
    let short = dig.csv("number,Date\n1,04/07/21\n2,12 Jul 21\n", Find, "");
    let report = dig.import(ImportRequest { dry_run: true, ..short.clone() });
    assert!(
        warned(&report, "two-figure years") == 1
            && offered(&report, "--map Date=recorded_on --days day-first")
    );
    dig.import(ImportRequest { days: Some(DayOrder::DayFirst), ..short });
    dig.import_csv("number,Date/Time\n3,2022-08-09 14:02:00\n", Find, "");
    assert_eq!(dig.column(Find, "recorded_on"), json!(["2021-07-04", "2021-07-12", "2022-08-09"]));
    assert_eq!(
        (dig.column(Find, "dating"), &dig.list(Find)[2]["Date/Time"]),
        (json!([null, null, null]), &json!("2022-08-09 14:02:00"))
    );
    assert!(dig.refusal(dig.csv("number,Date\n5,2019\n6,2021\n", Find, "")).contains("such as the season"));
}

#[test]
fn what_looks_like_a_dating_or_a_position_is_named_when_it_is_left_as_text() {
    let mut dig = Dig::new();
    let report = dig.import_csv(
        "number,Zeit,Where,Note\n1,2. Jh. n. Chr.,TQ 3010 8045,fine\n2,um 1500,SU 6394 6244,worn\n",
        Find,
        "",
    );
    let said: Vec<_> = report
        .warnings
        .iter()
        .filter(|warning| warning.kind == WarningKind::Unmapped)
        .map(|warning| &*warning.message)
        .collect();
    assert_eq!(
        said,
        [
            "“Zeit” looks like a dating, and is kept as text.",
            "“Where” looks like a position, and is kept as text."
        ]
    );
    let confidence: Vec<_> = report.columns.iter().map(|column| column.confidence).collect();
    assert_eq!(
        confidence,
        [Confidence::Sure, Confidence::Doubtful, Confidence::Unknown, Confidence::Unknown]
    );
    assert!(offered(&report, "--map Zeit=dating"));
}

#[test]
fn measures_take_the_unit_of_their_cell_their_row_or_their_header() {
    let mut dig = Dig::new();
    dig.import_csv(
        "number,height,weight,Unit,weight unit\n1,150,2,mm,kg\n2,6,8,in,oz\n3,1 m,5,cm,\n",
        Object,
        "",
    );
    dig.import_csv("number,Height (mm)\n,(mm)\n4,１２０\n5,3 1/2 in\n", Object, "");
    assert_eq!(dig.column(Object, "height"), json!([15, 15.24, 100, 12, 8.89]));
    assert_eq!(dig.column(Object, "weight"), json!([2000, 226.796185, 5, null, null]));
}

#[test]
fn the_habits_of_other_programs_are_undone_with_a_note() {
    let mut dig = Dig::new();
    let csv = "number,context,weight,dating,country\nA,12.0,NaN,\\N,NA\nB,13.0,4.5,AD 50,DE\nSum,,4.5,,\n";
    let report = dig.import_csv(csv, Find, "");
    assert_eq!(
        (counts(&report), warned(&report, "no value"), warned(&report, "totals")),
        ([2, 0, 0, 1], 2, 1)
    );
    assert_eq!(dig.list(Find)[0], json!({"number": "A", "context": "12", "country": "NA"}));
    assert_eq!(report.added[0].words, "2 contexts");
    assert_eq!(
        report.warning_groups.iter().map(|group| group.kind).collect::<Vec<_>>(),
        [WarningKind::LeftOut, WarningKind::Added, WarningKind::Reading]
    );

    dig.import_csv(
        "number,Materials,Category\n1,oak | iron,\"[\"\"Tool\"\"]\"\n2,\"['wool', 'flax']\",[unknown]\n",
        Object,
        "",
    );
    assert_eq!(
        ["materials", "type"].map(|key| dig.column(Object, key)),
        [json!([["oak", "iron"], ["wool", "flax"]]), json!(["Tool", "[unknown]"])]
    );
}

#[test]
fn a_column_of_other_ids_invents_no_records() {
    let mut dig = Dig::new();
    let report = dig.import_csv("number,parent\n1,IMG-7\n2,IMG-9\n", Object, "");
    assert!(dig.list(Object).len() == 2 && offered(&report, "--map parent=parent"));
    let mut dig = Dig::new();
    dig.import_csv("number,parent\n5,\n6,5\n7.a,7\n", Object, "");
    assert_eq!(dig.column(Object, "parent"), json!([null, "5", null, "7"]));
}

#[test]
fn a_file_with_no_names_is_asked_about_and_loses_no_row() {
    let mut dig = Dig::new();
    let points = "P1,10.50,20.25,3.10,POST\nP2,11.50,21.25,3.15,POST\n";
    assert!(dig.refusal(dig.csv(points, Find, "")).contains("P1 lies 10.50 east and 20.25 north"));
    let mut answered = dig.csv(points, Find, "");
    answered.map = ["number", "x", "y"]
        .iter()
        .zip(1..)
        .map(|(to, at)| (format!("Column {at}"), to.to_string()))
        .collect();
    assert_eq!(dig.import(answered).created, 2);
}

#[test]
fn a_column_can_lose_a_prefix_be_split_or_be_the_same_in_every_row() {
    let mut dig = Dig::new();
    dig.import_csv("number\n21\n22\n", Context, "");
    let members = dig.csv("Group,Member\nH,K21\nH,K22\n", Group, "");
    let report = dig.import(ImportRequest { dry_run: true, ..members.clone() });
    assert!(offered(&report, "--drop-prefix Member=K") && report.unrecorded == 2);
    dig.import(ImportRequest { map: vec![("Member".into(), "prefix:K".into())], ..members });
    assert_eq!(dig.column(Context, "group"), json!(["H", "H"]));

    let map = [("ref", "split:/"), ("ref 1", "context"), ("ref 2", "number"), ("material", "all:flint")];
    let map = map.map(|(column, wish)| (column.to_owned(), wish.to_owned())).into();
    dig.import(ImportRequest { map, ..dig.csv("ref\n21/7\n", Find, "") });
    assert_eq!(dig.list(Find), [json!({"number": "7", "context": "21", "material": "flint", "ref": "21/7"})]);
}

#[test]
fn relations_in_sentences_are_read_and_unknown_words_are_named() {
    let mut dig = Dig::new();
    let report = dig.import_csv("us,rapporti\n4,\"Copre 5, 6; Riempie US 7, Abbraccia 8\"\n", Context, "");
    assert_eq!(dig.relations(), set(["4 fills 7", "4 later_than 5", "4 later_than 6"]));
    assert_eq!(warned(&report, "Abbraccia 8"), 1);
}

#[test]
fn a_file_that_is_no_table_is_named_and_refused() {
    let mut dig = Dig::new();
    for (name, text, what) in [
        ("plan.dxf", "999\nmade by hand\n  0\nSECTION\n  2\nENTITIES\n  0\nENDSEC\n  0\nEOF\n", "DXF"),
        ("day1.txt", "*110001+0000000000000101 81..10+0000000000005387 82..10-0000000000000992 \r\n", "GSI"),
        ("day2.gsi", "110001+0000A110 81..00+00005387\n110002+0000A111 81..00+00007586\n", "GSI"),
        ("dump.txt", "CREATE TABLE finds (id, name);\nINSERT INTO finds VALUES (1, 'pin');\n", "SQL"),
        ("points.dat", "# Survey\n# by hand\n#\n1 2.5 3.5\n", "another program"),
        (
            "diary.txt",
            "It rained all day, so we washed the pottery.\nThe north trench was too wet to dig in.\n",
            "no table",
        ),
    ] {
        let refusal = dig.refusal(dig.file(name, text, Find, ""));
        assert!(refusal.contains(what), "{name}: {refusal}");
    }
    let wordy = "number,description\n1,A long pin of bone with a round and polished head\n2,Half of a bead that is made of dark blue glass\n";
    assert_eq!(dig.import(dig.file("finds.txt", wordy, Find, "")).created, 2);
}

#[test]
fn a_cell_that_has_swallowed_rows_is_reported() {
    let mut dig = Dig::new();
    let report = dig.import_csv(
        "number;name;note\n1;\"Big jar;a\n2;Cup;b\n3;Nail, 2\";c\n4;Pin;\"one;\ntwo\"\n",
        Object,
        "",
    );
    assert_eq!(warned(&report, "whole rows"), 1);
}

#[test]
fn an_unknown_label_a_broken_line_and_a_note_in_a_drawing_are_asked_about() {
    let mut dig = Dig::new();
    let node = |id: &str, shape: &str| {
        format!(
            r#"<node id="n{id}"><data key="n"><y:{shape}><y:NodeLabel>L{id}</y:NodeLabel></y:{shape}></data></node>"#
        )
    };
    let edge = |from: u8, to: u8, look: &str| {
        format!(
            r#"<edge source="n{from}" target="n{to}"><data key="e"><y:PolyLineEdge>{look}</y:PolyLineEdge></data></edge>"#
        )
    };
    let parts = [
        ["0", "1", "2", "3"].map(|id| node(id, "ShapeNode")).concat(),
        node("4", "UMLNoteNode"),
        edge(0, 1, "<y:EdgeLabel>leaned on by</y:EdgeLabel>"),
        edge(1, 2, "<y:EdgeLabel>robbed by</y:EdgeLabel>"),
        edge(2, 3, r#"<y:LineStyle type="dotted"/>"#),
        edge(3, 4, ""),
    ];
    let text = format!(
        r#"<graphml xmlns:y="http://www.yworks.com/xml/graphml"><graph>{}</graph></graphml>"#,
        parts.concat()
    );
    let mut request = dig.file("m.graphml", &text, Context, "");
    let refusal = dig.refusal(request.clone());
    for answer in ["robbed by=cut_by", "dotted line=same_as", "line to a note="] {
        assert!(refusal.contains(&format!("--replace 'relation={answer}'")), "{refusal}");
        request.map.push(("relation".into(), format!("replace:{answer}")));
    }
    dig.import(request);
    assert_eq!(dig.column(Context, "number"), json!(["L0", "L1", "L2", "L3"]));
    assert_eq!(dig.relations(), set(["L1 abuts L0", "L2 cuts L1 (label: robbed by)", "L2 same_as L3"]));
}

#[test]
fn pyarchinits_words_are_read_in_all_its_languages() {
    let mut dig = Dig::new();
    let words = ["Καλύπτει", "Tăiat de", "يملأ", "Li es recolza", "Preenchido por"];
    let list: Vec<String> =
        words.iter().zip(2..).map(|(word, other)| format!("['{word}', '{other}']")).collect();
    dig.import_csv(&format!("us;rapporti\n1;[{}]\n", list.join(", ")), Context, "");
    assert_eq!(dig.relations(), set(["1 later_than 2", "3 cuts 1", "1 fills 4", "5 abuts 1", "6 fills 1"]));
}

#[test]
fn a_number_with_a_separator_in_it_stays_whole_in_a_list() {
    let mut dig = Dig::new();
    dig.import_csv("number,cuts\nW;2,\n7,\n8,W;2?; 7\n", Context, "");
    assert_eq!(dig.column(Context, "number"), json!(["7", "8", "W;2"]));
    assert_eq!(dig.relations().len(), 2);
}

#[test]
fn field_desktops_after_and_before_are_the_ends_of_one_dating() {
    let mut dig = Dig::new();
    let header = "identifier,dating.0.type,dating.0.begin.inputType,dating.0.begin.inputYear,dating.1.type,dating.1.end.inputType,dating.1.end.inputYear";
    dig.import_csv(&format!("{header}\nF1,after,ce,98,before,ce,250\n"), Find, "");
    let years = ["dating_earliest", "dating_latest"].map(|key| dig.column(Find, key));
    assert_eq!(years, [json!([98]), json!([250])]);
}

#[test]
fn an_unknown_lido_event_is_named() {
    let mut dig = Dig::new();
    let event = "<eventSet><event><eventType><term>Gerð</term></eventType><eventDate><displayDate>1923</displayDate></eventDate></event></eventSet>";
    let text =
        format!("<lido><lidoRecID>1</lidoRecID><descriptiveMetadata>{event}</descriptiveMetadata></lido>");
    assert_eq!(warned(&dig.import(dig.file("o.xml", &text, Object, "")), "event “Gerð”"), 1);
}
