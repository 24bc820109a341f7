use std::process::Command;

use crate::trench::Trench;

/// Three sites in a row from west to east, and a fourth to the north whose findspot is hidden.
fn island() -> Trench {
    let trench = Trench::new();
    for (site, place) in
        [("W", "20.01,40.01"), ("M", "20.12,40.01"), ("E", "20.23,40.01"), ("N", "20.1234,40.4321")]
    {
        let (longitude, latitude) = place.split_once(',').unwrap();
        trench.run("set", &["site", site, &format!("location=POINT({longitude} {latitude})")]);
    }
    trench.set("site N hide_findspot=yes");
    let finds = "number,site,rock,count,weight,stage\n1,W,<b>&flint,30,5,old\n2,E,<b>&flint,10,7,old\n3,M,<b>&flint,5,9,new\n\
                 4,M,=chert,15,12,new\n5,N,=chert,20,30,old\n6,E,=chert,30,31,new\n";
    std::fs::write(trench.path("finds.csv"), finds).unwrap();
    trench.run("import", &[trench.path("finds.csv").to_str().unwrap(), "--as", "find"]);
    trench
}

fn written(trench: &Trench, command: &str, name: &str) -> String {
    let (path, (command, flags)) = (trench.path(name), command.split_once(' ').unwrap_or((command, "")));
    let usual = ["--rows", "site", "--columns", "rock", "--sum", "count", "-o", path.to_str().unwrap()];
    trench.run(command, &flags.split_whitespace().chain(usual).collect::<Vec<_>>());
    String::from_utf8_lossy(&std::fs::read(path).unwrap()).replace('\r', "")
}

#[test]
fn every_picture_is_sound_svg_that_names_its_classes_and_has_numbers() {
    let trench = island();
    let charts = [
        "stacked",
        "pie",
        "histogram",
        "dot-plot",
        "scatter",
        "map",
        "blocks",
        "dot-table --row-groups stage",
    ];
    let charts = charts.iter().flat_map(|kind| {
        [format!("chart --type {kind}"), format!("chart --relative --across stage --down site --type {kind}")]
    });
    let others = [
        "seriate --classes 5 --symbol circles",
        "seriate --variant weighted",
        "seriate --variant battleship --hold rows",
        "seriate --picture biplot",
        "network --sources --period stage",
        "network --lines two-mode",
        "network --lines trees --map",
        "network --lines projection --map",
        "rank",
    ];
    for command in charts.chain(others.map(String::from)) {
        let svg = written(&trench, &command, "picture.svg");
        let shapes = svg.split("</style>").nth(1).unwrap();
        assert!(
            shapes.contains("&lt;b&gt;&amp;flint") && !shapes.contains("NaN") && !shapes.contains("inf"),
            "{command}"
        );
        assert!(
            Command::new("xmllint")
                .arg("--noout")
                .arg(trench.path("picture.svg"))
                .status()
                .unwrap()
                .success()
        );
        let numbers = written(&trench, &command, "numbers.csv");
        assert!(numbers.lines().count() > 2 && !numbers.contains(",=chert"), "{command}: {numbers}");
    }
}

#[test]
fn a_relative_chart_divides_by_the_bar_and_a_dot_plot_by_the_series() {
    let trench = island();
    assert!(written(&trench, "chart --type stacked --relative", "a.csv").contains(",M,<b>&flint,5,0.25\n"));
    assert!(
        written(&trench, "chart --type dot-plot --relative", "a.csv")
            .contains(&format!(",M,<b>&flint,5,{}\n", 5.0 / 45.0))
    );
    let bins = written(&trench, "chart --type histogram --x weight --bins 4 --across stage", "a.csv");
    assert!(bins.contains("old,0 to 10,<b>&flint,2,") && bins.contains("new,30 to 40,'=chert,1,"), "{bins}");
}

#[test]
fn trees_join_near_places_and_a_threshold_moves_nothing() {
    let trench = island();
    let trees = written(&trench, "network --lines trees --map", "trees.csv");
    let flint: Vec<&str> = trees.lines().filter_map(|line| line.strip_prefix(",<b>&flint,")).collect();
    assert_eq!(flint, ["E,M,1", "M,W,1"]);
    assert!(written(&trench, "network --lines projection", "shared.csv").contains(",,E,M,2\n"));

    let [all, few] =
        ["network", "network --threshold 0.9"].map(|command| written(&trench, command, "net.graphml"));
    let lines = |text: &str, tag: &str| {
        text.lines().filter(|line| line.contains(tag)).map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(
        (lines(&all, "<node "), lines(&all, "<edge ").len(), lines(&few, "<edge ").len()),
        (lines(&few, "<node "), 5, 1)
    );
}

#[test]
fn an_exported_map_does_not_give_a_hidden_findspot_away() {
    let graph = written(&island(), "network --map", "map.graphml");
    assert!(graph.contains(">20.12<") && !graph.contains("40.43"), "{graph}");
}

#[test]
fn a_saved_table_is_drawn_from_todays_records() {
    let trench = island();
    assert!(written(&trench, "seriate --save-as Rocks", "then.csv").contains("30"));
    trench.run("set", &["find", "1", "count=77", "--site", "W"]);
    trench.run("figure", &["Rocks", "-o", trench.path("now.csv").to_str().unwrap()]);
    assert!(std::fs::read_to_string(trench.path("now.csv")).unwrap().contains("77"));
}
