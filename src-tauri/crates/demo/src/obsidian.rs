//! Obsidian counted by site, source and period, marks for which site to protect first, and tables of both.

use fastrand::Rng;
use serde_json::json;
use sherd_model::{Field, FieldType, Kind, Query, Value, geometry::Geometry, key};
use sherd_records::{Result, saved};

use crate::{
    Demo,
    island::{inland, located},
};

/// Name, bearing in degrees, share of the way to the coast, and how much it was worked in each period.
const SOURCES: [(&str, f64, f64, [f64; 3]); 5] = [
    ("Mavro Pyrgi", 36.0, 0.75, [6.0, 1.6, 0.3]),
    ("Eagle Scree", 125.0, 0.5, [1.5, 2.0, 0.5]),
    ("Western isles", 185.0, 1.08, [0.5, 2.6, 1.4]),
    ("Mainland", 265.0, 1.1, [0.3, 0.8, 3.0]),
    ("Pebble Cove", 335.0, 0.85, [0.2, 0.9, 4.0]),
];
const PERIODS: [&str; 3] = ["Neolithic", "Early Bronze Age", "Late Bronze Age"];
/// A source's share halves over this many metres.
const HALVING: f64 = 3_000.0;
const MARKS: [&str; 5] = ["Threat", "Rarity", "Preservation", "Local interest", "Cost of protection"];

pub fn add(demo: &mut Demo) -> Result<()> {
    // A generator of its own, so that the rest of the demo does not depend on this.
    let mut random = Rng::with_seed(crate::SEED);
    let field = demo.writer.schema()?.new_field(Kind::Find, "Source", FieldType::Link);
    demo.writer.put_field(Kind::Find, &Field { key: "source".into(), target: Some(Kind::Place), ..field })?;
    for mark in MARKS {
        let field = demo.writer.schema()?.new_field(Kind::Site, mark, FieldType::Number);
        demo.writer.put_field(Kind::Site, &Field { prompt: "From 1 to 5".into(), ..field })?;
    }
    let mut sources = Vec::new();
    for (name, bearing, share, worked) in SOURCES {
        let at = inland(bearing.to_radians(), share);
        let about =
            if share < 1.0 { "An outcrop of obsidian." } else { "Where boats with obsidian anchored." };
        let typed = [(key::NUMBER, name), (key::DESCRIPTION, about)];
        sources.push((
            demo.add(Kind::Place, &typed, [located(Geometry::Point { coordinates: at })])?,
            at,
            worked,
        ));
    }
    for site in demo.writer.records(Kind::Site)? {
        for mark in MARKS {
            demo.writer.set(site.id, mark, Some(Value::number(random.u8(1..=5).into())))?;
        }
        let is_walked = site
            .get("methods")
            .is_some_and(|all| all.items().iter().any(|one| one.words() == Some("field walking")));
        let centre = site.location().and_then(|location| location.geometry.centre());
        let Some(here) = centre.filter(|_| is_walked && site.text(key::TYPE) != "shipwreck") else {
            continue;
        };
        let mut numbers = (1..).map(|number| format!("O{number}"));
        for (at, period) in PERIODS.into_iter().enumerate() {
            let pulls = sources.iter().map(|(_, there, worked)| {
                worked[at]
                    * (-(there.x - here.x).hypot(there.y - here.y) / HALVING).exp2()
                    * (0.6 + 0.8 * random.f64())
            });
            let pulls: Vec<f64> = pulls.collect();
            let pieces = 12.0 * 25_f64.powf(random.f64()) / pulls.iter().sum::<f64>();
            for ((source, ..), count) in sources
                .iter()
                .zip(pulls.iter().map(|pull| (pull * pieces).round()))
                .filter(|(_, count)| *count > 0.0)
            {
                let (number, count) = (numbers.next().unwrap_or_default(), count.to_string());
                let typed = [
                    (key::NUMBER, &*number),
                    (key::TYPE, "bulk find"),
                    ("material", "obsidian"),
                    (key::NAME, "blades and flakes from the surface"),
                    (key::DATING, period),
                    ("count", &count),
                ];
                demo.add(
                    Kind::Find,
                    &typed,
                    [(key::SITE, Value::link(site.id)), ("source", Value::link(*source))],
                )?;
            }
        }
    }
    save_tables(demo)
}

fn save_tables(demo: &mut Demo) -> Result<()> {
    let finds = Query::all(Kind::Find);
    let obsidian = json!({ "query": finds, "rows": "site", "columns": "source", "period": "dating", "cells": "sum", "sum": "count" });
    let trench = json!({ "query": finds, "rows": "context.phase", "columns": "material" });
    let marks =
        json!({ "query": Query::all(Kind::Site), "rows": "number", "cells": "fields", "fields": MARKS });
    let weighed = json!({ "weights": { "Threat": 3, "Rarity": 2, "Local interest": 1.5 }, "less_is_better": ["Cost of protection"] });
    for (name, settings) in [
        (
            "Obsidian by site and source",
            json!({ "source": obsidian, "matrix": { "scale": "shares", "period": PERIODS[1] }, "network": { "sources": true } }),
        ),
        ("Obsidian on the map", json!({ "source": obsidian, "view": "chart", "chart": { "kind": "map" } })),
        (
            "Obsidian routes",
            json!({ "source": obsidian, "view": "network", "network": { "kind": "two_mode", "on_map": true, "threshold": 0.2 } }),
        ),
        (
            "Trench 1 by phase",
            json!({ "source": trench, "matrix": { "variant": "battleship", "held": "rows" } }),
        ),
        ("Which site to protect first", json!({ "source": marks, "view": "ranking", "ranking": weighed })),
    ] {
        saved::put(demo.writer, "figure", name, &json!({ "picture": "table", "settings": settings }))?;
    }
    Ok(())
}
