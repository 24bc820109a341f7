use proptest::prelude::*;
use sherd_formats::{pyarchinit_lists, read_references};

use crate::seeded;

/// The references as "number", "number?" or "number(remark)", and what is unread after a "!".
fn read(cell: &str, existing: &str) -> String {
    let exists = |number: &str| {
        existing.split('|').any(|known| {
            known.trim_start_matches('0') == number.trim_start_matches('0')
                && !known.is_empty()
                && !number.is_empty()
        })
    };
    let list = read_references(cell, &exists);
    let found = list.found.iter().map(|reference| {
        let remark =
            if reference.remark.is_empty() { String::new() } else { format!("({})", reference.remark) };
        format!("{}{}{remark}", reference.number, if reference.uncertain { "?" } else { "" })
    });
    found.chain(list.unread.iter().map(|(piece, _)| format!("!{piece}"))).collect::<Vec<_>>().join("|")
}

#[test]
fn reads_the_quirks_of_registers() {
    let cases = [
        ("1023;1005;1006;", "", "1023|1005|1006"),
        ("4,5", "", "4|5"),
        ("4,5", "4,5", "4,5"),
        ("1210 & 1328", "", "1210|1328"),
        ("12 13", "", "12|13"),
        ("SU 12", "", "SU 12"),
        ("SU 12", "12|SU 12", "SU 12"),
        ("US 12 e US13?, Bef. 14", "12|13|14", "12|13?|14"),
        ("Wall 12", "12", "Wall 12"),
        ("0095?, 0068 ?", "", "0095?|0068?"),
        ("1195;1158(natural)", "", "1195|1158(natural)"),
        ("1158 (clay, natural), 7", "", "1158(clay, natural)|7"),
        ("(1001) (1002), [1003]", "", "1001|1002|1003"),
        ("0174/175/176", "174|175|176", "0174|0175|0176"),
        ("49/3", "49/3|49|43", "49/3"),
        ("49/3", "49", "49/3"),
        ("1098/.2/.3", "1098|1098.2|1098.3", "1098|1098.2|1098.3"),
        ("1098.2; .3", "", "1098.2|1098.3"),
        ("101-103", "101|102|103", "101|102|103"),
        ("11,321,140", "1132|1140", "!11,321,140"),
        ("11,321,140", "11|321|140", "11|321|140"),
        ("101,102", "101", "101|102"),
        ("1.13211E+11", "", "!1.13211E+11"),
        ("0", "", ""),
        ("0", "0", "0"),
        ("1297+; 1347.X1+F.39-46; SITE::12;  16/9", "", "1297+|1347.X1+F.39-46|SITE::12|16/9"),
        ("see the sheet for details", "", "!see the sheet for details"),
    ];
    for (cell, existing, expected) in cases {
        assert_eq!(read(cell, existing), expected, "{cell}");
    }
}

#[test]
fn reads_pyarchinits_lists() {
    let lists = pyarchinit_lists(r#"[['Copre', '2'], [u"S'appuie sur", 8, '1']]"#).unwrap();
    assert_eq!(lists, [vec!["Copre", "2"], vec!["S'appuie sur", "8", "1"]]);
    assert_eq!(pyarchinit_lists("[['Copre', '2']"), None);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_list_of_existing_numbers_comes_back(numbers in prop::collection::vec("[1-9][0-9]{0,3}[a-c]?", 1..6), separator in " ?[,;&] ?| ") {
        prop_assert_eq!(read(&numbers.join(&separator), &numbers.join("|")), numbers.join("|"));
    }

    #[test]
    fn no_figure_vanishes_from_a_cell(cell in "([1-9]|[ ,;&?()\\[\\]/.\\-']|é){0,14}") {
        let figures = |text: &str| text.chars().filter(char::is_ascii_digit).count();
        prop_assert!(figures(&read(&cell, "")) >= figures(&cell));
        prop_assert!(pyarchinit_lists(&cell).is_none() || cell.trim().starts_with('['));
    }
}
