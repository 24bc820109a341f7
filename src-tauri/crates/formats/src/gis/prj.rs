//! Recognises the coordinate system in a `.prj`. Esri's have no code and spell names their own way, so they
//! are matched by datum and parameters. What does not match is never guessed.

use sherd_model::geometry::{Crs, Dialect, EpsgSystem};

use crate::{DeclaredCrs, plain_name};

/// Esri's names for datums, and what EPSG calls the datum or its geographic system.
const DATUM_NAMES: [(&str, &str); 2] = [("roma40", "montemario"), ("etrf2000pl", "etrs89")];

#[derive(Debug, PartialEq)]
struct Signature {
    /// The ellipsoid, the prime meridian, the unit and the projection's parameters.
    numbers: Vec<f64>,
    datum_names: [String; 2],
    projection: String,
}

pub(crate) fn recognise(wkt: &str) -> DeclaredCrs {
    let wkt = wkt.trim();
    // Of a compound system, the horizontal part counts.
    let wkt =
        wkt.find("PROJCS[").or_else(|| wkt.find("GEOGCS[")).map_or(wkt, |start| first_node(&wkt[start..]));
    let name = wkt.split('"').nth(1).unwrap_or_default();
    let crs = if wkt.starts_with("LOCAL_CS") || wkt.starts_with("ENGCRS") {
        Some(Crs::Local(None))
    } else if ["webmercator", "pseudomercator"].iter().any(|known| plain_name(name).contains(known)) {
        Some(Crs::Epsg(3857))
    } else {
        own_code(wkt).or_else(|| by_parameters(wkt, name))
    };
    crs.map_or_else(|| DeclaredCrs::Unknown(name.to_owned()), DeclaredCrs::Known)
}

fn first_node(text: &str) -> &str {
    let mut depth = 0;
    let end = text.match_indices(['[', ']']).find(|(_, bracket)| {
        depth += if *bracket == "[" { 1 } else { -1 };
        depth == 0
    });
    end.map_or(text, |(at, _)| &text[..=at])
}

/// The code of the whole system stands last, outside all its parts.
fn own_code(wkt: &str) -> Option<Crs> {
    let (before, last) = wkt.rsplit_once("[\"EPSG\",")?;
    let is_outermost = before.matches('[').count() == before.matches(']').count() + 1;
    last.trim_start_matches([' ', '"']).split(['"', ']']).next().filter(|_| is_outermost)?.parse().ok()
}

fn by_parameters(wkt: &str, name: &str) -> Option<Crs> {
    let wanted = signature(wkt)?;
    let ellipsoid = format!(",{}", wanted.numbers.first()?.trunc());
    let alike = |a: &[f64], b: &[f64]| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1e-8 * a.abs().max(1.0))
    };
    let candidate = |system: &EpsgSystem, dialect| {
        let known = system
            .wkt(dialect)
            .filter(|known| known.get(..6) == wkt.get(..6) && known.contains(&ellipsoid))?;
        let found = signature(known).filter(|found| {
            alike(&found.numbers, &wanted.numbers) && found.projection == wanted.projection
        })?;
        let names = || {
            found.datum_names.iter().flat_map(|own| wanted.datum_names.iter().map(move |other| (own, other)))
        };
        // The same system often has several codes: its own name decides, then the oldest still in use.
        names().any(|(own, other)| is_same_datum(own, other)).then(|| {
            let is_called_so = known.split('"').nth(1).is_some_and(|own| short_name(own) == short_name(name));
            let is_exact = names().any(|(own, other)| own == other);
            (!is_exact, system.is_deprecated, !is_called_so, system.name.contains('('), system.code)
        })
    };
    let flat = EpsgSystem::all().filter(|system| !system.has_heights);
    let candidates =
        flat.flat_map(|system| [Dialect::Esri, Dialect::Ogc].map(|dialect| candidate(system, dialect)));
    candidates.flatten().min().map(|(.., code)| Crs::Epsg(code))
}

/// One name may leave out the year: "Israel" and "Israel 1993".
fn is_same_datum(a: &str, b: &str) -> bool {
    let undated = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    !a.is_empty() && !b.is_empty() && (a == b || undated(a) == b || undated(b) == a)
}

/// The comma-separated arguments of each node with this keyword.
fn nodes<'a>(wkt: &'a str, keyword: &'a str) -> impl Iterator<Item = Vec<&'a str>> {
    wkt.match_indices(keyword).filter_map(move |(at, _)| {
        let inside = wkt[at + keyword.len()..].strip_prefix("[\"")?;
        let (name, rest) = inside.split_once('"')?;
        Some(std::iter::once(name).chain(rest.split(['[', ']']).next()?.split(',').skip(1)).collect())
    })
}

fn signature(wkt: &str) -> Option<Signature> {
    let number = |node: &[&str], at: usize| node.get(at)?.trim().parse::<f64>().ok();
    let name = |keyword| nodes(wkt, keyword).next().map(|node| short_name(node[0])).unwrap_or_default();
    let spheroid = nodes(wkt, "SPHEROID").next()?;
    let mut numbers = vec![
        number(&spheroid, 1)?,
        number(&spheroid, 2)?,
        number(&nodes(wkt, "PRIMEM").next()?, 1)?,
        number(&nodes(wkt, "UNIT").last()?, 1)?,
    ];
    // Dialects name and repeat parameters differently, and leave out those that are 0 or 1.
    let values = nodes(wkt, "PARAMETER")
        .filter(|node| !plain_name(node[0]).contains("rectified"))
        .filter_map(|node| number(&node, 1));
    let mut parameters: Vec<f64> = values.filter(|value| *value != 0.0 && *value != 1.0).collect();
    parameters.sort_by(f64::total_cmp);
    parameters.dedup();
    numbers.extend(parameters);
    let projection =
        name("PROJECTION").replace("gausskruger", "transversemercator").replace("double", "oblique");
    Some(Signature {
        numbers,
        datum_names: [name("DATUM"), name("GEOGCS")],
        projection: projection.chars().take(8).collect(),
    })
}

/// "D_ETRS_1989" and "ETRS89" come to the same.
fn short_name(name: &str) -> String {
    let bare = name.strip_prefix("D_").or_else(|| name.strip_prefix("GCS_")).unwrap_or(name);
    let short = plain_name(&bare.replace('+', "plus")).replace("datum", "").replace("19", "");
    DATUM_NAMES.iter().find(|(esri, _)| *esri == short).map_or(short, |(_, epsg)| (*epsg).to_owned())
}
