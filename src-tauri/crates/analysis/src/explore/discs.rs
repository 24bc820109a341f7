//! Points on a map, gathered into discs that never overlap. Units are pixels, so zooming in splits them.

use std::collections::BTreeMap;

use crate::neighbours::Neighbours;

/// The paper's equation 1: a radius grows with the logarithm of the count.
const SINGLE_RADIUS: f64 = 13.0;
const GROWTH: f64 = 1.9;
const GAP: f64 = 1.5;
/// Free places tried within an extent, on a spiral from its middle.
const TRIES: u32 = 60;
const GOLDEN_ANGLE: f64 = 2.399_963;

pub fn radius(count: usize) -> f64 {
    SINGLE_RADIUS + GROWTH * (count.max(1) as f64).ln()
}

#[derive(Debug, Clone, Copy)]
pub struct Spot {
    pub at: [f64; 2],
    /// How far it may move along each axis: half the extent of a place that is known only by name.
    pub leeway: [f64; 2],
    pub count: usize,
}

#[derive(Debug, Clone)]
pub struct Disc {
    pub at: [f64; 2],
    pub count: usize,
    /// The first is the one that it stands on.
    pub spots: Vec<usize>,
}

impl Disc {
    fn room(&self, at: [f64; 2], count: usize) -> f64 {
        (self.at[0] - at[0]).hypot(self.at[1] - at[1]) - radius(self.count) - radius(count) - GAP
    }

    fn absorb(&mut self, other: Self) {
        self.count += other.count;
        self.spots.extend(other.spots);
    }
}

/// A disc that finds no room, on its spot or within its leeway, joins the nearest larger one.
pub fn gather(spots: &[Spot]) -> Vec<Disc> {
    let mut order: Vec<usize> = (0..spots.len()).collect();
    order.sort_by_key(|at| std::cmp::Reverse(spots[*at].count));
    let roams = |spot: &Spot| spot.leeway[0].max(spot.leeway[1]) > SINGLE_RADIUS;
    // Spots within one small cell would meet anyway, and this bounds the work by the map's size.
    let mut cells: BTreeMap<(Option<usize>, [i64; 2]), Disc> = BTreeMap::new();
    for one in order {
        let spot = &spots[one];
        let disc = Disc { at: spot.at, count: spot.count, spots: vec![one] };
        let cell = (roams(spot).then_some(one), spot.at.map(|value| (value / SINGLE_RADIUS).floor() as i64));
        match cells.get_mut(&cell) {
            Some(first) => first.absorb(disc),
            None => drop(cells.insert(cell, disc)),
        }
    }
    let mut discs: Vec<Disc> = cells.into_values().collect();
    // Discs that are further apart than this cannot touch.
    let reach = 2.0 * radius(spots.iter().map(|spot| spot.count).sum()) + GAP;
    loop {
        let before = discs.len();
        discs
            .sort_by_key(|disc| (roams(&spots[disc.spots[0]]), std::cmp::Reverse(disc.count), disc.spots[0]));
        let (mut kept, mut neighbours) = (Vec::<Disc>::new(), Neighbours::default());
        for disc in discs {
            let home = &spots[disc.spots[0]];
            let mut spiral = (0..if roams(home) { TRIES } else { 1 }).map(|step| {
                let (sine, cosine) = (f64::from(step) * GOLDEN_ANGLE).sin_cos();
                let out = (f64::from(step) / f64::from(TRIES)).sqrt();
                let reach = home.leeway.map(|leeway| leeway.min(8.0 * SINGLE_RADIUS) * out);
                [home.at[0] + reach[0] * cosine, home.at[1] + reach[1] * sine]
            });
            let room = |other: usize, at, count| kept[other].room(at, count);
            let is_free = |at: &[f64; 2]| {
                neighbours.within(reach, *at).all(|other| room(other, *at, disc.count) >= 0.0)
            };
            let nearer =
                |a: &usize, b: &usize| room(*a, home.at, 1).total_cmp(&room(*b, home.at, 1)).then(a.cmp(b));
            if let Some(at) = spiral.find(is_free) {
                neighbours.push(at);
                kept.push(Disc { at, ..disc });
            } else if let Some(nearest) = neighbours.within(reach, home.at).min_by(nearer) {
                kept[nearest].absorb(disc);
            }
        }
        // Those that grew may now touch, so it ends only with a round in which none did.
        if kept.len() == before {
            return kept;
        }
        discs = kept;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn discs_never_overlap_hold_every_spot_once_and_split_on_zooming() {
        for seed in 0..20 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut one = |at: usize| Spot {
                at: [random.f64().powi(2) * 500.0, random.f64() * 300.0],
                leeway: [if at.is_multiple_of(9) { 50.0 } else { 0.0 }; 2],
                count: 1 + random.usize(..4).pow(5),
            };
            let spots: Vec<Spot> = (0..300).map(&mut one).collect();
            let discs = gather(&spots);
            let mut held: Vec<usize> = discs.iter().flat_map(|disc| disc.spots.clone()).collect();
            held.sort_unstable();
            assert_eq!(held, (0..300).collect::<Vec<_>>());
            for (at, disc) in discs.iter().enumerate() {
                let apart = |other: &Disc| {
                    (disc.at[0] - other.at[0]).hypot(disc.at[1] - other.at[1])
                        >= radius(disc.count) + radius(other.count)
                };
                assert!(discs[..at].iter().all(apart), "seed {seed}");
                let home = spots[disc.spots[0]];
                assert!((0..2).all(|axis| (disc.at[axis] - home.at[axis]).abs() <= home.leeway[axis]));
            }
            let nearer: Vec<Spot> =
                spots.iter().map(|spot| Spot { at: spot.at.map(|value| value * 4.0), ..*spot }).collect();
            assert!(gather(&nearer).len() > 2 * discs.len());
        }
    }

    #[test]
    fn a_named_place_makes_way_for_a_point_within_its_extent() {
        let [country, point] = [60.0, 0.0].map(|leeway| Spot { at: [0.0; 2], leeway: [leeway; 2], count: 5 });
        let discs = gather(&[country, point]);
        assert!(discs.len() == 2 && discs[0].spots == [1] && discs[0].at == [0.0; 2]);
    }
}
