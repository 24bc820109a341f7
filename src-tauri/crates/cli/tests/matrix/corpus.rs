//! Real sites, against the answers of networkx and Graphviz 2.43.

use serde_json::Value;

use crate::real_data::corpus;
use crate::trench::{Trench, items, words};

fn imported(files: &[(&str, &[&str])]) -> Trench {
    let trench = Trench::new();
    for (file, arguments) in files {
        trench.run("import", &[&[&*corpus(&format!("stratigraphy/{file}"))], *arguments].concat());
    }
    trench
}

fn crossings(trench: &Trench) -> u64 {
    trench.ask("matrix", &["-o", "m.json"])["crossings"].as_u64().expect("a count")
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn catalhoyuk_draws_850_relations_on_102_levels() {
    let contexts = ("catalhoyuk/contexts.csv", &["--as", "context"][..]);
    let trench = imported(&[contexts, ("catalhoyuk/observations.csv", &["--as", "relation"])]);
    let drawn = trench.geometry(&[]);
    assert_eq!([items(&drawn["nodes"]).len(), items(&drawn["edges"]).len()], [705, 850]);
    let table = String::from_utf8(trench.draw("m.csv", &[])).unwrap();
    assert_eq!(table.lines().filter_map(|line| line.split(',').nth(3)?.parse::<u32>().ok()).max(), Some(102));
    assert!(crossings(&trench) <= 250 / 2);
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn silchester_has_one_loop_and_13_self_links() {
    let pairs = ["--as", "relation", "--map", "CON1=later", "--map", "CON2=earlier"];
    let trench = imported(&[("silchester/strat.csv", &pairs)]);
    let check = trench.ask("check", &[]);
    let mut caught = words(&check["cycles"][0]["contexts"]);
    caught.sort_unstable();
    assert_eq!(caught, ["4085", "4111", "4624", "4626"]);
    assert_eq!([items(&check["cycles"]).len(), items(&check["self_links"]).len()], [1, 13]);
    let closes_a_loop = |aside: &&Value| aside["reason"] == "cycle";
    assert_eq!(items(&trench.geometry(&[])["set_aside"]).iter().filter(closes_a_loop).count(), 1);
    assert!(crossings(&trench) <= 2772 / 2);
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn silchesters_finds_give_earliest_dates_and_no_fault() {
    let pairs = ["--as", "relation", "--map", "CON1=later", "--map", "CON2=earlier"];
    let finds = ["--as", "find", "--map", "PID=number"];
    let trench = imported(&[("silchester/strat.csv", &pairs), ("silchester/finds.csv", &finds)]);
    let dates = trench.ask("dates", &[]);
    assert!(items(&dates).iter().filter(|context| context["earliest"].is_object()).count() > 100);
    assert!(items(&dates).iter().all(|context| context["latest"].is_null()));
    assert!(items(&trench.ask("check", &[])["groups"]).iter().all(|group| group["kind"] != "date_order"));
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn the_simulated_site_reduces_to_4168_relations() {
    let trench = imported(&[("simulated-3000.csv", &["--as", "relation"])]);
    assert_eq!(items(&trench.geometry(&[])["edges"]).len(), 4168);
    assert!(crossings(&trench) <= 6537 / 2);
}
