//! What is printed, read back with Poppler and ZBar.

use std::process::Command;

use serde_json::json;

use crate::trench::Trench;

pub fn tool(trench: &Trench, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(trench.path(""))
        .output()
        .expect("the tool is installed");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn sheets_and_registers_print_users_text_as_text() {
    let trench = Trench::with(&["1 cuts 2"]);
    let typed = "#panic() *bold* $x$ <b> @ref \\ Κνωσός Жук";
    trench.run("set", &["context", "1", &format!("description={typed}"), "depth=0.40"]);
    trench.set("find F9 context=1 material=iron name=nail");

    assert!(trench.run("sheets", &["context", "-o", "sheets.pdf"]).contains("not yet recorded: 1 context"));
    let sheet = tool(&trench, "pdftotext", &["sheets.pdf", "-"]);
    for expected in ["Context 1", typed, "0.40 m", "cuts", "F9", "iron, nail"] {
        assert!(sheet.contains(expected), "{expected} is not in {sheet}");
    }
    trench.run("register", &["context", "--columns", "description", "-o", "register.pdf"]);
    assert!(tool(&trench, "pdftotext", &["register.pdf", "-"]).contains(typed));
}

#[test]
fn a_scanned_label_finds_its_record_even_after_renumbering() {
    let trench = Trench::new();
    trench.set("find SF1 material=glass context=5");
    for stock in ["L7160", "L7651", "5163"] {
        trench.run("labels", &["find", "--stock", stock, "--skip", "2", "-o", "labels.pdf"]);
        tool(&trench, "pdftoppm", &["-r", "200", "-png", "-singlefile", "labels.pdf", stock]);
    }
    trench.set("find SF1 number=SF100");
    for stock in ["L7160", "L7651", "5163"] {
        let scanned = tool(&trench, "zbarimg", &["--quiet", "--raw", "--nodbus", &format!("{stock}.png")]);
        let found = trench.ask("call", &["find_anything", &json!({ "text": scanned }).to_string()]);
        assert_eq!(found[0]["number"], "SF100", "{stock}");
    }
}

#[test]
fn labels_fill_their_sheets() {
    let trench = Trench::new();
    trench.set("sample 1");
    let pages = |copies| {
        trench.ask("labels", &["sample", "--skip", "1", "--copies", copies, "-o", "labels.pdf"])["pages"]
            .take()
    };
    assert_eq!([pages("20"), pages("21")], [1, 2]);
}

#[test]
fn labels_come_as_svg_and_png_too_with_every_page() {
    let trench = Trench::new();
    trench.set("find SF1");
    for file in ["l.svg", "l.png"] {
        let flags = ["find", "--stock", "L7165", "--skip", "7", "--copies", "2", "-o", file];
        assert_eq!(trench.ask("labels", &flags)["pages"], 2);
    }
    let svg = std::fs::read_to_string(trench.path("l.svg")).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains(" 1683.7"), "two pages of A4: {}", &svg[..200]);
    let scanned = tool(&trench, "zbarimg", &["--quiet", "--raw", "--nodbus", "l.png"]);
    assert_eq!(scanned.matches("SHERD").count(), 2, "{scanned}");
}
