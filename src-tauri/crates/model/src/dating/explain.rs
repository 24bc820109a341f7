//! Says in plain words how a dating was understood.

use super::Dating;

impl Dating {
    /// For example "about 510 to 490 BC".
    pub fn explain(&self) -> String {
        let years = match (self.earliest, self.latest) {
            (Some(earliest), Some(latest)) => range(earliest, latest),
            (Some(earliest), None) => format!("{} or later", year(earliest)),
            (None, Some(latest)) => format!("{} or earlier", year(latest)),
            (None, None) => "any time".to_owned(),
        };
        let perhaps = if self.uncertain { "perhaps " } else { "" };
        let about = if self.circa { "about " } else { "" };
        match &self.radiocarbon {
            Some(measured) if !measured.calibrated => {
                let error = measured.error.map(|error| format!(" ± {error}")).unwrap_or_default();
                format!("{perhaps}{}{error} BP, uncalibrated ({years} in radiocarbon years)", measured.age)
            }
            _ => format!("{perhaps}{about}{years}"),
        }
    }
}

fn range(earliest: i64, latest: i64) -> String {
    if earliest == latest {
        year(earliest)
    } else if latest < 0 {
        format!("{} to {}", digits(earliest), year(latest))
    } else if earliest < 0 {
        format!("{} to {}", year(earliest), year(latest))
    } else {
        format!("{} to {}", year(earliest), digits(latest))
    }
}

fn year(year: i64) -> String {
    if year < 0 { format!("{} BC", digits(year)) } else { format!("AD {}", digits(year)) }
}

/// Years of five figures or more are grouped in thousands.
fn digits(year: i64) -> String {
    let mut digits = year.unsigned_abs().to_string();
    if digits.len() > 4 {
        for at in (1..digits.len() - 2).rev().step_by(3) {
            digits.insert(at, ',');
        }
    }
    digits
}
