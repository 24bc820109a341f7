//! A time axis that outliers cannot crush, and blocks packed along it.

/// The share of the axis that the outliers on one side get.
const TAIL: f64 = 0.09;
/// Years further than this many interquartile ranges from the quartiles are outliers.
const FENCE: f64 = 4.0;

/// Linear over the bulk of the years, and logarithmic beyond.
#[derive(Debug, Clone, Copy)]
pub struct TimeAxis {
    pub linear: [f64; 2],
    pub whole: [f64; 2],
}

impl TimeAxis {
    /// From years, each with how many records have it.
    pub fn of(mut years: Vec<(f64, usize)>) -> Option<Self> {
        years.sort_by(|a, b| a.0.total_cmp(&b.0));
        // By the root of the count, so that one very common date does not make outliers of all others.
        let weight = |count: usize| (count as f64).sqrt();
        let total: f64 = years.iter().map(|(_, count)| weight(*count)).sum();
        let quantile = |share: f64| {
            let mut passed = 0.0;
            years
                .iter()
                .find(|(_, count)| {
                    passed += weight(*count);
                    passed >= share * total
                })
                .map(|(year, _)| *year)
        };
        // Among a handful of datings, a single early one is more than a quarter of them, and
        // their spread says little, so only what lies millennia away is an outlier.
        let (lower, least_spread) = if years.len() <= 8 { (0.41, 1_000.0) } else { (0.26, 100.0) };
        let (low, high) = (quantile(lower)?, quantile(0.75)?);
        let reach = FENCE * (high - low).max(least_spread);
        let mut inside =
            years.iter().map(|(year, _)| *year).filter(|year| (low - reach..=high + reach).contains(year));
        let first = inside.next()?;
        let linear = [first, inside.next_back().unwrap_or(first).max(first + 10.0)];
        Some(Self { linear, whole: [years.first()?.0, years.last()?.0.max(linear[1])] })
    }

    /// From 0 to 1.
    pub fn at(&self, year: f64) -> f64 {
        let ([from, to], [first, last]) = (self.linear, self.whole);
        let [before, after] = [first < from, last > to].map(|outliers| if outliers { TAIL } else { 0.0 });
        let squeezed = |beyond: f64, most: f64| {
            (beyond / (to - from) * 10.0).ln_1p() / (most / (to - from) * 10.0).ln_1p()
        };
        match year.clamp(first, last) {
            year if year < from => before * (1.0 - squeezed(from - year, from - first)),
            year if year > to => 1.0 - after * (1.0 - squeezed(year - to, last - to)),
            year => before + (1.0 - before - after) * (year - from) / (to - from),
        }
    }
}

/// The foot of each block, given as its span and height: the tallest first, each as low as it fits.
pub fn pack(blocks: &[([f64; 2], f64)], gap: f64) -> Vec<f64> {
    let mut order: Vec<usize> = (0..blocks.len()).collect();
    let area = |at: usize| blocks[at].1 * (blocks[at].0[1] - blocks[at].0[0]);
    order.sort_by(|a, b| blocks[*b].1.total_cmp(&blocks[*a].1).then(area(*b).total_cmp(&area(*a))));
    let (mut feet, mut by_foot) = (vec![0.0; blocks.len()], Vec::<usize>::new());
    for one in order {
        let ([from, to], height) = blocks[one];
        let mut foot = 0.0_f64;
        for &other in by_foot.iter().filter(|other| blocks[**other].0[0] < to && from < blocks[**other].0[1])
        {
            if feet[other] >= foot + height + gap {
                break;
            }
            foot = foot.max(feet[other] + blocks[other].1 + gap);
        }
        feet[one] = foot;
        by_foot.insert(by_foot.partition_point(|other| feet[*other] < foot), one);
    }
    feet
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_palaeolithic_date_leaves_the_rest_most_of_the_axis() {
        for others in [3, 40] {
            let years = (0..=others).map(|at| (-600.0 + 900.0 * f64::from(at) / f64::from(others), 1));
            let axis = TimeAxis::of(years.chain([(-400_000.0, 1)]).collect()).unwrap();
            assert!(axis.at(300.0) - axis.at(-600.0) > 0.9);
            assert!(axis.at(-400_000.0).abs() < 1e-9 && axis.at(-20_000.0) < axis.at(-5_000.0));
            assert!((axis.at(-150.0) - axis.at(-600.0).midpoint(axis.at(300.0))).abs() < 1e-9);
        }
    }

    #[test]
    fn so_it_does_among_three_datings() {
        let axis =
            TimeAxis::of([-40_000.0, -40_000.0, -310.0, -290.0, 100.0].map(|year| (year, 1)).into()).unwrap();
        assert!(axis.at(100.0) - axis.at(-310.0) > 0.9);
    }

    #[test]
    fn a_few_centuries_between_two_datings_are_not_squeezed() {
        let axis = TimeAxis::of(vec![(-500.0, 9), (-400.0, 9), (100.0, 21), (200.0, 21)]).unwrap();
        assert_eq!(axis.linear, [-500.0, 200.0]);
    }

    #[test]
    fn packed_blocks_never_overlap_and_waste_little() {
        for seed in 0..20 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut block = |_| {
                let from = random.f64();
                ([from, from + random.f64() * 0.3], f64::from(random.u8(1..30)))
            };
            let blocks: Vec<_> = (0..150).map(&mut block).collect();
            let feet = pack(&blocks, 0.0);
            for (a, b) in (0..150).flat_map(|a| (0..a).map(move |b| (a, b))) {
                let beside = blocks[a].0[1] <= blocks[b].0[0] || blocks[b].0[1] <= blocks[a].0[0];
                assert!(beside || feet[a] + blocks[a].1 <= feet[b] || feet[b] + blocks[b].1 <= feet[a]);
            }
            let load = |x: f64| {
                blocks
                    .iter()
                    .filter(|([from, to], _)| (*from..*to).contains(&x))
                    .map(|block| block.1)
                    .sum::<f64>()
            };
            let least = blocks.iter().map(|block| load(block.0[0])).fold(0.0, f64::max);
            assert!(feet.iter().zip(&blocks).all(|(foot, block)| foot + block.1 <= 1.3 * least));
        }
    }
}
