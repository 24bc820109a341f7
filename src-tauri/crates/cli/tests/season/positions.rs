//! What an earlier release worked out with a wrong transform. Its figures here are that release's own.

use std::fs;

use serde_json::{Value, json};
use sherd_model::{Settings, geometry::Crs};
use sherd_store::Store;

use crate::team::Team;

fn listed(team: &Team, kind: &str) -> Vec<Value> {
    let groups = team.ask("a", "check")["groups"].take();
    let group = groups.as_array().unwrap().iter().find(|group| group["kind"] == kind);
    group.map_or(Vec::new(), |group| group["problems"].as_array().unwrap().clone())
}

fn set_location(team: &Team, text: &str) -> String {
    crate::team::succeeded(team.command("a", "set place P").arg(format!("location={text}")).output().unwrap())
}

#[test]
fn a_location_that_may_have_been_drawn_wrongly_is_listed_with_its_repair() {
    let team = Team::after(&[]);
    // Earlier releases stored the system and no more.
    let system = Some(sherd_model::Value::data(&Crs::Epsg(31281)));
    let mut store = Store::open(&team.file("a")).unwrap();
    store.write("a", "Set up", |writer| writer.set(Settings::record_id(), Settings::CRS, system)).unwrap();
    // This is what they made of a click at 47.27 N, 11.39 E. PROJ makes it 79983.92 5237333.69.
    set_location(&team, "80282.77 5237346.34 (EPSG:31281)");
    let message = listed(&team, "former_position")[0]["message"].as_str().unwrap().to_owned();
    let (_, repair) = message.split_once("should be: ").unwrap();
    assert!(repair.starts_with("79983.9"), "{message}");
    set_location(&team, repair);
    assert!(listed(&team, "former_position").is_empty());

    set_location(&team, "80000 5237000");
    assert_eq!(listed(&team, "former_position").len(), 1);
    team.run("a", "settings --crs 31281");
    assert!(listed(&team, "former_position").is_empty());
}

#[test]
fn an_earlier_releases_export_comes_back_with_its_own_coordinates() {
    let team = Team::after(&[]);
    set_location(&team, "80282.77 5237346.34 (EPSG:31281)");
    team.run("a", "export --kind place -o places.geojson");
    let mut file: Value = serde_json::from_slice(&fs::read(team.path("places.geojson")).unwrap()).unwrap();
    file["features"][0]["geometry"]["coordinates"] = json!([11.390000048402559, 47.26999999658699]);
    fs::write(team.path("places.geojson"), file.to_string()).unwrap();
    team.run("b", "import places.geojson");
    assert_eq!(team.column("b", "place", "location"), team.column("a", "place", "location"));
}

#[test]
fn a_system_with_no_known_shift_is_told_at_every_step() {
    let team = Team::without_project();
    fs::write(team.path("places.csv"), "number,x,y\nQ,500100,4000100\n").unwrap();
    for said in [
        team.run("a", "new --crs EPSG:4547"),
        team.run("a", "settings"),
        set_location(&team, "500000 4000000"),
        team.run("a", "import places.csv --as place"),
        team.run("a", "export --kind place -o places.geojson"),
        team.run("a", "check"),
    ] {
        assert!(said.contains("no shift between EPSG:4547"), "{said}");
    }
    assert_eq!(listed(&team, "rough_position").len(), 2);
}
