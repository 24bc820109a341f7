//! Cards, glyphs, posters and placement, read back with Poppler.

mod drawing;

use serde_json::{Value, json};

use crate::{
    paper::tool,
    refused,
    trench::{Trench, items, words},
};

/// Entries on a line across Greece, four to a region.
fn with_entries(count: usize) -> Trench {
    let trench = Trench::new();
    let row = |at: usize| {
        format!("H{at},Place {at}x,A story.,region {},{},{}\n", at / 4, 20.0 + at as f64 / 9.0, 37 + at % 3)
    };
    let csv = "number,name,description,region,longitude,latitude\n".to_owned()
        + &(0..count).map(row).collect::<String>();
    std::fs::write(trench.path("entries.csv"), csv).unwrap();
    trench.run("import", &["entries.csv", "--as", "heritage"]);
    trench
}

fn text_of(trench: &Trench, file: &str, page: &str) -> String {
    tool(trench, "pdftotext", &["-f", page, "-l", page, file, "-"])
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

fn box_in_millimetres(info: &str, name: &str) -> Vec<f64> {
    let line = info.lines().find(|line| line.starts_with(name)).unwrap();
    line.split_whitespace()
        .skip(1)
        .map(|points| (points.parse::<f64>().unwrap() / 72.0 * 254.0).round() / 10.0)
        .collect()
}

#[test]
fn a_press_deck_has_bleed_a_trim_box_embedded_fonts_and_families_of_four() {
    let trench = with_entries(52);
    let done = trench.ask("cards", &["--layout", "press", "-o", "deck.pdf"]);
    // Two jokers, the rules, the credits and the back follow the cards.
    assert_eq!([&done["cards"], &done["pages"], &done["preflight"]], [&json!(52), &json!(57), &json!([])]);
    let info = tool(&trench, "pdfinfo", &["-box", "deck.pdf"]);
    assert_eq!(box_in_millimetres(&info, "MediaBox"), [0.0, 0.0, 69.5, 94.9]);
    assert_eq!(box_in_millimetres(&info, "TrimBox"), [3.0, 3.0, 66.5, 91.9]);
    let fonts = tool(&trench, "pdffonts", &["deck.pdf"]);
    assert!(
        fonts.lines().count() > 2 && fonts.lines().skip(2).all(|font| font.contains("yes yes yes")),
        "{fonts}"
    );
    assert_eq!(tool(&trench, "pdfimages", &["-list", "deck.pdf"]).lines().count(), 2, "maps are vectors");
    let card = text_of(&trench, "deck.pdf", "6");
    assert!(card.contains("Region 1") && (4..8).all(|at| card.contains(&format!("Place {at}x"))), "{card}");
    assert!(!card.contains("Place 3x") && text_of(&trench, "deck.pdf", "55").contains("Go Fish"));
}

#[test]
fn the_preflight_names_each_card_at_fault_and_text_stays_text() {
    let trench = with_entries(4);
    let long =
        format!("description=The first sentence stays. {}", "And on it goes without an end, ".repeat(60));
    trench.run("set", &["heritage", "H0", &long]);
    trench.run("set", &["heritage", "H1", "name=Rune \u{10fffd}"]);
    trench.run("set", &["heritage", "H2", "name=#x <b>&amp; Κνωσός Жук"]);
    trench.set("heritage H4 name=Nowhere");
    let done = trench.ask("cards", &["--layout", "press", "-o", "deck.pdf"]);
    let flaws_of = |number: &str| {
        let card = items(&done["preflight"]).iter().find(|card| card["record"]["number"] == number);
        card.map(|card| words(&card["flaws"]).join("; ")).unwrap_or_default()
    };
    assert_eq!(flaws_of("H0"), "its text had to be cut");
    assert!(
        flaws_of("H1").contains("no font") && flaws_of("H4").contains("neither a picture nor a location")
    );
    assert_eq!(flaws_of("H2") + &flaws_of("H3"), "");
    let all = tool(&trench, "pdftotext", &["deck.pdf", "-"]);
    assert!(
        all.contains("#x <b>&amp; Κνωσός Жук")
            && all.contains("The first sentence stays.")
            && !all.contains("And on")
    );
    assert!(!all.contains("JOKER") && done["cards"] == 5);
}

#[test]
fn what_cannot_be_printed_is_refused_or_noted() {
    let trench = with_entries(6);
    trench.set("heritage H9 name=Nowhere");
    std::fs::write(trench.path("icon.svg"), "no picture").unwrap();
    for (command, arguments, cause) in [
        ("cards", &["--where", "name=none"][..], "no heritage entries to print"),
        ("cards", &["--text", "storey"], "no field “storey”"),
        ("cards", &["--icon", "a=icon.svg"], "icon.svg"),
        ("glyphs", &["--type", "bars"], "--fields"),
        ("poster", &["--where", "name=Nowhere"], "has a location"),
        ("poster", &["--base", "gone.geojson"], "gone.geojson"),
    ] {
        let (code, said) = refused(&trench, command, &[arguments, &["-o", "out.pdf"]].concat());
        assert!(
            code == 1 && said.contains(cause) && !trench.path("out.pdf").exists(),
            "{arguments:?}: {said}"
        );
    }
    for layout in ["glyphs", "cards", "stacks", "ring", "grid"] {
        let said = trench.run("poster", &["--layout", layout, "--title", "Wall", "-o", "poster.pdf"]);
        assert!(said.contains("having no location: Nowhere"), "{said}");
        let text = text_of(&trench, "poster.pdf", "1");
        assert!(
            ["Wall", " km", "Natural Earth", "Place 5x"].iter().all(|part| text.contains(part)),
            "{layout}: {text}"
        );
    }
    assert_eq!(
        trench.ask("poster", &["--paper", "a3", "--tiles", "a4", "-o", "tiles.pdf"])["pages"]
            .as_u64()
            .map(|pages| pages > 2),
        Some(true)
    );
}

#[test]
fn symbols_that_cannot_fit_are_scaled_down_and_never_overlap() {
    let trench = with_entries(150);
    let settings = json!({ "layout": "cards", "size": "a4", "glyphs": { "query": { "kind": "heritage" } } });
    let shown = trench.ask("call", &["preview_poster", &json!({ "settings": settings }).to_string()]);
    assert!(words(&shown["notes"])[0].contains("scaled down"));
    let edges = |symbol: &Value| [0, 1, 2, 3].map(|edge| symbol[2][edge].as_f64().unwrap());
    let boxes: Vec<[f64; 4]> = items(&shown["symbols"]).iter().map(edges).collect();
    assert_eq!(boxes.len(), 150);
    for (at, a) in boxes.iter().enumerate() {
        assert!(a.iter().all(|edge| (0.0..1.0).contains(edge)));
        assert!(
            boxes[..at]
                .iter()
                .all(|b| (0..2).any(|axis| a[axis + 2].min(b[axis + 2]) - a[axis].max(b[axis]) < 1e-5))
        );
    }
}

#[test]
fn counts_are_summed_by_site_period_and_class_and_unknown_is_not_zero() {
    let trench = Trench::new();
    let finds = "site,number,dating,material,count\nA,1,AD 100,flint,3\nA,2,AD 100,flint,4\nA,3,500 BC,bone,1\nB,1,500 BC,flint,2\nB,2,,bone,9\nC,1,500 BC,bone,\n";
    std::fs::write(trench.path("finds.csv"), finds).unwrap();
    trench.run("import", &["finds.csv", "--as", "find"]);
    assert!(trench.run("glyphs", &["--type", "block", "-o", "counts.csv"]).contains("Not counted"));
    let read = |name| std::fs::read_to_string(trench.path(name)).unwrap().replace(['\u{feff}', '\r'], "");
    assert_eq!(
        read("counts.csv"),
        "name,500 BC: flint,500 BC: bone,AD 100: flint,AD 100: bone,some unknown\nA,0,1,7,0,no\nB,2,0,0,0,yes\nC,0,,0,0,yes\n"
    );

    ["object 1 name=none count=0", "object 2 name=unknown"].iter().for_each(|record| trench.set(record));
    trench.run(
        "glyphs",
        &["--kind", "object", "--type", "bars", "--fields", "count", "--singles", "-o", "each"],
    );
    assert!(!read("each/1-none.svg").contains(">?<") && read("each/2-unknown.svg").contains(">?<"));
}

#[test]
fn rectangles_are_parted_in_the_order_given_or_the_bad_cell_is_named() {
    let trench = Trench::new();
    let place = |csv: &str| {
        std::fs::write(trench.path("in.csv"), csv).unwrap();
        let mut sherd = std::process::Command::new(env!("CARGO_BIN_EXE_sherd"));
        sherd
            .current_dir(trench.path(""))
            .args(["place", "in.csv", "--keep-order", "-o", "out.csv"])
            .output()
            .unwrap()
    };
    assert!(place("id;x;y;w;h\nb;6,5;1;10;10\na;0,5;0;10;10\n").status.success());
    let rows: Vec<(String, f64, f64, f64, f64)> =
        csv::Reader::from_path(trench.path("out.csv")).unwrap().deserialize().map(Result::unwrap).collect();
    assert!(rows[0].0 == "b" && (rows[0].1 - 8.5).abs() < 1e-3 && (rows[1].1 + 1.5).abs() < 1e-3, "{rows:?}");
    assert!(String::from_utf8_lossy(&place("id,x,y,w,h\na,0,0,wide,1\n").stderr).contains("Row 2, column w"));
}

#[test]
fn a_find_whose_findspot_is_hidden_is_not_tied_to_its_site() {
    let trench = Trench::new();
    let finds = "site,number,dating,material\nOpen,1,AD 100,flint\nSECRET,1,AD 100,gold\n";
    std::fs::write(trench.path("finds.csv"), finds).unwrap();
    trench.run("import", &["finds.csv", "--as", "find"]);
    trench.run("set", &["find", "1", "hide_findspot=yes", "--site", "SECRET"]);
    for (command, flags) in
        [("glyphs", &["--type", "block"][..]), ("cards", &["--kind", "find", "--text", "site"])]
    {
        let said = trench.run(command, &[flags, &["-o", "out.pdf"]].concat());
        let printed = tool(&trench, "pdftotext", &["out.pdf", "-"]);
        assert!(said.contains("The findspot of 1 record is withheld"), "{said}");
        assert!(printed.contains("Open") && !printed.contains("SECRET"), "{printed}");
    }
}

#[test]
fn what_is_cut_or_passed_over_is_said() {
    let trench = with_entries(4);
    let long = "And on it goes without an end, ".repeat(90);
    trench.run("set", &["heritage", "H0", &format!("description={long}"), &format!("name={}", &long[..50])]);
    let said = trench.run("cards", &["--rules", &format!("Rules\n{long}"), "-o", "out.pdf"]);
    assert!(said.contains("The rules are too long"), "{said}");
    for (layout, note) in [("grid", "text had to be cut: And on"), ("ring", "too long for the ring")] {
        let said = trench.run("poster", &["--layout", layout, "-o", "out.pdf"]);
        assert!(said.contains(note), "{said}");
    }
    trench.run("poster", &["--limit", "3", "--credit", &format!("{long} Last."), "-o", "out.pdf"]);
    let text = text_of(&trench, "out.pdf", "1");
    assert!(
        text.contains("Last. Records:") && text.contains("Place 2x") && !text.contains("Place 3x"),
        "{text}"
    );
}
