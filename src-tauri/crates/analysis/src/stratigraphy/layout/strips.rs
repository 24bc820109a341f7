//! Rows of their own for the levels that are in no band, so that they are not taken for members of one.
//!
//! The page is cut into strips: each band, and a gap before, between and after the bands. A level with no band goes into
//! the gap nearest to what it is related to. Only one that lies between two members of the same band stays inside it.

use crate::stratigraphy::graph::{Lists, topological_order};

/// Each level's strip, and each strip's band. `arcs` lead from later to earlier, and never against the bands.
pub(super) fn strips(
    band_of: &[Option<usize>],
    arcs: &[(usize, usize)],
    is_drawn: impl Fn(usize) -> bool,
) -> (Vec<Option<usize>>, Vec<Option<usize>>) {
    let mut bands: Vec<usize> = band_of.iter().flatten().copied().collect();
    bands.sort_unstable();
    bands.dedup();
    if bands.is_empty() {
        return (band_of.to_vec(), Vec::new());
    }
    // Bands have the odd numbers, and gaps the even ones.
    let own = |band: &Option<usize>| Some(2 * bands.binary_search(band.as_ref()?).ok()? + 1);
    let own: Vec<Option<usize>> = band_of.iter().map(own).collect();
    let below = Lists::new(own.len(), arcs.iter().copied());
    let downwards = topological_order(&below);
    let (mut lowest_above, mut highest_below) = (own.clone(), own.clone());
    for &level in &downwards {
        below
            .of(level)
            .iter()
            .for_each(|&next| lowest_above[next] = lowest_above[next].max(lowest_above[level]));
    }
    let mut strip_of = own.clone();
    // The lowest gap that is above all that lies under each level.
    let mut gap_over: Vec<Option<usize>> = own.iter().map(|strip| strip.map(|strip| strip - 1)).collect();
    for &level in downwards.iter().rev().filter(|&&level| own[level].is_none()) {
        let least = |of: &[Option<usize>]| below.of(level).iter().filter_map(|&next| of[next]).min();
        highest_below[level] = least(&highest_below);
        (strip_of[level], gap_over[level]) = match lowest_above[level] {
            Some(band) if highest_below[level] == Some(band) => (None, Some(band - 1)),
            Some(band) => (Some(band + 1), Some(band + 1)),
            None => (least(&gap_over), least(&gap_over)),
        };
    }
    // What has no band above or under it stays with what lies over it, or else goes to the foot.
    for &level in &downwards {
        let is_free = |level: usize| gap_over[level].is_none();
        if is_free(level) && is_drawn(level) {
            strip_of[level].get_or_insert(2 * bands.len());
        }
        for &next in below.of(level).iter().filter(|&&next| is_free(next)) {
            strip_of[next] = strip_of[next].max(strip_of[level]);
        }
    }
    let band_in = (0..=2 * bands.len()).map(|strip| (strip % 2 == 1).then(|| bands[strip / 2]));
    (strip_of, band_in.collect())
}
