use std::io::Cursor;

use proptest::prelude::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use sherd_formats::{KIND_COLUMN, ReadOptions, tidy, without_html, write_csv, write_xlsx};

use crate::{grid, lines, open, open_with, refusal, rows, seeded, sheet, zipped};

const CLEAN: &str = "number,description,depth\n0087,\"Grübe, tief\nund weit\",0.5\n88,Löß über Kies,\n";

#[test]
fn a_file_as_people_save_it_reads_as_the_clean_one() {
    let expected = lines(&open("a.csv", CLEAN).unwrap().contents.tables[0]);
    assert_eq!(expected[1], "0087|Grübe, tief\nund weit|0.5");
    let with = |separator: &str| CLEAN.replace(", ", "\u{1}").replace(',', separator).replace('\u{1}', ", ");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let variants: [(&str, Vec<u8>); 12] = [
        ("byte-order mark", format!("\u{feff}{CLEAN}").into()),
        ("UTF-16 with tabs", utf16(&format!("\u{feff}{}", with("\t")), u16::to_le_bytes)),
        ("UTF-16 with no mark", utf16(CLEAN, u16::to_be_bytes)),
        ("windows-1252", encoding_rs::WINDOWS_1252.encode(CLEAN).0.into()),
        (
            "a stray byte",
            [&CLEAN.as_bytes()[..CLEAN.len() - 12], b"\xFC", &CLEAN.as_bytes()[CLEAN.len() - 10..]].concat(),
        ),
        ("semicolons", with(";").into()),
        ("sep line", format!("sep=|\r\n{}", with("|")).into()),
        ("spaces after commas", with(", ").into()),
        ("title", format!("Trench 2,,\n\n{CLEAN}").into()),
        ("export details", format!("Site,Ulm\nExported,2026-07-15\n\n{CLEAN}").into()),
        ("empty rows", format!("{}\n,,\n  \n", CLEAN.replace("\n88", "\n,,\n88")).into()),
        ("no last line end", CLEAN.trim_end().into()),
    ];
    for (name, bytes) in variants {
        assert_eq!(lines(&open("a.csv", bytes).unwrap().contents.tables[0]), expected, "{name}");
    }
}

#[test]
fn rows_are_numbered_as_a_spreadsheet_shows_them() {
    let opened = open("a.csv", "sep=,\r\nTitle\r\n\r\na,b\r\n1,\"two\r\nlines\"\r\n\r\n2,x\r3,y").unwrap();
    assert_eq!(rows(&opened.contents.tables[0]).iter().map(|row| row.number).collect::<Vec<_>>(), [4, 6, 7]);
    assert!(opened.contents.notes[0].message.contains("“Title” stands above the header"));
}

#[test]
fn no_cell_is_lost_to_an_odd_header() {
    let table = |text| lines(&open("a.csv", text).unwrap().contents.tables[0]);
    assert_eq!(table("a,A,\n1,2,3\n4,5,6,7\n"), ["a|A 2|Column 3|Column 4", "1|2|3|", "4|5|6|7"]);
    assert_eq!(table("14,4\n35,17\n"), ["Column 1|Column 2", "14|4", "35|17"]);
    assert_eq!(table("a,b\n\"Big\" pit,5\" nail\n"), ["a|b", "\"Big\" pit|5\" nail"]);
    assert_eq!(table("type\npit; shallow\nditch\nwall\n"), ["type", "pit; shallow", "ditch", "wall"]);
}

#[test]
fn a_named_encoding_is_used() {
    let greek = encoding_rs::WINDOWS_1253.encode("a,b\n1,Κνωσός\n").0;
    let options = ReadOptions { encoding: Some("cp1253"), ..ReadOptions::default() };
    assert_eq!(lines(&open_with("a.csv", greek, &options).unwrap().contents.tables[0])[1], "1|Κνωσός");
}

#[test]
fn bad_tables_are_refused_with_their_cause() {
    assert!(refusal("a.csv", "a,b\n1,\"open\n2,x\n").contains("row 2 is never closed"));
    assert!(refusal("a.csv", "a,b\n1,\"open\n2,\"x y\"\n").contains("row 2 is never closed"));
    assert!(refusal("a.csv", "").contains("empty"));
    assert!(refusal("a.csv", "x,".repeat(2001)).contains("2000 columns"));
    assert!(refusal("a.csv", "x".repeat(65 << 20)).contains("64 MB"));
    assert!(
        refusal("a.csv", (0..4000_u32).map(|n| (n * n % 251) as u8).collect::<Vec<_>>()).contains("not text")
    );
    assert!(refusal("a.xls", "<html><table><tr><td>1<br></table>").contains("web page"));
    assert!(refusal("a.xlsx", "a,b\n").contains("not a sound .xlsx"));
}

#[test]
fn spreadsheet_cells_read_as_they_are_shown() {
    let mut book = Workbook::new();
    book.add_worksheet().set_name("Cover").unwrap().write(0, 0, "Season 2026").unwrap();
    let page = book.add_worksheet().set_name("Contexts").unwrap();
    page.write_row(2, 1, ["number", "dug", "depth"]).unwrap();
    page.write_with_format(3, 1, 87, &Format::new().set_num_format("0000")).unwrap();
    page.write_with_format(
        3,
        2,
        ExcelDateTime::from_ymd(2026, 4, 3).unwrap(),
        &Format::new().set_num_format("d/m/yy"),
    )
    .unwrap();
    page.write(3, 3, 0.25).unwrap();
    let options = ReadOptions { is_known_header: |name| name == "number", ..ReadOptions::default() };
    let contents = open_with("a.xlsx", book.save_to_buffer().unwrap(), &options).unwrap().contents;
    assert_eq!(lines(&contents.tables[0]), ["number|dug|depth", "0087|2026-04-03|0.25"]);
    assert_eq!(rows(&contents.tables[0])[0].number, 4);
    assert!(contents.notes[0].message.contains("“Cover”"));
}

#[test]
fn formats_merged_cells_and_links_say_what_they_show() {
    let mut book = Workbook::new();
    let page = book.add_worksheet();
    page.write_row(0, 0, ["number", "context", "share", "photo"]).unwrap();
    let styled = |code: &str| Format::new().set_num_format(code);
    page.merge_range(1, 1, 2, 1, "100", &Format::new()).unwrap();
    page.write_with_format(1, 0, 3.1, &styled("0.00")).unwrap();
    page.write_with_format(2, 0, 3.125, &styled("0.00")).unwrap();
    page.write(3, 0, 1.1 * 3.0).unwrap();
    page.write_with_format(1, 2, 0.07, &styled("0%")).unwrap();
    page.write_with_format(2, 2, 0.5, &Format::new().set_num_format_index(10)).unwrap();
    page.write_url_with_text(1, 3, "https://example.org/1.jpg", "front").unwrap();
    page.write_url(2, 3, "https://example.org/2.jpg").unwrap();
    page.insert_note(1, 0, &rust_xlsxwriter::Note::new("check")).unwrap();
    let contents = open("a.xlsx", book.save_to_buffer().unwrap()).unwrap().contents;
    assert_eq!(
        lines(&contents.tables[0]),
        [
            "number|context|share|photo|photo link",
            "3.10|100|7%|front|https://example.org/1.jpg",
            "3.125|100|50.00%|https://example.org/2.jpg|",
            "3.3||||"
        ]
    );
    assert!(contents.notes[0].message.contains("merged") && contents.notes[1].message.contains("notes"));
}

/// The file was written by xlwt 1.3.
#[test]
fn old_excel_is_read() {
    let contents = open("a.xls", include_bytes!("register.xls")).unwrap().contents;
    assert_eq!(lines(&contents.tables[0]), ["number|dug|description|depth", "007|2026-04-03|Löß|0.25"]);
    assert_eq!(rows(&contents.tables[0])[0].number, 3);
}

#[test]
fn open_document_is_read_with_its_merged_cells_and_links() {
    let cell = |inside: &str| format!("<table:table-cell {inside}</table:table-cell>");
    let text = |more: &str, words: &str| {
        cell(&format!(r#"{more} office:value-type="string"><text:p>{words}</text:p>"#))
    };
    let day = cell(
        r#"office:value-type="date" office:date-value="2026-04-03"><office:annotation></office:annotation>"#,
    );
    let link = text("", r#"<text:a xlink:href="https://example.org/8">plan</text:a>"#);
    let rows = [
        ["number", "trench", "dug"].map(|name| text("", name)).concat(),
        [text("", "007"), text(r#"table:number-rows-spanned="2""#, "North"), day].concat(),
        [text("", "8"), "<table:covered-table-cell/>".into(), link].concat(),
    ];
    let rows = rows.map(|cells| format!("<table:table-row>{cells}</table:table-row>")).concat();
    let content = format!(
        r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    let members = [
        ("mimetype", &b"application/vnd.oasis.opendocument.spreadsheet"[..]),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ];
    let contents = open("a.ods", zipped(&members)).unwrap().contents;
    assert_eq!(
        lines(&contents.tables[0]),
        ["number|trench|dug|dug link", "007|North|2026-04-03|", "8|North|plan|https://example.org/8"]
    );
    assert!(contents.notes[0].message.contains("notes") && contents.notes[1].message.contains("merged"));
}

#[test]
fn a_formula_saved_without_its_result_is_reported() {
    let notes = |cell: &str| {
        let sheet = format!(
            r#"<worksheet><sheetData><row r="1"><c r="A1" t="str"><v>number</v></c><c r="B1" t="str"><v>sum</v></c></row>
               <row r="2"><c r="A2"><v>1</v></c>{cell}</row></sheetData></worksheet>"#
        );
        let mut book = Workbook::new();
        book.add_worksheet();
        let mut saved = zip::ZipArchive::new(std::io::Cursor::new(book.save_to_buffer().unwrap())).unwrap();
        let members: Vec<(String, Vec<u8>)> = (0..saved.len())
            .map(|at| {
                let (mut member, mut bytes) = (saved.by_index(at).unwrap(), Vec::new());
                std::io::copy(&mut member, &mut bytes).unwrap();
                let name = member.name().unwrap().to_string();
                if name.ends_with("sheet1.xml") { (name, sheet.clone().into_bytes()) } else { (name, bytes) }
            })
            .collect();
        let members: Vec<(&str, &[u8])> = members.iter().map(|(name, bytes)| (&**name, &**bytes)).collect();
        open("a.xlsx", zipped(&members))
            .unwrap()
            .contents
            .notes
            .iter()
            .map(|note| note.row)
            .collect::<Vec<_>>()
    };
    assert_eq!(notes(r#"<c r="B2"><f>A2+1</f><v></v></c>"#), [Some(2)]);
    assert_eq!(notes(r#"<c r="B2"><f>A2+1</f></c>"#), [Some(2)]);
    assert_eq!(notes(r#"<c r="B2" t="str"><f>IF(A2=1,"",2)</f><v></v></c>"#), []);
}

#[test]
fn a_long_whole_number_in_geojson_keeps_its_figures() {
    let feature =
        r#"{"type":"Feature","geometry":null,"properties":{"code":123456789012345678901234,"depth":1.50}}"#;
    assert_eq!(
        lines(&open("a.geojson", feature).unwrap().contents.tables[0])[1],
        "123456789012345678901234|1.5"
    );
}

#[test]
fn remnants_are_tidied_and_look_alikes_are_not() {
    let plain = without_html(r#"<p>35-70&#037; gravel<br/>see <a href="https://example.org">plan</a></p>"#);
    assert_eq!(plain.as_deref(), Some("35-70% gravel\nsee plan (https://example.org)"));
    assert_eq!(without_html("SF <12> & sample <3>; depth <a few cm>"), None);
    assert_eq!(without_html("sample <A>; <p>ater fec<i>t"), None);
    assert_eq!(without_html("<i>in situ</i>, 10<sup>2</sup> m<SUP>3</SUP>").unwrap(), "in situ, 10² m³");
    assert_eq!(without_html("<p>Clay<p>Sand").unwrap(), "Clay\nSand");
    assert_eq!(tidy(" e\u{301}\u{a0}a\r\nb\0"), "é a\nb");
}

#[test]
fn formulas_are_written_as_text() {
    let mut written = Vec::new();
    write_csv(
        &sheet(&["a"], ["=1+1", "-5.5", "-x", "@a", "'=b"].map(|cell| vec![cell.to_owned()]).into()),
        &mut written,
    )
    .unwrap();
    assert_eq!(String::from_utf8(written).unwrap(), "\u{feff}a\r\n'=1+1\r\n-5.5\r\n'-x\r\n'@a\r\n''=b\r\n");
}

fn awkward_rows() -> impl Strategy<Value = Vec<Vec<String>>> {
    let cell = "(['=+\\-@\",;\t\r\n |`<&]|_x000D_|[a-z0-9é𐀀]){0,8}"
        .prop_map(|cell: String| if cell.trim().is_empty() { String::new() } else { cell });
    prop::collection::vec([cell.clone(), cell].prop_map(|[a, b]| vec![a, b, "find".to_owned()]), 1..6)
}

#[test]
fn text_longer_than_a_cell_comes_back_from_xlsx() {
    let written = sheet(
        &["number", "description", KIND_COLUMN],
        vec![vec!["1".into(), "𐀀 word ".repeat(9_000), "find".into()]],
    );
    let mut file = Cursor::new(Vec::new());
    write_xlsx(std::slice::from_ref(&written), &mut file).unwrap();
    assert_eq!(
        grid(&open("a.xlsx", file.into_inner()).unwrap().contents.tables[0])[1],
        written.rows[0].cells
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_text_comes_back_from_csv_and_xlsx(cells in awkward_rows()) {
        let written = sheet(&["number", "name", KIND_COLUMN], cells.clone());
        let (mut csv, mut xlsx) = (Vec::new(), Cursor::new(Vec::new()));
        write_csv(&written, &mut csv).unwrap();
        write_xlsx(&[written], &mut xlsx).unwrap();
        for (name, bytes) in [("a.csv", csv), ("a.xlsx", xlsx.into_inner())] {
            prop_assert_eq!(&grid(&open(name, bytes).unwrap().contents.tables[0])[1..], &cells[..], "{}", name);
        }
    }

    #[test]
    fn the_splitter_agrees_with_the_csv_crate(cells in prop::collection::vec(["[0-9]", "[a-c\",;\t\n]{0,6}", "[a-c \"]{0,4}"], 1..6), separator in "[,;\t]") {
        let mut writer = csv::WriterBuilder::new().delimiter(separator.as_bytes()[0]).from_writer(Vec::new());
        std::iter::once(&["a", "b", "c"].map(str::to_owned)).chain(&cells).for_each(|row| writer.write_record(row).unwrap());
        let opened = open("a.csv", writer.into_inner().unwrap()).unwrap();
        prop_assert_eq!(&grid(&opened.contents.tables[0])[1..], &cells.iter().map(|row| row.to_vec()).collect::<Vec<_>>()[..]);
    }
}
