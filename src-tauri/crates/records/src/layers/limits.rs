//! Refusing a setting that is out of range.

use sherd_model::numbers::format_estimate;

use crate::{Error, Result};

/// A setting that must lie between two limits.
pub fn within(what: &str, value: f64, [least, most]: [f64; 2], unit: &str) -> Result<f64> {
    if (least..=most).contains(&value) {
        return Ok(value);
    }
    Err(Error::refused(format!("The {what} cannot be {}{unit}.", format_estimate(value))).with_hint(format!(
        "Give one from {} to {}{unit}.",
        format_estimate(least),
        format_estimate(most)
    )))
}

/// A radius, a bandwidth or the like.
pub fn length(what: &str, metres: f64) -> Result<f64> {
    within(what, metres, [1e-4, 2e7], " m")
}
