//! Isotonic regression, by pooling adjacent violators.

/// Replaces the values by the nearest that never decrease, in the sense of least squares.
pub(super) fn make_ascending(values: &mut [f64]) {
    let mut pools: Vec<(f64, usize)> = Vec::with_capacity(values.len());
    for value in values.iter() {
        let (mut mean, mut count) = (*value, 1);
        while let Some((before, size)) = pools.pop_if(|(before, _)| *before > mean) {
            mean = (before * size as f64 + mean * count as f64) / (size + count) as f64;
            count += size;
        }
        pools.push((mean, count));
    }
    let pooled = pools.into_iter().flat_map(|(mean, count)| std::iter::repeat_n(mean, count));
    values.iter_mut().zip(pooled).for_each(|(value, mean)| *value = mean);
}
