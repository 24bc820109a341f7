//! Numbers as a map's reader wants them.

use crate::{Error, Result};

/// To so many significant figures.
pub fn rounded(value: f64, figures: usize) -> f64 {
    format!("{value:.*e}", figures.saturating_sub(1)).parse().unwrap_or(value)
}

/// Whole from a hundred up, with commas, and to three figures below.
pub fn figure(value: f64) -> String {
    let sign = if value < 0.0 { "−" } else { "" };
    match value.abs() {
        0.0 => "0".into(),
        size if !(1e-6..1e15).contains(&size) => format!("{sign}{size:.2e}"),
        size if size < 100.0 => format!("{sign}{}", rounded(size, 3)),
        size => format!("{sign}{}", sherd_model::text::in_thousands(&format!("{size:.0}"))),
    }
}

pub fn distance(metres: f64) -> String {
    if metres >= 1000.0 {
        format!("{} km", rounded(metres / 1000.0, 4))
    } else {
        format!("{} m", figure(metres))
    }
}

/// The least of 1, 2, 2.5 or 5 times a power of ten that is no smaller.
pub fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    let steps = [1.0, 2.0, 2.5, 5.0, 10.0].map(|digit| rounded(digit * power, 2));
    steps.into_iter().find(|step| *step >= least).unwrap_or(least)
}

/// A setting that must lie between two limits.
pub fn within(what: &str, value: f64, [least, most]: [f64; 2], unit: &str) -> Result<f64> {
    if (least..=most).contains(&value) {
        return Ok(value);
    }
    Err(Error::refused(format!("The {what} cannot be {}{unit}.", figure(value))).with_hint(format!(
        "Give one from {} to {}{unit}.",
        figure(least),
        figure(most)
    )))
}

/// A radius, a bandwidth or the like.
pub fn length(what: &str, metres: f64) -> Result<f64> {
    within(what, metres, [1e-4, 2e7], " m")
}
