//! Real files, against the counts that other tools give for them.

use std::path::PathBuf;

use sherd_commands::import::{ImportReport, ImportRequest};
use sherd_commands::problems::{CheckProject, check};
use sherd_model::Kind::{self, Context, Find, Group, Heritage, Object, Place, Relation, Site};

use crate::{Dig, counts, real_data::corpus, request, warned};

/// Imports a file into a new project, and checks that a second import finds it all there.
fn imported(path: PathBuf, kind: Kind, map: &str) -> (Dig, ImportReport) {
    let mut dig = Dig::new();
    let report = dig.import(request(path.clone(), kind, map));
    assert_eq!(report.skipped, 0, "{path:?}");
    assert_eq!(counts(&dig.import(request(path.clone(), kind, map))), [0, 0, report.rows, 0], "{path:?}");
    (dig, report)
}

fn having(dig: &mut Dig, kind: Kind, key: &str) -> usize {
    dig.list(kind).iter().filter(|record| !record[key].is_null()).count()
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn catalhoyuk_and_harris() {
    let folder = PathBuf::from(corpus("stratigraphy"));
    for (site, contexts, relations) in [("catalhoyuk", 705, 852), ("harris-fig12", 19, 26)] {
        let (mut dig, report) = imported(folder.join(site).join("contexts.csv"), Context, "");
        assert!(report.warnings.is_empty());
        dig.import(request(folder.join(site).join("observations.csv"), Relation, ""));
        assert_eq!((dig.list(Context).len(), dig.relations().len()), (contexts, relations));
    }
    let mut dig = Dig::new();
    assert_eq!(
        dig.import(request(
            folder.join("harris-fig12/inferences.csv"),
            Relation,
            "first=from second=same_as"
        ))
        .relations,
        3
    );
    assert_eq!(Dig::new().import(request(folder.join("simulated-3000.csv"), Relation, "")).relations, 5998);
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn silchester() {
    let folder = PathBuf::from(corpus("stratigraphy/silchester"));
    let (mut dig, strat) = imported(folder.join("strat.csv"), Relation, "CON1=later CON2=earlier");
    assert_eq!((strat.rows, strat.relations), (1793, 1773 + 13));
    assert_eq!(warned(&strat, "form a loop"), 1);
    let contexts = dig.import(request(folder.join("contexts.csv"), Context, ""));
    assert_eq!(contexts.created + contexts.updated, 1210);
    let checked = check(&mut dig.project, CheckProject::default()).unwrap();
    assert_eq!((checked.unrecorded.len(), checked.self_links.len(), checked.cycles.len()), (274, 13, 1));
    let text = serde_json::to_string(&dig.list(Context)).unwrap();
    assert!(text.contains("35-70% gravel") && !text.contains("&#") && !text.contains('\u{fffd}'));
    assert_eq!(dig.import(request(folder.join("finds.csv"), Find, "PID=number")).created, 2719);
    assert_eq!(dig.import(request(folder.join("objects.csv"), Group, "")).created, 17);
    let links = dig.import(request(folder.join("olinks.csv"), Group, ""));
    assert_eq!((links.rows, links.skipped), (2272, 0));
    assert!(having(&mut dig, Context, "group") > 1200);
}

/// The files' own counts include the lines to the marks for the top and the bottom, which are no relations.
#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn matrix_programs() {
    let folder = PathBuf::from(corpus("stratigraphy"));
    let files = [
        ("composer/A2.xml", 195, 260 - 22, 12),
        ("composer/PEA.xml", 194, 236 - 1, 12),
        ("composer/ulm-eggingen.csv", 107, 192 - 156, 26),
        ("lst/bonn.lst", 19 - 2, 26 - 9, 0),
        ("lst/stratify.lst", 17, 17, 0),
    ];
    for (file, contexts, ordering, contemporary) in files {
        let (mut dig, _) = imported(folder.join(file), Context, "");
        let of_type = |name: &str| dig.relations().iter().filter(|relation| relation.contains(name)).count();
        assert_eq!(
            (of_type("later_than"), of_type("contemporary_with"), dig.list(Context).len()),
            (ordering, contemporary, contexts),
            "{file}"
        );
    }
    for (file, loops) in [("lst/cycle.lst", 1), ("lst/reduce.lst", 0)] {
        let (mut dig, _) = imported(folder.join(file), Context, "");
        assert_eq!(check(&mut dig.project, CheckProject::default()).unwrap().cycles.len(), loops);
    }
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn registers() {
    let folder = PathBuf::from(corpus("stratigraphy/registers"));
    let files = [
        ("shubayqa.csv", "above=earlier_than equal=same_as", 30, "3 later_than 4"),
        ("fishbourne.csv", "context_above=earlier_than", 208, "1001 later_than 1023"),
        ("west-stow.csv", "over=later_than", 236, "160 cuts 161?"),
        ("pyarchinit.xlsx", "", 51, "7 cuts 2"),
    ];
    for (file, map, rows, relation) in files {
        let (dig, report) = imported(folder.join(file), Context, map);
        assert_eq!(report.created, rows);
        assert!(dig.relations().contains(relation), "{file}: {:?}", dig.relations());
    }
    assert_eq!(imported(folder.join("field-desktop.csv"), Context, "").0.list(Context)[0]["number"], "SE10");
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn gis_layers() {
    let folder = PathBuf::from(corpus("gis"));
    let (mut dig, _) = imported(folder.join("pleiades.geojson"), Place, "");
    let places = dig.list(Place);
    let of_type = |name: &str| {
        places
            .iter()
            .filter(|place| place["location_geojson"]["type"].as_str().is_some_and(|own| own.ends_with(name)))
            .count()
    };
    assert_eq!(["Point", "LineString", "Polygon"].map(of_type), [1215, 4, 373]);
    let (_, gardens) = imported(folder.join("gardens.gpkg"), Site, "");
    assert_eq!((gardens.created, warned(&gardens, "0,0")), (640, 173));
    assert!(warned(&imported(folder.join("linlithgow.geojson"), Context, "").1, "local site grid") > 0);
    let (mut dig, barmose) = imported(folder.join("barmose.csv"), Find, "");
    assert_eq!((barmose.created, dig.list(Find)[0]["location"].as_str()), (473, Some("3.75 5.5 (local)")));
    let (mut dig, gabii) = imported(folder.join("gabii-3857.geojson"), Context, "");
    assert_eq!((gabii.created, dig.list(Context)[0]["location_crs"].as_str()), (366, Some("EPSG:3857")));
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn gabii_shapefiles() {
    let zip = PathBuf::from(corpus("gis/gabii.zip"));
    for (layer, plans) in [("gabii_SU", 6609), ("gabii_SU_poly", 6783)] {
        let mut dig = Dig::new();
        let report =
            dig.import(ImportRequest { sheet: Some(layer.into()), ..request(zip.clone(), Context, "") });
        assert_eq!((report.created, warned(&report, "location")), (plans, 0));
        let first = &dig.list(Context)[0];
        assert!(
            first["location_crs"] == "EPSG:3004"
                && first["location"].as_str().is_some_and(|text| text.contains("POLYGON Z"))
        );
    }
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn heritage_lists() {
    let folder = PathBuf::from(corpus("heritage"));
    assert_eq!(
        having(&mut imported(folder.join("amphitheatres.csv"), Heritage, "").0, Heritage, "location"),
        276
    );
    let (mut dig, report) = imported(folder.join("world-heritage.xlsx"), Heritage, "");
    let text = serde_json::to_string(&dig.list(Heritage)).unwrap();
    assert!(
        report.created == 1223 && text.contains("巴米扬山谷的文化景观和考古遗迹") && !text.contains("<p")
    );
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn museum_catalogues() {
    let folder = PathBuf::from(corpus("museum"));
    let (mut dig, walters) = imported(folder.join("walters/ancient.csv"), Object, "");
    assert_eq!((walters.created, having(&mut dig, Object, "location")), (2011, 1583));
    assert_eq!(Dig::new().import(request(folder.join("walters/dates.csv"), Object, "")).created, 15_252);
    let mut dig = Dig::new();
    let knossos =
        dig.import(ImportRequest { bc: Some(true), ..request(folder.join("knossos/pots.xlsx"), Find, "") });
    assert_eq!((knossos.created, dig.list(Find)[0]["dating_earliest"].as_i64()), (5147, Some(-1100)));
}
