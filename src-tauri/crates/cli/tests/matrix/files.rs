use base64::{Engine, engine::general_purpose::STANDARD};

use crate::trench::{Trench, items};

fn column(depth: usize) -> Trench {
    let trench = Trench::new();
    trench.import_pairs(&(1..depth).map(|n| format!("{n},{}", n + 1)).collect::<Vec<_>>().join("\n"), "Ada");
    trench
}

#[test]
fn an_svg_keeps_text_as_text_with_a_font_for_just_its_characters() {
    let trench = Trench::with(&["Ω12 later_than Ж7", "Ж7 later_than <b>&\u{7}"]);
    let svg = trench.svg(&["--title", "</title><script>"]);
    assert!(svg.contains(">Ω12</text>") && svg.contains(">Ж7</text>") && svg.contains(">&lt;b&gt;&amp;"));
    assert!(!svg.contains("<script") && !svg.contains('\u{7}'));
    let fonts: Vec<Vec<u8>> = svg
        .split("base64,")
        .skip(1)
        .map(|rest| STANDARD.decode(rest.split(')').next().unwrap()).unwrap())
        .collect();
    let faces: Vec<_> =
        fonts.iter().map(|font| rustybuzz::ttf_parser::Face::parse(font, 0).unwrap()).collect();
    let drawable = |character| {
        faces.iter().any(|face| {
            face.glyph_index(character).and_then(|glyph| face.glyph_bounding_box(glyph)).is_some()
        })
    };
    assert_eq!(['Ω', 'Ж', '7', 'Q'].map(drawable), [true, true, true, false]);
}

#[test]
fn a_character_that_no_font_has_is_reported() {
    let said = Trench::with(&["1 later_than \u{10fffd}"]).run("matrix", &["-o", "m.pdf"]);
    assert!(said.contains("No font on this computer"), "{said}");
}

#[test]
fn a_pdf_embeds_its_fonts_and_is_the_same_on_every_run() {
    let trench = Trench::with(&["1 cuts 2"]);
    let pdf = trench.draw("a.pdf", &[]);
    let text = String::from_utf8_lossy(&pdf);
    assert!(text.starts_with("%PDF-") && text.contains("/FontFile2") && text.contains("/ToUnicode"));
    assert_eq!(pdf, trench.draw("b.pdf", &[]));
}

#[test]
fn poppler_reads_the_numbers_back_from_a_pdf() {
    let trench = Trench::with(&["Ω12 later_than Ж7", "Ж7 same_as 1297+"]);
    trench.draw("m.pdf", &["--title", "Çatalhöyük"]);
    let read = std::process::Command::new("pdftotext")
        .arg(trench.path("m.pdf"))
        .arg("-")
        .output()
        .expect("pdftotext is installed");
    let text = String::from_utf8(read.stdout).unwrap();
    assert!(["Çatalhöyük", "Ω12", "1297+=Ж7"].iter().all(|words| text.contains(words)), "{text}");
}

#[test]
fn a_very_deep_matrix_keeps_within_the_limits_of_pdf_and_png() {
    let trench = column(1300);
    assert!(trench.run("matrix", &["-o", "m.pdf"]).contains("scaled to"));
    let pdf = String::from_utf8_lossy(&std::fs::read(trench.path("m.pdf")).unwrap()).into_owned();
    let page = pdf.split("/MediaBox").nth(1).unwrap().split(['[', ']']).nth(1).unwrap();
    assert!(page.split_whitespace().all(|side| side.parse::<f32>().unwrap() <= 14_400.0), "{page}");
    let png = trench.draw("m.png", &[]);
    assert_eq!((&png[1..4], u32::from_be_bytes(png[20..24].try_into().unwrap())), (&b"PNG"[..], 32_000));
}

#[test]
fn tiles_are_as_many_as_the_paper_needs_and_only_for_pdf() {
    let trench = column(100);
    let pages =
        |arguments: &[&str]| trench.ask("matrix", &[&["-o", "m.pdf"], arguments].concat())["pages"].clone();
    // A hundred rows are 106 cm deep at full size. A tile adds 26 cm on A4 and 38 cm on A3; a key sheet comes first.
    assert_eq!(pages(&["--paper", "a4", "--scale", "100"]), 6);
    assert_eq!(pages(&["--paper", "a3", "--scale", "100"]), 4);
    assert_eq!(pages(&["--paper", "a3", "--scale", "30"]), 1);
    assert_eq!(trench.attempt("matrix", &["-o", "m.svg", "--paper", "a4"]).status.code(), Some(1));
    assert_eq!(
        trench.attempt("matrix", &["-o", "m.svg", "--paper", "a4", "--scale", "0"]).status.code(),
        Some(2)
    );
    assert!(!trench.path("m.svg").exists());
}

#[test]
fn a_saved_figure_is_drawn_from_todays_records() {
    let trench = Trench::with(&["1 cuts 2"]);
    trench.set("context 1 trench=North");
    trench.draw("m.svg", &["--title", "Plate 4", "--colour-by", "trench", "--save-as", "plate"]);
    trench.set("context 2 trench=South");
    trench.run("figure", &["plate", "-o", "again.svg"]);
    let svg = std::fs::read_to_string(trench.path("again.svg")).unwrap();
    assert!([">Plate 4<", ">North<", ">South<"].iter().all(|text| svg.contains(text)));
    assert!(
        String::from_utf8_lossy(&trench.attempt("figure", &["other", "-o", "x.svg"]).stderr)
            .contains("plate")
    );
}

#[test]
fn the_numbers_come_as_csv_that_no_spreadsheet_runs() {
    let csv = String::from_utf8(Trench::with(&["=1+1 later_than 2"]).draw("m.csv", &[])).unwrap();
    let row: Vec<&str> = csv.lines().find(|line| line.contains("1+1")).unwrap().split(',').collect();
    assert_eq!([row[0], row[3], row[7]], ["'=1+1", "1", "2"]);
}

#[test]
fn an_empty_project_gives_an_empty_matrix_and_says_so() {
    let trench = Trench::new();
    assert!(items(&trench.geometry(&[])["nodes"]).is_empty());
    for arguments in [&["-o", "m.png"][..], &["-o", "m.pdf", "--paper", "a4"]] {
        assert!(trench.run("matrix", arguments).contains("no contexts"));
    }
}
