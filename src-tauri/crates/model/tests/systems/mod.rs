//! Every EPSG system against PROJ, whose answers `src-tauri/scripts/epsg-answers.py` recorded.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use sherd_model::geometry::{Crs, EpsgSystem, Geometry, Location, read_location};

use crate::{crs, distance, point};

/// Where in each area the script asked.
const PLACES: [(f64, f64); 5] = [(0.5, 0.5), (0.13, 0.11), (0.87, 0.17), (0.19, 0.89), (0.83, 0.81)];
const METRES_PER_DEGREE: f64 = 111_320.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    WithinOneMetre,
    WithinTenMetres,
    WithinStatedAccuracy,
    Flagged,
    Refused,
    Unanswered,
    Wrong,
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(' ').map(|number| number.parse().unwrap_or(f64::NAN)).collect()
}

fn judge(system: &Crs, unit: f64, (longitude, latitude): (f64, f64), answer: &str) -> (Verdict, f64) {
    let there = Location::new(Geometry::point(longitude, latitude), Crs::WGS84).transformed(system);
    let [x, y, stated, missed_east, missed_north] = numbers(answer)[..] else {
        // PROJ has no answer, so Sherd must not be sure of one.
        let verdict = match there {
            // These two withdrawn systems have heights that PROJ cannot leave out.
            Ok(_) if matches!(system, Crs::Epsg(4383 | 4973)) => Verdict::Unanswered,
            Ok(there) if there.caution().is_none() => Verdict::Wrong,
            Ok(_) => Verdict::Flagged,
            Err(_) => Verdict::Refused,
        };
        return (verdict, f64::NAN);
    };
    let given = Location::new(Geometry::point(x, y), system.clone());
    let (Ok(there), Ok(back)) = (there, given.transformed(&Crs::WGS84)) else {
        let is_told = given.caution().or(given.doubt()).is_some();
        return (if is_told { Verdict::Refused } else { Verdict::Wrong }, f64::NAN);
    };
    let turned = |angle: f64, round: f64| (angle + round / 2.0).rem_euclid(round) - round / 2.0;
    let (mut across, up) = (point(&there).0 - x, point(&there).1 - y);
    if system.is_geographic() {
        across = turned(across, 360.0 / system.degrees_per_unit()) * latitude.to_radians().cos();
    }
    let east = turned(point(&back).0 - longitude, 360.0) * latitude.to_radians().cos() * METRES_PER_DEGREE;
    let missed = (east, (point(&back).1 - latitude) * METRES_PER_DEGREE);
    // Near the edge of a shift's area PROJ may go back by another shift than it came by. Either will do.
    let back = distance(missed, (missed_east, missed_north)).min(distance(missed, (0.0, 0.0)));
    let off = (across.hypot(up) * unit).max(back);
    let verdict = match off {
        _ if stated.is_nan() && given.caution().is_some() => Verdict::Flagged,
        // PROJ has only a ballpark here, and the user is not told.
        _ if stated.is_nan() => Verdict::Wrong,
        ..1.0 => Verdict::WithinOneMetre,
        ..=10.0 => Verdict::WithinTenMetres,
        _ if off <= stated => Verdict::WithinStatedAccuracy,
        _ if given.caution().is_some_and(|words| words.contains("hundreds of metres")) => Verdict::Flagged,
        _ => Verdict::Wrong,
    };
    (verdict, off)
}

#[test]
fn every_system_agrees_with_proj_or_says_that_it_cannot() {
    let mut answers = String::new();
    flate2::read::GzDecoder::new(&include_bytes!("../proj-answers.txt.gz")[..])
        .read_to_string(&mut answers)
        .unwrap();
    let (mut worst, mut in_middle, mut wrong) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    for line in answers.lines().skip(1) {
        let mut parts = line.split('|');
        let [code, unit, west, south, east, north] = numbers(parts.next().unwrap())[..] else {
            panic!("{line}")
        };
        let system = Crs::Epsg(code as u32);
        for (answer, (across, up)) in parts.zip(PLACES) {
            let longitude = (west + (east - west) * across + 180.0).rem_euclid(360.0) - 180.0;
            let (verdict, off) = judge(&system, unit, (longitude, south + (north - south) * up), answer);
            in_middle.entry(code as u32).or_insert(verdict);
            worst.entry(code as u32).and_modify(|known| *known = verdict.max(*known)).or_insert(verdict);
            wrong.extend(
                (verdict == Verdict::Wrong)
                    .then(|| format!("{system} {across} {up}: {off:.0} m from {answer}")),
            );
        }
    }
    let count = |verdict| worst.values().filter(|found| **found == verdict).count();
    let counts =
        Vec::from_iter(BTreeSet::from_iter(worst.values()).into_iter().map(|one| (one, count(*one))));
    println!("{counts:?}");
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(EpsgSystem::all().all(|system| worst.contains_key(&system.code) || system.axes == "gg"));
    // Refusing or flagging everything would pass the above.
    assert!(count(Verdict::Refused) < 100 && count(Verdict::WithinOneMetre) > 5_000, "{counts:?}");
    let once_wrong = [
        3844, 6991, 3396, 3399, 5666, 5669, 5681, 5685, 4120, 31281, 31283, 31288, 31290, 5513, 2065, 4807,
        9391, 9794,
    ];
    for code in once_wrong {
        assert_eq!(in_middle[&code], Verdict::WithinOneMetre, "{code}");
    }
}

#[test]
fn a_rough_or_missing_shift_is_told() {
    let caution = |text| read_location(text, &Crs::WGS84).unwrap().caution().unwrap_or_default();
    assert_eq!(caution("464000 162400 (EPSG:27700)"), "");
    assert!(caution("2, 45 (EPSG:4205)").contains("about 44 m"));
    assert!(caution("500000 4000000 (+proj=utm +zone=35 +ellps=intl)").contains("hundreds of metres"));
    assert!(caution("2660000 6480000 (EPSG:27200)").contains("cannot compute"));
    let china = read_location("500000 4000000 (EPSG:4547)", &Crs::WGS84).unwrap();
    assert!(china.caution_in(&Crs::WGS84).is_some() && china.caution_in(&Crs::Epsg(4490)).is_none());
}

#[test]
fn axes_and_units_are_the_systems_own() {
    let prague = read_location("743012 W 1043823 S", &crs("5513")).unwrap();
    assert_eq!(prague.explain(), "a point at 1043823 south, 743012 west (S-JTSK / Krovak)");
    assert!(distance(point(&prague.transformed(&Crs::WGS84).unwrap()), (14.42, 50.08)) < 2e-4);
    let swapped = read_location("743012 1043823", &crs("5513")).unwrap();
    assert!(swapped.doubt().unwrap().contains("south and west may be swapped"));
    let peg = read_location("10 20", &crs("local EPSG:5513 1043823 743012 0")).unwrap();
    assert_eq!(point(&peg.transformed(&crs("5513")).unwrap()), (1_043_803.0, 743_002.0));

    for words in ["50, 1 (EPSG:4807)", "45° N 0.9° E (EPSG:4807)"] {
        let explained = read_location(words, &Crs::WGS84).unwrap().explain();
        assert!(explained.starts_with("a point at 50 grads N, 1 grads E of"), "{explained}");
    }
}

#[test]
fn it_is_known_where_earlier_releases_were_far_off() {
    assert!([3844, 6991, 3397, 4120, 31281, 5513, 4807].map(Crs::Epsg).iter().all(Crs::was_far_off));
    assert!(![4326, 27700, 2154, 2100, 32635, 25832, 9794].map(Crs::Epsg).iter().any(Crs::was_far_off));
}
