use serde_json::json;
use sherd_commands::import::{AxisOrder, DayOrder, DecimalMark, ImportRequest};
use sherd_model::Kind::{Context, Find, Site};

use crate::{Dig, warned};

#[test]
fn headers_are_known_in_six_languages() {
    for header in [
        "Context No.,Context Type,Description,Cut by",
        "Befund-Nr.,Typ,Beschreibung,geschnitten von",
        "n° US,TYPE,Description,Coupé par",
        "US,Tipo,Descrizione,Tagliato da",
        "UE,Tipo,Descripción,Cortado por",
        "Spoornummer,Soort,Omschrijving,doorsneden door",
    ] {
        let mut dig = Dig::new();
        dig.import_csv(&format!("{header}\n1,fill,dark,2\n"), Context, "");
        assert_eq!(
            dig.list(Context)[0],
            json!({"number": "1", "type": "fill", "description": "dark", "cut_by": ["2"]}),
            "{header}"
        );
    }
}

#[test]
fn no_column_is_dropped_and_names_stay_text() {
    let mut dig = Dig::new();
    dig.import_csv("number,id,Old no,Size,Empty,location,\n1,0042,1990.20,1.5,,shelf 3,x\n", Find, "");
    assert_eq!(
        dig.list(Find)[0],
        json!({"number": "1", "id_2": "0042", "Old no": "1990.20", "Size": 1.5, "location_2": "shelf 3", "Column 7": "x"})
    );
    assert!(dig.project.store.schema().unwrap().field(Find, "Empty").is_some());
}

#[test]
fn a_row_of_data_that_looks_like_a_header_stays_data() {
    let mut dig = Dig::new();
    let report = dig.import_csv("A,B,C\nx,y,01/02/2024\n", Find, "A=number");
    assert_eq!(dig.list(Find), [json!({"number": "x", "B": "y", "C": "01/02/2024"})]);
    assert_eq!(report.offers[0].answers[0].flags, "--map C=new:day");
}

#[test]
fn a_wrong_mapping_is_refused() {
    let mut dig = Dig::new();
    for (map, cause) in [
        ("Z=name", "no column “Z”"),
        ("A=nmae", "no such field"),
        ("A=name B=name", "Both"),
        ("A=x", "both x and y"),
    ] {
        assert!(dig.refusal(dig.csv("A,B\n1,2\n", Find, map)).contains(cause), "{map}");
    }
}

#[test]
fn a_mapping_is_remembered_for_the_same_columns() {
    let mut dig = Dig::new();
    dig.import_csv("A,B\n1,x\n", Find, "B=number A=box");
    dig.import(ImportRequest { kind: None, ..dig.csv("b,a\ny,2\n", Find, "") });
    assert_eq!(dig.list(Find)[1], json!({"number": "y", "box": "2"}));
}

#[test]
fn a_column_shows_its_order_of_days_or_is_asked_about() {
    let mut dig = Dig::new();
    dig.import_csv("number,recorded on\n1,03/04/2026\n2,04/13/2026\n", Find, "");
    let open = dig.csv("number,recorded on\n3,03/04/2026\n", Find, "");
    assert!(dig.refusal(open.clone()).contains("3 April 2026: --days day-first"));
    dig.import(ImportRequest { days: Some(DayOrder::DayFirst), ..open });
    assert_eq!(dig.column(Find, "recorded_on"), json!(["2026-03-04", "2026-04-13", "2026-04-03"]));
}

#[test]
fn a_column_shows_its_decimal_mark_and_unit_or_is_asked_about() {
    let mut dig = Dig::new();
    dig.import_csv("number;weight\n1;2,5\n2;1.234\n3;1,234\n", Find, "");
    dig.import_csv("number,Weight (kg)\n4,0.25\n", Find, "");
    dig.import_csv("number,weight\n-,[kg]\n4a,2\n", Find, "");
    let open = dig.csv("number;weight\n5;1,234\n", Find, "");
    assert!(dig.refusal(open.clone()).contains("1234: --decimal point"));
    dig.import(ImportRequest { decimal: Some(DecimalMark::Point), ..open });
    assert_eq!(dig.column(Find, "weight"), json!([2.5, 1234, 1.234, 250, 2000, 1234]));
}

#[test]
fn falling_years_get_an_offer_of_bc() {
    let mut dig = Dig::new();
    let pots = dig.csv("number,date\n1,1100-970\n2,900\n3,AD 50\n", Find, "");
    assert_eq!(
        dig.import(ImportRequest { dry_run: true, ..pots.clone() }).offers[0].answers[0].flags,
        "--bc"
    );
    dig.import(ImportRequest { bc: Some(true), ..pots });
    dig.import_csv("number,from,to\n4,-750,14\n", Find, "from=earliest to=latest");
    assert_eq!(dig.column(Find, "dating_earliest"), json!([-1100, -900, 50, -750]));
}

#[test]
fn coordinates_go_by_their_headers_and_not_their_order() {
    let mut dig = Dig::new();
    let report = dig.import_csv("number;Lat;Long\na;51,5;1°15'W\nb;0;0\nc;51;\ne;;\n", Site, "");
    dig.import_csv("number,North,East\nd,5.5,3.75\n", Site, "");
    assert_eq!((warned(&report, "0,0"), warned(&report, "not a pair")), (1, 1));
    assert_eq!(
        dig.column(Site, "location"),
        json!(["51.5° N, 1.25° W", null, "Long: , Lat: 51", "3.75 5.5 (local)", null])
    );
}

#[test]
fn north_and_east_are_asked_about_where_they_are_in_doubt() {
    let mut dig = Dig::new();
    let pairs = dig.csv("number,coordinates\na,\"12.5, 41.9\"\n", Site, "");
    assert!(dig.refusal(pairs.clone()).contains("12.5 east, 41.9 north: --axes east-first"));
    dig.import(ImportRequest { axes: Some(AxisOrder::EastFirst), ..pairs });
    let surveyed = ImportRequest {
        crs: Some("EPSG:31467".into()),
        ..dig.csv("number,X,Y\nb,5359504,3565274\n", Site, "")
    };
    assert!(dig.refusal(surveyed.clone()).contains("change places"));
    dig.import(ImportRequest { axes: Some(AxisOrder::NorthFirst), ..surveyed });
    let points: Vec<_> =
        dig.list(Site).iter().map(|site| site["location_geojson"]["coordinates"].clone()).collect();
    assert_eq!(points, [json!([12.5, 41.9]), json!([3565274.0, 5359504.0])]);
}

#[test]
fn an_unknown_coordinate_system_is_asked_for() {
    let mut dig = Dig::new();
    let layer = r#"{"type":"Feature","crs":{"type":"name","properties":{"name":"Dig grid"}},"properties":{},"geometry":{"type":"Point","coordinates":[5,6]}}"#;
    let request = dig.file("a.geojson", layer, Find, "");
    assert!(dig.refusal(request.clone()).contains("“Dig grid” is not recognised"));
    dig.import(ImportRequest { crs: Some("local".into()), ..request });
    assert_eq!(dig.column(Find, "location"), json!(["5 6 (local)"]));
}

#[test]
fn bc_is_remembered_for_years_that_fall() {
    let mut dig = Dig::new();
    let pots = "number,dating\n1,1100-970\n2,900\n";
    dig.import(ImportRequest { bc: Some(true), ..dig.csv(pots, Find, "") });
    let again = dig.import_csv(pots, Find, "");
    assert_eq!((again.unchanged, warned(&again, "as last time")), (2, 1));
    dig.import_csv("number,dating\n3,1100-1150\n", Find, "");
    assert_eq!(dig.column(Find, "dating_latest"), json!([-970, -900, 1150]));
}
