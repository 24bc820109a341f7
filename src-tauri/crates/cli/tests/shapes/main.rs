//! Shapes as a script sees them: in a folder, and in a project.

#![allow(clippy::unwrap_used)]

#[path = "../../../../../tests/corpus.rs"]
mod real_data;
#[allow(dead_code)]
#[path = "../matrix/trench.rs"]
mod trench;

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    process::{Command, Output},
};

use serde_json::{Value, json};
use trench::Trench;

/// A dark shape with so many lobes on a graded ground; with none, the ground alone.
fn draw(path: &Path, lobes: u8, side: u32) {
    let shade = |x: u32, y: u32| {
        let (across, down) = (x as f32 / side as f32 - 0.5, y as f32 / side as f32 - 0.5);
        let radius = 0.3 + 0.08 * (f32::from(lobes) * down.atan2(across)).cos();
        image::Luma([if lobes > 0 && across.hypot(down) < radius { 40 } else { (200.0 + 60.0 * down) as u8 }])
    };
    image::GrayImage::from_fn(side, side, shade).save(path).unwrap();
}

fn shapes(folder: &Path, flags: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_sherd")).arg("shapes").arg(folder).args(flags).output().unwrap()
}

fn compared(folder: &Path) -> (Value, Vec<Vec<f64>>) {
    let reply: Value = serde_json::from_slice(&shapes(folder, &["--json", "--outlines"]).stdout).unwrap();
    let distances = serde_json::from_value(reply["distances"].clone()).unwrap();
    (reply, distances)
}

#[test]
fn a_folder_gives_distances_and_lists_what_is_left_out() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for empty in [folder, &folder.join("missing")] {
        let refused = shapes(empty, &["--json"]);
        assert_eq!((refused.status.code(), refused.stdout.len()), (Some(1), 0));
    }
    for (name, lobes, side) in
        [("10.png", 3, 120), ("9.jpg", 3, 500), ("11.png", 5, 200), ("blank.png", 0, 99)]
    {
        draw(&folder.join(name), lobes, side);
    }
    std::fs::write(folder.join("broken.jpg"), "no picture").unwrap();
    std::fs::write(folder.join("notes.txt"), "nor this").unwrap();

    let (reply, distances) = compared(folder);
    assert_eq!(reply["names"], json!(["9.jpg", "10.png", "11.png"]));
    assert_eq!(reply["left_out"], json!(["blank.png", "broken.jpg"]));
    assert_eq!(reply["reasons"][0], "no object stands out from its background");
    assert!(
        distances[0][0] == 0.0
            && distances[0][2] == distances[2][0]
            && 4.0 * distances[0][1] < distances[0][2]
    );
    let table = String::from_utf8(shapes(folder, &[]).stdout).unwrap();
    assert!(table.lines().nth(1).unwrap().split_whitespace().take(2).eq(["9.jpg", "10.png"]), "{table}");
}

#[test]
fn corrections_change_what_is_similar_and_can_be_undone() {
    let trench = Trench::new();
    for (number, lobes, side) in [("A", 3, 200), ("B", 5, 200), ("C", 3, 300), ("D", 0, 100)] {
        let file = format!("{number}.png");
        draw(&trench.path(&file), lobes, side);
        trench.set(&format!("object {number}"));
        trench.run("attach", &[&file, "--kind", "object", "--to", number]);
    }
    let objects = trench.ask("list", &["object"]);
    let call = |name: &str, request: Value| trench.ask("call", &[name, &request.to_string()]);
    let of = |object: usize| json!({ "record": objects[object]["id"] });
    let similar = || -> Vec<Value> {
        let reply = call("similar_shapes", of(0));
        reply["nearest"].as_array().unwrap().iter().map(|hit| hit["record"]["number"].clone()).collect()
    };
    let correct = |object: usize, correction: Value| {
        let picture = &call("outline_corrections", of(object))[0]["picture"]["id"];
        let request = json!({ "pictures": [{ "picture": picture, "correction": correction }] });
        trench.attempt("call", &["correct_outlines", &request.to_string()]).status.success()
    };
    assert_eq!(similar(), ["C", "B"]);
    let refusal = trench.attempt("call", &["similar_shapes", &of(3).to_string()]);
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("D.png: no object stands out"));

    let cached: Vec<_> = std::fs::read_dir(trench.path("outlines-1")).unwrap().flatten().collect();
    assert_eq!(cached.len(), 3);
    cached.iter().for_each(|file| std::fs::write(file.path(), [7; 2088]).unwrap());
    assert_eq!(similar(), ["C", "B"], "a damaged cache is traced anew");

    assert!(correct(2, json!({ "excluded": true })));
    assert_eq!(similar(), ["B"]);
    assert!(!correct(3, json!({ "drawn": [[0.1, 0.1], [0.5, 0.5], [0.9, 0.9]] })));
    assert!(!correct(3, json!({ "sensitivity": 40 })));
    assert!(correct(3, json!({ "drawn": [[0.9, 0.5], [0.3, 0.85], [0.3, 0.15]] })));
    assert_eq!(similar(), ["D", "B"]);
    trench.run("undo", &[]);
    assert!(correct(2, json!({})));
    assert_eq!(similar(), ["C", "B"]);
    assert!(correct(2, json!({ "excluded": true })));
    assert_eq!(similar(), ["B"]);
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn real_pictures_all_have_outlines_and_arrowheads_beat_procrustes() {
    let corpus = PathBuf::from(real_data::corpus("shapes"));
    for (set, count, tolerance) in [("bottles", 21, 0.06), ("kiwulan", 76, 0.01)] {
        let (reply, distances) = compared(&corpus.join(set));
        assert_eq!(distances.len(), count);
        for index in 0..count {
            let name = reply["names"][index].as_str().unwrap();
            let picture = image::open(corpus.join(set).join(name)).unwrap().into_rgb8();
            // A bottle's ground is graded downwards only, and its stray mark lies at the left edge.
            let marked = |&(x, y): &(u32, u32)| match set {
                "bottles" => {
                    x > 60 && (0..3).any(|at| picture[(x, y)][at].abs_diff(picture[(60, y)][at]) > 12)
                }
                _ => picture[(x, y)][0] < 128,
            };
            let grid = (0..200 * 200)
                .map(|at| (at % 200 * picture.width() / 200, at / 200 * picture.height() / 200));
            let counted = grid.filter(marked).count() as f64 / 40_000.0;
            let outline: Vec<[f64; 2]> = serde_json::from_value(reply["outlines"][index].clone()).unwrap();
            let sides = outline.iter().zip(outline.iter().cycle().skip(1));
            let enclosed: f64 = sides.map(|(a, b)| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum();
            assert!((enclosed / counted - 1.0).abs() < tolerance, "{name}: {enclosed} for {counted}");
        }
    }
    let published = std::fs::read_to_string(corpus.join("arrowheads.csv")).unwrap();
    let classes: HashMap<&str, &str> =
        published.lines().filter_map(|line| line.split(',').next().zip(line.split(',').nth(1))).collect();
    let (reply, distances) = compared(&corpus.join("arrowheads"));
    let class = |index: usize| classes[reply["names"][index].as_str().unwrap()];
    let right = (0..158).filter(|&own| {
        let others = (0..158).filter(|&other| other != own);
        class(others.min_by(|&a, &b| distances[own][a].total_cmp(&distances[own][b])).unwrap()) == class(own)
    });
    assert!(right.count() > 158 * 80 / 100);
}
