//! The island's shape, its districts and its periods. It lies in open water in the Ionian Sea.

use std::f64::consts::TAU;

use sherd_model::{
    Kind, RecordId, Value,
    geometry::{Crs, Geometry, Location, Position},
    key,
};
use sherd_records::Result;

use crate::Demo;

/// UTM zone 34 north.
pub const CRS: Crs = Crs::Epsg(32634);
const CENTRE: (f64, f64) = (300_000.0, 4_010_000.0);
const COAST_POINTS: usize = 360;

/// Short name, name and years.
pub const PERIODS: [(&str, &str, &str); 8] = [
    ("Neo", "Neolithic", "5500-3200 BC"),
    ("EBA", "Early Bronze Age", "3200-2000 BC"),
    ("LBA", "Late Bronze Age", "1600-1100 BC"),
    ("Arch", "Archaic", "700-480 BC"),
    ("Hell", "Hellenistic", "323-31 BC"),
    ("Rom", "Roman", "30 BC - AD 400"),
    ("Med", "Medieval", "AD 900-1500"),
    ("Mod", "Modern", "AD 1700-2000"),
];

/// Each is a quarter of the island, anticlockwise from the east.
const DISTRICTS: [(&str, &str); 4] = [
    ("Vorinia", "The windy north-east: sheep pasture, sea caves and the obsidian flows."),
    ("Aetos", "The mountain and its terraces, with the island's only springs."),
    ("Livadia", "The south-western plain, where the grain and olives grow."),
    ("Ormos", "The sheltered south-east, round the harbour town."),
];

/// How far the coast lies from the centre, in metres, at an angle anticlockwise from the east.
pub fn coast_radius(angle: f64) -> f64 {
    let capes: [(f64, f64, f64); 8] = [
        (2.0, 0.24, 0.9),
        (3.0, 0.11, 2.1),
        (5.0, 0.08, 0.4),
        (8.0, 0.05, 4.0),
        (13.0, 0.03, 1.3),
        (21.0, 0.016, 5.2),
        (34.0, 0.009, 2.7),
        (55.0, 0.005, 0.2),
    ];
    let harbour = 0.34 * (-((angle.rem_euclid(TAU) - 5.25) / 0.13).powi(2)).exp();
    9_000.0
        * (1.0 + capes.iter().map(|(waves, size, shift)| size * (waves * angle + shift).sin()).sum::<f64>()
            - harbour)
}

/// The point at a share of the way from the centre (0) to the coast (1), to the metre.
pub fn inland(angle: f64, share: f64) -> Position {
    let distance = coast_radius(angle) * share;
    Position::new((CENTRE.0 + distance * angle.cos()).round(), (CENTRE.1 + distance * angle.sin()).round())
}

pub fn located(geometry: Geometry) -> (&'static str, Value) {
    (key::LOCATION, Location::new(geometry, CRS).into())
}

pub fn add_periods(demo: &mut Demo) -> Result<()> {
    for (short, name, years) in PERIODS {
        demo.add(Kind::Period, &[(key::NUMBER, short), (key::NAME, name), (key::DATING, years)], [])?;
    }
    Ok(())
}

/// Adds the island and its districts, and gives the districts.
pub fn add_places(demo: &mut Demo) -> Result<Vec<RecordId>> {
    let shore = |step: usize| inland((step % COAST_POINTS) as f64 / COAST_POINTS as f64 * TAU, 1.0);
    let area = |ring: Vec<Position>| located(Geometry::Polygon { coordinates: vec![ring] });
    let about = "Kalythra is invented, and so is every record in this project. Change whatever you like.";
    let typed =
        [(key::NUMBER, "1"), (key::NAME, "Kalythra"), (key::TYPE, "island"), (key::DESCRIPTION, about)];
    let island = demo.add(Kind::Place, &typed, [area((0..=COAST_POINTS).map(shore).collect())])?;

    let (quarter, centre) = (COAST_POINTS / 4, inland(0.0, 0.0));
    let district = |(at, (name, about)): (usize, (&str, &str))| {
        let ring = [centre]
            .into_iter()
            .chain((at * quarter..=(at + 1) * quarter).map(shore))
            .chain([centre])
            .collect();
        let typed = [
            (key::NUMBER, &*format!("1.{}", at + 1)),
            (key::NAME, name),
            (key::TYPE, "region"),
            (key::DESCRIPTION, about),
        ];
        demo.add(Kind::Place, &typed, [area(ring), (key::PARENT, Value::link(island))])
    };
    DISTRICTS.into_iter().enumerate().map(district).collect()
}
