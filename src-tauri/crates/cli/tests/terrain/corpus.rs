use crate::Folder;

/// `Folder::run` splits its line at spaces, and reads a tilde as one.
fn corpus(name: &str) -> String {
    crate::real_data::corpus(name).replace(' ', "~")
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn istria_overlaps_the_qgis_viewshed() {
    let (terrain, peer) = (corpus("terrain/istria.tif"), corpus("terrain/istria-viewshed.tif"));
    let folder = Folder::new();
    let said = folder.run(&format!(
        "sherd viewshed {terrain} --at 5420504.34,5019589.26 --observer 1.6 --radius 15000 -o out.tif"
    ));
    assert!(said.contains("8,051 cells") && said.contains("-999"), "{said}");
    let (ours, theirs) = (folder.raster("out.tif"), folder.raster(&peer));
    let count = |least: usize| {
        ours.values
            .iter()
            .zip(&theirs.values)
            .filter(|(a, b)| usize::from(**a == 1.0) + usize::from(**b == 1.0) >= least)
            .count()
    };
    assert!(count(2) as f64 / count(1) as f64 >= 0.93);
    assert_eq!(ours.about["wgs84Extent"], folder.raster(&terrain).about["wgs84Extent"]);
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn exmoor_agrees_with_a_direct_computation() {
    let (from, to) = (corpus("terrain/exmoor-views-from.asc"), corpus("terrain/exmoor-views-to.asc"));
    let folder = Folder::new();
    let [near, far] = [&to, &from].map(|name| {
        let values = folder.raster(name).values;
        let [low, high] =
            [f32::min, f32::max].map(|pick| f64::from(values.iter().copied().reduce(pick).unwrap()));
        values.into_iter().map(|value| (f64::from(value) - low) / (high - low)).collect::<Vec<_>>()
    });
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let squared = |values: &[f64], expected: f64| {
        values.iter().map(|value| (value - expected).powi(2)).collect::<Vec<_>>()
    };
    for method in ["mean", "prominence", "range", "rmse", "grouped-rmse", "group-max-mean"] {
        folder.run(&format!("sherd vnc {to} --second {from} --second-groups 2 --radius 340 --bands 150 --expect 0,1 --method {method} -o out.tif"));
        let result = folder.raster("out.tif");
        for focal in (0..near.len()).step_by(997) {
            let squared_cells = |at: usize| {
                (at % result.columns).abs_diff(focal % result.columns).pow(2)
                    + (at / result.columns).abs_diff(focal / result.columns).pow(2)
            };
            let around =
                || focal.saturating_sub(35 * result.columns)..(focal + 35 * result.columns).min(near.len());
            let inner: Vec<f64> =
                around().filter(|at| squared_cells(*at) <= 225).map(|at| near[at]).collect();
            let outer: Vec<f64> =
                around().filter(|at| (226..=1156).contains(&squared_cells(*at))).map(|at| far[at]).collect();
            let all = [&inner[..], &outer].concat();
            let wanted = match method {
                "mean" => mean(&all),
                "prominence" => near[focal] - mean(&all),
                "range" => all.iter().copied().fold(0.0, f64::max) - all.iter().copied().fold(1.0, f64::min),
                "rmse" => mean(&[squared(&inner, 0.0), squared(&outer, 1.0)].concat()).sqrt(),
                "grouped-rmse" => {
                    mean(&squared(&inner, 0.0)).sqrt().midpoint(mean(&squared(&outer, 1.0)).sqrt())
                }
                _ => 1.0 + f64::from(mean(&outer) > mean(&inner)),
            };
            assert!((f64::from(result.values[focal]) - wanted).abs() < 1e-6, "{method} at {focal}");
        }
    }
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn real_layers_keep_their_volume() {
    let folder = Folder::new();
    for (name, features) in [
        ("pleiades.geojson", 1_592.0),
        ("barmose.csv", 473.0),
        ("gardens.gpkg", 467.0),
        ("gabii-3857.geojson", 366.0),
    ] {
        let path = corpus(&format!("gis/{name}"));
        for kernel in ["circle", "ellipse", "polygon"] {
            folder.run(&format!("sherd density {path} --kernel {kernel} -o out.tif"));
            let volume = folder.raster("out.tif").volume();
            assert!((volume / features - 1.0).abs() < 1e-5, "{name} {kernel}: {volume}");
        }
    }
}
