//! Numbers as labels, and round steps for axes, legends and scale bars.

use crate::text::in_thousands;

/// "26,377", "12.5", "0.0621": whole numbers in full, and others to about four figures.
pub fn format_number(value: f64) -> String {
    format_to(value, 4.0)
}

/// The same to three figures, which is all that a value read from a raster or a map can claim.
pub fn format_estimate(value: f64) -> String {
    format_to(value, 3.0)
}

fn format_to(value: f64, figures: f64) -> String {
    let size = value.abs();
    let decimals = (figures - 1.0 - size.log10().floor()).clamp(0.0, 12.0) as usize;
    let digits = format!("{size:.decimals$}");
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let text = match fraction.trim_end_matches('0') {
        _ if size >= 1e15 => format!("{size:.2e}"),
        "" => in_thousands(whole),
        fraction => format!("{}.{fraction}", in_thousands(whole)),
    };
    if value < 0.0 && text != "0" { format!("−{text}") } else { text }
}

/// "12.5%" for 0.125.
pub fn format_percent(share: f64) -> String {
    match (share * 1000.0).round() {
        0.0 if share > 0.0 => "under 0.1%".to_owned(),
        per_mille => format!("{}%", per_mille / 10.0),
    }
}

/// "250 m" or "1.5 km".
pub fn format_distance(metres: f64) -> String {
    if metres >= 1000.0 {
        format!("{} km", format_number(metres / 1000.0))
    } else {
        format!("{} m", format_estimate(metres))
    }
}

/// Rounds to so many significant figures.
pub fn round_to_figures(value: f64, figures: usize) -> f64 {
    format!("{value:.*e}", figures.saturating_sub(1)).parse().unwrap_or(value)
}

/// The least of 1, 2, 2.5 or 5 times a power of ten that is no smaller than `least`.
pub fn round_step(least: f64) -> f64 {
    step_among(&[1.0, 2.0, 2.5, 5.0], least)
}

fn step_among(digits: &[f64], least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    let mut steps = digits.iter().chain(&[10.0]).map(|digit| round_to_figures(digit * power, 2));
    steps.find(|step| *step >= least * (1.0 - 1e-12)).unwrap_or(least)
}

/// Evenly spaced round numbers that take in `low` and `high`, in no more than about `most` steps. A step is never
/// 2.5, so that an axis of counts has whole numbers.
pub fn round_steps(low: f64, high: f64, most: usize) -> Vec<f64> {
    let span = if high - low > high.abs() * 1e-12 { high - low } else { high.abs().max(1.0) };
    let step = step_among(&[1.0, 2.0, 5.0], (span / most.max(1) as f64).clamp(1e-300, 1e300));
    let first = (low / step + 1e-9).floor();
    let steps = (((high / step - 1e-9).ceil() - first) as usize).clamp(1, most + 2);
    // Rounding gives 0.3, where three times 0.1 would not.
    (0..=steps).map(|at| round_to_figures((first + at as f64) * step, 15) + 0.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_digits_are_grouped_and_never_rounded_away() {
        let values = [26_377.4, 123.46, -0.062_149, -1e-20, 3e15];
        assert_eq!(values.map(format_number), ["26,377", "123.5", "−0.06215", "0", "3.00e15"]);
        assert_eq!(values.map(format_estimate), ["26,377", "123", "−0.0621", "0", "3.00e15"]);
        assert_eq!([250.0, 1_500.0, 2e6].map(format_distance), ["250 m", "1.5 km", "2,000 km"]);
    }

    #[test]
    fn steps_are_round() {
        assert_eq!([0.021, 0.3, 5.0, 51.0].map(round_step), [0.025, 0.5, 5.0, 100.0]);
        assert_eq!(round_steps(0.0, 0.38, 4), [0.0, 0.1, 0.2, 0.3, 0.4]);
        assert_eq!(round_steps(-3.0, 9.0, 5), [-5.0, 0.0, 5.0, 10.0]);
    }
}
