use std::process::Command;

use sherd_commands::export::{ExportArchive, ExportRecords, Exported, export_archive, export_records};
use sherd_commands::import::ImportRequest;
use sherd_commands::media::{AddPictures, add_pictures};
use sherd_commands::records::{SetRecord, set_record};
use sherd_model::Kind::{self, Context, Find, Relation};
use sherd_model::Query;

use crate::{Dig, counts, set};

/// A project with one of everything that is awkward to write.
fn awkward() -> Dig {
    let mut dig = Dig::new();
    dig.import_csv("number,name,lat,lon\nS1,Çatal,37.6667,32.8281\n", Kind::Site, "");
    dig.import_csv("number,dating\nRoman,AD 43-410\n", Kind::Period, "");
    dig.import_csv("number,type,parent\nG1,group,P1\nP1,phase,\n", Kind::Group, "");
    let contexts = "number,type,group,location,dating\n007,cut,G1,\"SRID=27700;POLYGON Z ((464000 162400 9, 464000 162409 9, 464009 162400 9, 464000 162400 9))\",Roman?\n1297+,fill,,3 4 (local),junk\n\"4,5\",,,\"51°30'N 1°15'W\",\n";
    dig.import_csv(contexts, Context, "");
    dig.import_csv("from,relation,to,uncertain,set_aside,note\n1297+,fills,007,yes,,\"a (b); c, d\"\n\"4,5\",later_than,9,,yes,\n007,same_as,9,,,\n", Relation, "");
    dig.import_csv("number,context,weight,Sherds,x\n=1+1,007,2 kg,12,left\n", Find, "Sherds=new:number");
    let site = dig.project.store.records(Kind::Site).expect("a site")[0].id;
    let values = vec![
        ("description".into(), " <b>bold</b> &amp; \"so\"\n-on\t".into()),
        ("name".into(), "'@home".into()),
    ];
    set_record(&mut dig.project, SetRecord { kind: Find, site: Some(site), number: "=1+1".into(), values })
        .expect("an edit");
    dig
}

fn export(dig: &mut Dig, name: &str, query: Option<Query>) -> Exported {
    let request = ExportRecords { path: dig.path(name), query, ..ExportRecords::default() };
    export_records(&mut dig.project, request).expect("the export succeeds")
}

fn plain(path: std::path::PathBuf) -> ImportRequest {
    ImportRequest { path, ..ImportRequest::default() }
}

#[test]
fn everything_comes_back_from_every_table_format() {
    let mut dig = awkward();
    for name in ["all.csv", "all.xlsx", "all.geojson", "all.gpkg"] {
        let (exported, mut copy) = (export(&mut dig, name, None), Dig::new());
        copy.import(plain(exported.path.clone()));
        for kind in Kind::RECORDED {
            assert_eq!(copy.list(kind), dig.list(kind), "{name}");
        }
        assert_eq!(copy.relations(), dig.relations(), "{name}");
        let rows = (exported.records + exported.relations) as u64;
        assert_eq!(
            counts(&dig.import(ImportRequest { update: true, ..plain(exported.path) })),
            [0, 0, rows, 0],
            "{name}"
        );
    }
}

#[test]
fn a_register_carries_its_relations() {
    let (mut dig, mut copy) = (awkward(), Dig::new());
    copy.import(plain(export(&mut dig, "contexts.csv", Some(Query::all(Context))).path));
    assert_eq!(copy.relations(), dig.relations());
    assert_eq!(dig.relations().len(), 3);
}

#[test]
fn the_sequence_comes_back_from_every_matrix_format() {
    let mut dig = awkward();
    for name in ["m.hmcx", "m.graphml", "m.dot"] {
        let mut copy = Dig::new();
        copy.import(plain(export(&mut dig, name, None).path));
        assert_eq!(copy.relations(), dig.relations(), "{name}");
        for key in ["number", "type", "group", "unrecorded"] {
            assert_eq!(copy.column(Context, key), dig.column(Context, key), "{name}");
        }
    }
    let (list, mut copy) = (export(&mut dig, "m.lst", None), Dig::new());
    copy.import(plain(list.path));
    assert_eq!(copy.relations(), set(["1297+ later_than 007", "007 same_as 9"]));
    assert_eq!(list.warnings.len(), 2);
}

#[test]
fn a_filter_narrows_an_export() {
    let mut dig = awkward();
    let fills = Query { search: "fill".into(), ..Query::all(Context) };
    let (table, graph) =
        (export(&mut dig, "a.csv", Some(fills.clone())), export(&mut dig, "a.dot", Some(fills)));
    assert_eq!([table.records, table.relations, graph.records, graph.relations], [1, 1, 1, 0]);
    assert!(graph.warnings[0].contains("outside the filter"));
}

#[test]
fn a_geometry_edited_in_a_gis_wins_over_the_exported_text() {
    let mut dig = awkward();
    let path = export(&mut dig, "sites.geojson", Some(Query::all(Kind::Site))).path;
    std::fs::write(&path, std::fs::read_to_string(&path).unwrap().replace("[32.8281,", "[32.9,")).unwrap();
    dig.import(ImportRequest { update: true, ..plain(path) });
    assert_eq!(dig.list(Kind::Site)[0]["location"], "37.6667° N, 32.9° E");
}

/// What a program prints for a file; `None`, with a word, if it is not installed.
fn peer(program: &str, flags: &[&str], file: &std::path::Path) -> Option<String> {
    let ran = Command::new(program)
        .args(flags)
        .arg(file)
        .output()
        .inspect_err(|_| eprintln!("skipped: {program} is not installed"))
        .ok()?;
    assert!(ran.status.success() && ran.stderr.is_empty(), "{}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8(ran.stdout).ok()
}

#[test]
fn gdal_and_graphviz_read_the_exports() {
    let mut dig = awkward();
    dig.import_csv("number,location\n2,464001 162401 (EPSG:27700)\n", Context, "");
    if let Some(said) = peer("ogrinfo", &["-al"], &export(&mut dig, "a.gpkg", None).path) {
        for line in [
            "Layer name: relation",
            "ID[\"EPSG\",27700]",
            "POLYGON Z ((464000 162400 9,464000 162409 9,",
            "number (String) = 007",
            "Sherds (Real) = 12",
        ] {
            assert!(said.contains(line), "{line} is not in {said}");
        }
    }
    if let Some(said) = peer("dot", &["-Tplain"], &export(&mut dig, "a.dot", None).path) {
        assert_eq!(
            ["node ", "edge "].map(|start| said.lines().filter(|line| line.starts_with(start)).count()),
            [5, 3]
        );
    }
}

#[test]
fn an_archive_holds_records_pictures_history_and_a_dictionary() {
    let mut dig = awkward();
    let (picture, folder) = (dig.path("007.png"), dig.path("deposit"));
    image::RgbImage::new(4, 3).save(&picture).unwrap();
    add_pictures(&mut dig.project, AddPictures { paths: vec![picture.clone()], ..AddPictures::default() })
        .unwrap();
    export_archive(&mut dig.project, ExportArchive { path: folder.clone() }).unwrap();
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    assert_eq!(std::fs::read(folder.join("media/007.png")).unwrap(), std::fs::read(picture).unwrap());
    assert!(read("history.csv").contains("Supervisor,Import 1 find from table.csv,find,'=1+1,weight,,2000"));
    assert!(read("data-dictionary.csv").contains("records/find.csv,weight,Weight,number,g"));
    assert!(export_archive(&mut dig.project, ExportArchive { path: folder.clone() }).is_err());

    let mut copy = Dig::new();
    add_pictures(
        &mut copy.project,
        AddPictures { paths: vec![folder.join("media")], ..AddPictures::default() },
    )
    .unwrap();
    for kind in ["period", "site", "group", "context", "find", "relation"] {
        copy.import(plain(folder.join(format!("records/{kind}.csv"))));
    }
    assert_eq!(copy.list(Context), dig.list(Context));
}
