//! The dating grammar, against years worked out from each convention and against a museum's own.

#[path = "../../../../tests/corpus.rs"]
mod real_data;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sherd_model::dating::{DatingRules, NamedPeriod, Radiocarbon, UnreadDating, read_dating};

fn rules() -> DatingRules {
    let period = |name: &str, earliest, latest| NamedPeriod {
        name: name.into(),
        earliest: Some(earliest),
        latest: Some(latest),
    };
    let periods = vec![
        period("Roman", 43, 410),
        period("Iron Age", -800, 43),
        period("Late Iron Age", -100, 43),
        period("Post-medieval", 1540, 1900),
        period("LM IB", -1500, -1450),
        period("Früh-Latène", -450, -250),
    ];
    DatingRules { periods, ..DatingRules::default() }
}

/// Each line of the table is a text, its earliest and latest years, and `c` for circa or `?` for uncertain.
#[test]
fn reads_the_forms_that_catalogues_use() {
    let mut wrong = Vec::new();
    for line in include_str!("datings.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let (text, expected) = line.split_once(" => ").unwrap();
        let found = read_dating(text, &rules()).map_or_else(
            |_| "unread".to_owned(),
            |dating| {
                let end = |year: Option<i64>| year.map_or("..".to_owned(), |year| year.to_string());
                let marks = [(dating.circa, " c"), (dating.uncertain, " ?")]
                    .map(|(on, mark)| if on { mark } else { "" });
                format!("{} {}{}", end(dating.earliest), end(dating.latest), marks.concat())
            },
        );
        if found != expected {
            wrong.push(format!("{line}, but got {found}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn keeps_a_radiocarbon_age_and_marks_it_uncalibrated() {
    let dating = read_dating("OxA-1234: 4000 ± 50 BP", &rules()).unwrap();
    assert_eq!(dating.radiocarbon, Some(Radiocarbon { age: 4000, error: Some(50), calibrated: false }));
    assert_eq!(dating.explain(), "4000 ± 50 BP, uncalibrated (2101 to 2001 BC in radiocarbon years)");
    let calibrated = read_dating("4000 ± 50 BP (2620-2450 cal BC)", &rules()).unwrap();
    assert_eq!((calibrated.earliest, calibrated.radiocarbon.unwrap().calibrated), (Some(-2620), true));
}

#[test]
fn explains_itself_and_its_refusals() {
    let explain = |text| read_dating(text, &rules()).unwrap().explain();
    assert_eq!(explain("ca. 500 BC"), "about 510 to 490 BC");
    assert_eq!(explain("100 BC-AD 400?"), "perhaps 100 BC to AD 400");
    assert_eq!(explain("before 1842"), "AD 1842 or earlier");
    assert_eq!(explain("1.2 mya"), "1,198,051 BC");
    assert_eq!(read_dating("1100-970", &rules()), Err(UnreadDating::Backwards));
    assert_eq!(read_dating("n.d.", &rules()), Err(UnreadDating::Undated));
    assert_eq!(read_dating("Ming", &rules()), Err(UnreadDating::UnknownWords("Ming".into())));
}

#[test]
fn follows_the_projects_conventions() {
    let mut rules = DatingRules { circa_years: 0, ..rules() };
    rules.late.from = 75;
    let years = |text| read_dating(text, &rules).map(|dating| (dating.earliest, dating.latest));
    assert_eq!(years("ca. 500 BC"), Ok((Some(-500), Some(-500))));
    assert_eq!(years("late 5th century BC"), Ok((Some(-425), Some(-401))));
}

#[test]
#[ignore = "needs the real data in SHERD_CORPUS"]
fn agrees_with_the_walters_art_museum() {
    let mut file = csv::Reader::from_path(real_data::corpus("museum/walters/dates.csv")).unwrap();
    let (mut dated, mut close, mut unread, mut wrong) = (0, 0, 0, 0);
    for row in file.records().map(Result::unwrap) {
        let theirs: [i64; 2] = [row[7].parse().unwrap(), row[8].parse().unwrap()];
        if theirs != [0, 0] {
            let ours =
                read_dating(&row[6], &DatingRules::default()).map(|dating| [dating.earliest, dating.latest]);
            let near = |ours: [Option<i64>; 2]| {
                (0..2).all(|end| ours[end].is_some_and(|year| (year - theirs[end]).abs() <= 25))
            };
            let is_apart = |[earliest, latest]: &[Option<i64>; 2]| {
                earliest.is_some_and(|year| year > theirs[0].max(theirs[1]) + 25)
                    || latest.is_some_and(|year| year < theirs[0].min(theirs[1]) - 25)
            };
            dated += 1;
            unread += usize::from(ours.is_err());
            wrong += usize::from(ours.as_ref().is_ok_and(is_apart));
            close += usize::from(ours.is_ok_and(near));
        }
    }
    println!(
        "{close} of {dated} dated rows are within 25 years at both ends; {unread} are unread, and {wrong} wrong"
    );
    assert!(wrong * 200 < dated, "{wrong} of {dated} are wrong");
    assert!(close * 100 >= dated * 95, "only {close} of {dated}");
}

fn written(year: i64) -> String {
    if year < 0 { format!("{} BC", -year) } else { format!("AD {year}") }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 2000, failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_run_of_its_words_is_read_in_order_or_refused(words in prop::collection::vec(
        "[0-9]{1,12}|[0-9]{1,2}(th|\\.|s)|BC|AD|BP|AH|mya|century|half|early|last|turn|ca\\.|before|after|or later|Roman|May|XIV|Y|E|S|X|[-/,;:()?~±.%\\[\\]]|\\PC", 0..9,
    ), gap in " ?") {
        let text = words.join(&gap);
        if let Ok(dating) = read_dating(&text, &rules()) {
            prop_assert_eq!(&dating.text, &text);
            prop_assert!(dating.earliest.or(dating.latest).is_some());
            prop_assert!(dating.earliest != Some(0) && dating.latest != Some(0));
            prop_assert!(dating.earliest.zip(dating.latest).is_none_or(|(earliest, latest)| earliest <= latest));
        }
    }

    #[test]
    fn a_range_comes_back_as_written(a in -50_000_i64..2100, length in 0_i64..3000, dash in " ?[-–] ?| to ") {
        let b = (a + length).min(2100);
        prop_assume!(a != 0 && b != 0);
        let dating = read_dating(&format!("{}{dash}{}", written(a), written(b)), &rules()).unwrap();
        prop_assert_eq!((dating.earliest, dating.latest), (Some(a), Some(b)));
    }
}
