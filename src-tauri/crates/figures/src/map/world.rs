//! The world's countries, from Natural Earth (public domain). `scripts/coastlines.mjs` makes the file.

use std::sync::LazyLock;

use geo::Area;

use super::Outline;

pub const CREDIT: &str = "Coastlines: Natural Earth";
const PACKED: &[u8] = include_bytes!("../../data/countries.bin");

static WORLD: LazyLock<(Vec<String>, Vec<Vec<Outline>>)> = LazyLock::new(|| {
    let (mut bytes, mut names, mut countries) = (PACKED.iter(), Vec::new(), Vec::new());
    while bytes.len() > 0 {
        let length = number(&mut bytes) as usize;
        let (name, rest) = bytes.as_slice().split_at(length);
        names.push(String::from_utf8_lossy(name).into_owned());
        bytes = rest.iter();
        countries.push((0..number(&mut bytes)).filter_map(|_| ring(&mut bytes)).collect());
    }
    (names, countries)
});

/// Each country's name, with the west, south, east and north of its largest piece of land.
pub fn country_extents() -> impl Iterator<Item = (&'static str, [f64; 4])> {
    WORLD.0.iter().zip(countries()).filter_map(|(name, rings)| {
        let all = rings.iter().map(|ring| ring.bounds);
        let bounds = all.max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()))?;
        Some((name.as_str(), [bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y]))
    })
}

/// Each country as its rings.
pub(super) fn countries() -> &'static [Vec<Outline>] {
    &WORLD.1
}

fn number(bytes: &mut std::slice::Iter<u8>) -> u32 {
    let mut value = 0;
    for (byte, shift) in bytes.zip((0..).step_by(7)) {
        value |= u32::from(byte & 127) << shift;
        if *byte < 128 {
            break;
        }
    }
    value
}

fn ring(bytes: &mut std::slice::Iter<u8>) -> Option<Outline> {
    let (count, mut at) = (number(bytes), [0_i32; 2]);
    let point = |_| {
        for axis in &mut at {
            let zigzag = number(bytes).cast_signed();
            *axis += (zigzag >> 1) ^ -(zigzag & 1);
        }
        at.map(|thousandths| f64::from(thousandths) / 1000.0)
    };
    let mut points: Vec<[f64; 2]> = (0..count).map(point).collect();
    // Antarctica's coast goes round the world, and is closed over the pole.
    if let [first, .., last] = points[..]
        && (first[0] - last[0]).abs() > 180.0
    {
        points.extend([[last[0], -90.0], [first[0], -90.0]]);
    }
    Outline::new(points.into())
}
