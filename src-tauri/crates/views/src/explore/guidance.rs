//! Groups that are alike in place, time and shape at once, each put in a sentence.

use std::collections::BTreeMap;

use serde::Serialize;
use sherd_analysis::explore::{Correlation, Distance, correlations};
use sherd_model::{Query, Value, key, text::listed};
use sherd_records::{Project, Result, recording::QueryRequest};
use ts_rs::TS;

use super::collection::{Collection, Interval};

const EARTH_RADIUS: f64 = 6_371_000.0;
/// If fewer records than this have a place, a dating and a shape, only two of the views are compared.
const FEWEST: usize = 20;
/// How many records each seed is compared with; shapes cost more.
const SAMPLE: usize = 20_000;
const SAMPLE_WITH_SHAPES: usize = 1_200;
const VIEWS: [&str; 3] = ["place", "time", "shape"];

#[derive(Debug, Clone, Serialize, TS)]
pub struct Likeness {
    pub sentence: String,
    /// The logarithm of its likelihood ratio against chance.
    pub strength: f64,
    /// How far the views' orders of neighbours differ: 0 is not at all, and a third is chance.
    pub rank_distance: f64,
    pub members: Vec<u32>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Guidance {
    /// Of "place", "time" and "shape"; none if too few records have two of them.
    pub views: Vec<String>,
    /// How many records have all of those.
    pub compared: usize,
    /// The strongest first.
    pub groups: Vec<Likeness>,
}

/// A place as a point in three dimensions, in metres, so that a straight line approximates the distance.
fn in_space(collection: &Collection, [x, y]: [f64; 2]) -> [f64; 3] {
    if collection.layers.map.site_grid {
        return [x, y, 0.0];
    }
    let ((east, along), (north, across)) = (x.to_radians().sin_cos(), y.to_radians().sin_cos());
    [across * along, across * east, north].map(|share| share * EARTH_RADIUS)
}

/// Finds groups of records that are alike in place, time and shape.
pub fn explore_guidance(project: &mut Project, QueryRequest { query }: QueryRequest) -> Result<Guidance> {
    let collection = Collection::of(project, &query)?;
    let (shapes, all) = (collection.shapes(project)?, 0..collection.rows.len());
    let points: Vec<_> = all
        .clone()
        .map(|at| collection.places.get(at).map(|place| in_space(&collection, place.at)))
        .collect();
    // An open end has no middle.
    let middle = |interval: &Interval| Some((interval.earliest? as f64).midpoint(interval.latest? as f64));
    let years: Vec<_> = all.clone().map(|at| collection.intervals.get(at).and_then(middle)).collect();
    let shaped: Vec<_> =
        all.clone().map(|at| collection.among_pictured(at as u32).filter(|at| shapes.has(*at))).collect();

    let place = |a: usize, b: usize| {
        let apart = |(a, b): ([f64; 3], [f64; 3])| {
            ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt() as f32
        };
        points[a].zip(points[b]).map_or(f32::MAX, apart)
    };
    let time = |a: usize, b: usize| years[a].zip(years[b]).map_or(f32::MAX, |(a, b)| (a - b).abs() as f32);
    let shape = |a: usize, b: usize| {
        shaped[a].zip(shaped[b]).and_then(|(a, b)| shapes.distance(a, b)).unwrap_or(f32::MAX)
    };
    let has = |record: usize, view: usize| {
        [points[record].is_some(), years[record].is_some(), shaped[record].is_some()][view]
    };
    let complete = |views: &'static [usize]| {
        (views, all.clone().filter(|record| views.iter().all(|view| has(*record, *view))).collect::<Vec<_>>())
    };
    let enough = |(_, records): &(_, Vec<usize>)| records.len() >= FEWEST;
    let best_pair = || {
        [&[0, 1], &[0, 2], &[1, 2]]
            .map(|pair| complete(pair))
            .into_iter()
            .max_by_key(|(_, records)| records.len())
    };
    let (views, records) =
        Some(complete(&[0, 1, 2])).filter(enough).or_else(best_pair).filter(enough).unwrap_or_default();

    project.progress.stage("Comparing the views", 0)?;
    let distances: [Distance; 3] = [&place, &time, &shape];
    let chosen: Vec<Distance> = views.iter().map(|view| distances[*view]).collect();
    let likeness = |group: Correlation| {
        let metres = group.members.iter().map(|member| place(group.seed, *member)).fold(0.0, f32::max);
        let sentence = sentence(project, &collection, &query, views, &group, metres)?;
        Ok(Likeness {
            sentence,
            strength: group.strength,
            rank_distance: group.rank_distance,
            members: group.members.iter().map(|at| *at as u32).collect(),
        })
    };
    let found = correlations(&records, &chosen, if views.contains(&2) { SAMPLE_WITH_SHAPES } else { SAMPLE });
    Ok(Guidance {
        groups: found.into_iter().map(likeness).collect::<Result<_>>()?,
        views: views.iter().map(|view| VIEWS[*view].into()).collect(),
        compared: records.len(),
    })
}

fn sentence(
    project: &Project,
    collection: &Collection,
    query: &Query,
    views: &[usize],
    group: &Correlation,
    metres: f32,
) -> Result<String> {
    let Correlation { seed, members, expected, .. } = group;
    let name = collection
        .places
        .get(*seed)
        .map(|place| place.name.as_str())
        .filter(|name| !name.is_empty())
        .unwrap_or("one place");
    let place = match metres {
        0.0 => format!("come from {name}"),
        ..1_000.0 => format!("come from within {} m of {name}", metres.ceil()),
        _ => format!("come from within {} km of {name}", (metres / 1_000.0).ceil()),
    };
    let intervals = || members.iter().filter_map(|member| collection.intervals.get(*member));
    let span = Interval {
        earliest: intervals().filter_map(|one| one.earliest).min(),
        latest: intervals().filter_map(|one| one.latest).max(),
        circa: false,
    };
    let clauses = [place, format!("date within {}", span.words()), "are alike in shape".to_owned()];
    let clauses: Vec<&String> = views.iter().map(|view| &clauses[*view]).collect();

    let rows: Vec<_> = members.iter().map(|member| collection.rows[*member]).collect();
    let (columns, mut types) =
        (project.store.columns(query.kind, &[key::TYPE], &rows)?, BTreeMap::<&str, usize>::new());
    rows.iter()
        .filter_map(|row| columns[0].get(*row).and_then(Value::words))
        .for_each(|name| *types.entry(name).or_default() += 1);
    let usual = types
        .into_iter()
        .find(|(_, count)| count * 2 > members.len())
        .map(|(name, count)| format!(" {count} are of the type “{name}”."));
    let chance = if *expected < 1.0 { "fewer than one".to_owned() } else { format!("{expected:.0}") };
    Ok(format!(
        "{} {}, where chance would give {chance}.{}",
        query.kind.counted(members.len()),
        listed(&clauses, 3),
        usual.unwrap_or_default()
    ))
}
