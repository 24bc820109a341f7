use crate::Folder;

/// With the hills as its terrain, and four sites of which one is off it and one hidden.
fn surveyed() -> Folder {
    let folder = Folder::new();
    folder.hills("hills.asc");
    folder.write(
        "sites.csv",
        "number,name,x,y,dating\n1,Fort,500255,4000915,AD 100-200\n2,Farm,501215,4000315,AD 150-300\n3,Cairn,501185,4001395,2000-1500 BC\n4,Far,600000,4000000,\n",
    );
    for line in [
        "new p.sherd --crs EPSG:32633",
        "import p.sherd sites.csv --as site",
        "set p.sherd site 1 name=<b>Fort</b>",
        "set p.sherd site 3 hide_findspot=yes",
        "set p.sherd period BA name=Bronze~Age dating=2500-800~BC",
        "set p.sherd period R name=Roman dating=AD~1-400",
        "layers p.sherd --add hills.asc",
    ] {
        folder.run(&format!("sherd {line}"));
    }
    folder
}

#[test]
fn layers_are_kept_in_the_project_and_undone_like_any_change() {
    let folder = surveyed();
    let given = folder.raster("hills.asc");
    folder.run("sherd layers p.sherd --add sites.csv --crs EPSG:32633 --name Survey");
    ["hills.asc", "sites.csv"].iter().for_each(|name| std::fs::remove_file(folder.path(name)).unwrap());
    folder.run("sherd layers p.sherd --remove hills");
    assert_eq!(folder.ask("sherd layers p.sherd").as_array().unwrap().len(), 1);
    folder.run("sherd undo p.sherd");
    folder.run("sherd layers p.sherd --export hills -o back.tif");
    let back = folder.raster("back.tif");
    assert_eq!((back.frame(), &back.values), (given.frame(), &given.values));
    assert!(folder.run("gdalsrsinfo -o epsg back.tif").contains("EPSG:32633"));

    folder.run("sherd layers p.sherd --change hills --nodata 100");
    folder.run("sherd layers p.sherd --export hills -o back.tif");
    assert!(
        folder
            .raster("back.tif")
            .values
            .iter()
            .zip(&given.values)
            .all(|(now, was)| now.is_nan() == (*was == 100.0))
    );
    folder.run("sherd layers p.sherd --export Survey -o back.geojson");
    assert!(folder.run("ogrinfo -al back.geojson").contains("Cairn"));
    folder.run("sherd check p.sherd");
}

#[test]
fn sites_look_out_and_are_tested_against_the_background() {
    let folder = surveyed();
    assert!(
        folder
            .run("sherd viewshed p.sherd --radius 2000 -o all.tif")
            .contains("off the terrain or on a cell with no data: Far")
    );
    let places = ["500255,4000915", "501215,4000315", "501185,4001395"];
    let singles = places.map(|at| {
        folder.run(&format!("sherd viewshed hills.asc --at {at} --radius 2000 -o one.tif"));
        folder.raster("one.tif")
    });
    let summed: Vec<f32> = (0..3500).map(|at| singles.iter().map(|single| single.values[at]).sum()).collect();
    assert_eq!(folder.raster("all.tif").values, summed);

    let total = folder.ask("sherd viewshed p.sherd --total from --radius 2000 --seed 5 -o values.csv");
    for (site, single) in total["sites"].as_array().unwrap().iter().zip(&singles) {
        assert!((site["value"].as_f64().unwrap() / single.sum() - 1.0).abs() < 0.03, "{site}");
    }
    assert!(total["sites"][3]["value"].is_null() && total["test"]["sites"] == 3);
    assert_eq!(
        folder.ask("sherd viewshed p.sherd --total from --radius 2000 --seed 5")["test"],
        total["test"]
    );
    assert!(std::fs::read_to_string(folder.path("values.csv")).unwrap().contains("Farm,501215,4000315,"));

    let names = ["<b>Fort</b>", "Farm", "Cairn"];
    let cells = [19 * 70 + 8, 39 * 70 + 40, 3 * 70 + 39];
    let lines = folder.ask("sherd viewshed p.sherd --between --radius 2000")["sight_lines"].clone();
    for (from, to) in [(0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1)] {
        let is_listed = lines.as_array().unwrap().contains(&serde_json::json!([names[from], names[to]]));
        assert_eq!(is_listed, singles[from].values[cells[to]] == 1.0);
    }
}

#[test]
fn periods_share_a_grid_and_hidden_findspots_are_pointed_out() {
    let folder = surveyed();
    let said = folder.run("sherd density p.sherd --periods dating --bandwidth 400 --cell 100 -o d.tif");
    assert!(said.contains("none of the periods: Far") && said.contains("findspots are hidden"), "{said}");
    let [all, bronze, roman] =
        ["d.tif", "d-1-Bronze-Age.tif", "d-2-Roman.tif"].map(|name| folder.raster(name));
    assert_eq!(
        [&all, &bronze, &roman].map(|raster| ((raster.volume() * 1e4).round(), raster.frame())),
        [4e4, 1e4, 2e4].map(|volume| (volume, all.frame()))
    );
    folder.run("sherd density p.sherd --for-publication --bandwidth 400 --cell 100 -o d.tif");
    assert!((folder.raster("d.tif").volume() - 3.0).abs() < 1e-4);
}

#[test]
fn a_result_is_saved_as_a_figure_and_kept_for_a_poster() {
    let folder = surveyed();
    folder.run("sherd vnc p.sherd --radius 120 --bands 60 --second-groups 2 --expect 0,1 --method grouped-rmse --view-radius 900 --quartiles --keep fit --save-as Fit");
    folder.run("sherd set p.sherd site 2 name=Villa");
    folder.run("sherd figure p.sherd Fit -o fit.pdf");
    let text = folder.run("pdftotext fit.pdf -");
    assert!(
        ["Villa", "<b>Fort</b>", "4th:", "random sets", "500 m"].iter().all(|words| text.contains(words)),
        "{text}"
    );

    folder.run("sherd poster p.sherd --kind site --where number<=2 --base layer:fit -o poster.pdf");
    assert!(folder.run("pdftotext poster.pdf -").contains("4th:"));
    assert!(folder.run("pdfimages -list poster.pdf").contains("2400"));
}

#[test]
fn an_archive_holds_every_layer() {
    let folder = surveyed();
    folder.run("sherd layers p.sherd --add sites.csv --crs EPSG:32633 --name a/b");
    folder.run("sherd layers p.sherd --add sites.csv --crs EPSG:32633 --name a:b");
    folder.run("sherd archive p.sherd -o deposit");
    let (given, kept) = (folder.raster("hills.asc"), folder.raster("deposit/layers/layer-hills.tif"));
    assert_eq!((kept.frame(), &kept.values), (given.frame(), &given.values));
    let readme = std::fs::read_to_string(folder.path("deposit/README.txt")).unwrap();
    for file in ["layers/layer-a_b.geojson", "layers/2-layer-a_b.geojson"] {
        assert!(folder.run(&format!("ogrinfo -al deposit/{file}")).contains("Cairn"));
        assert!(readme.contains(file));
    }
}

#[test]
fn the_sea_takes_no_class_of_the_legend() {
    let folder = Folder::new();
    folder.ascii("coast.asc", [70, 50], |x, y| if x < 35 { 0.0 } else { (1 + (x * 7 + y * y) % 23) as f64 });
    let line = "sherd viewshed coast.asc --total to --radius 300 --sea true -o";
    ["map.pdf", "counts.tif"].iter().for_each(|name| drop(folder.run(&format!("{line} {name}"))));
    let counts = folder.raster("counts.tif").values;
    let most = |from: usize| counts.chunks(70).flat_map(|row| &row[from..]).copied().fold(0.0, f32::max);
    assert!(most(35) < most(0));
    assert!(folder.run("pdftotext map.pdf -").contains(&format!(" to {}\n", most(35))));
}
