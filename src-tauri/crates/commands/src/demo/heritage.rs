//! Fifty-two heritage entries for a deck, and counts of obsidian for the glyphs.

use sherd_figures::vignette::vignette;
use sherd_model::{FieldType, Kind, Value, geometry::Geometry, key};

use super::{
    Demo,
    island::{inland, located},
};
use crate::Result;

/// Each source with the bearing from which it reaches the island, and its share in each period.
const SOURCES: [(&str, f64, [f64; 3]); 3] = [
    ("Mavro Pyrgi", 33.0, [0.8, 0.6, 0.3]),
    ("Western isles", 200.0, [0.15, 0.2, 0.2]),
    ("Mainland", 290.0, [0.05, 0.2, 0.5]),
];
const PERIODS: [&str; 3] = ["Neolithic", "Early Bronze Age", "Late Bronze Age"];
/// Each site with its bearing, and how much was gathered there from each period.
const COLLECTED: [(&str, f64, [f64; 3]); 12] = [
    ("DRA", 47.0, [420.0, 90.0, 0.0]),
    ("MAV", 33.0, [600.0, 480.0, 110.0]),
    ("SKA", 58.0, [60.0, 520.0, 70.0]),
    ("ANE", 62.0, [0.0, 300.0, 40.0]),
    ("MEG", 78.0, [0.0, 120.0, 0.0]),
    ("XER", 140.0, [30.0, 260.0, 80.0]),
    ("KAS", 150.0, [0.0, 50.0, 240.0]),
    ("THO", 190.0, [0.0, 0.0, 90.0]),
    ("LIM", 205.0, [210.0, 40.0, 0.0]),
    ("LAK", 240.0, [340.0, 60.0, 20.0]),
    ("PLA", 262.0, [20.0, 110.0, 380.0]),
    ("KAM", 288.0, [0.0, 70.0, 150.0]),
];

pub fn add(demo: &mut Demo) -> Result<()> {
    for (line, number) in include_str!("heritage.txt").lines().zip(1..) {
        let [region, bearing, share, name, categories, dating, motif, about] =
            line.split('|').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let [bearing, share] = [bearing, share].map(|figure| figure.parse::<f64>().unwrap_or_default());
        let picture = (!motif.is_empty())
            .then(|| demo.picture(&format!("H{number}.png"), vignette(motif, number * 7 + number / 4)))
            .transpose()?;
        let typed = [
            (key::NUMBER, &*format!("H{number}")),
            (key::NAME, name),
            ("categories", categories),
            (key::DATING, dating),
            ("region", region),
            (key::DESCRIPTION, about),
        ];
        demo.add(
            Kind::Heritage,
            &typed,
            [located(Geometry::Point { coordinates: inland(bearing.to_radians(), share / 100.0) })]
                .into_iter()
                .chain(picture),
        )?;
    }
    add_obsidian(demo)
}

fn add_obsidian(demo: &mut Demo) -> Result<()> {
    let mut source = demo.writer.schema()?.new_field(Kind::Find, "source", FieldType::Term);
    (source.label, source.prompt) = ("Source".into(), "Where its raw material came from".into());
    demo.writer.put_field(Kind::Find, &source)?;
    for (code, bearing, gathered) in COLLECTED {
        let (site, mut number) =
            (crate::records::require_by_number(demo.writer, Kind::Site, None, code)?.id, 0);
        for ((name, from, shares), at) in
            SOURCES.into_iter().flat_map(|source| (0..PERIODS.len()).map(move |at| (source, at)))
        {
            let count = (gathered[at]
                * shares[at]
                * (1.0 + 0.8 * (bearing - from).to_radians().cos())
                * demo.between(0.7, 1.3))
            .round();
            if count > 0.0 {
                number += 1;
                let typed = [
                    (key::NUMBER, &*format!("O{number}")),
                    (key::TYPE, "bulk find"),
                    ("material", "obsidian"),
                    (key::NAME, "blades and flakes"),
                    (key::DATING, PERIODS[at]),
                    ("source", name),
                    ("count", &count.to_string()),
                ];
                demo.add(Kind::Find, &typed, [(key::SITE, Value::link(site))])?;
            }
        }
    }
    Ok(())
}
