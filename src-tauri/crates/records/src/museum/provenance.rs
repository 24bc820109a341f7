//! An object's provenance, kept as it was written and read as a chain of dated steps.

use serde::Serialize;
use sherd_model::dating::{Dating, DatingRules, read_dating};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct ProvenanceStep {
    pub text: String,
    /// The words before the first comma.
    pub holder: String,
    pub dating: Option<Dating>,
    /// Whether it ends before an earlier step begins.
    pub out_of_order: bool,
}

/// Steps are parted by line breaks or semicolons, and their parts by commas, but not within brackets.
pub fn chain(text: &str, rules: &DatingRules) -> Vec<ProvenanceStep> {
    let mut reached = i64::MIN;
    let step = |text: &str| {
        let parts = split_outside_brackets(text, &[',']);
        let year_like = |part: &&&str| {
            part.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() == 4)
                || part.contains("century")
        };
        let dating = parts.iter().filter(year_like).find_map(|part| {
            let plain = part.split(['[', '(']).next().unwrap_or_default().trim().trim_end_matches('.');
            read_dating(plain, rules).ok()
        });
        let out_of_order =
            dating.as_ref().and_then(|dating| dating.latest).is_some_and(|latest| latest < reached);
        reached = reached.max(dating.as_ref().and_then(|dating| dating.earliest).unwrap_or(i64::MIN));
        ProvenanceStep {
            text: text.into(),
            holder: parts.first().copied().unwrap_or_default().into(),
            dating,
            out_of_order,
        }
    };
    split_outside_brackets(text, &[';', '\n']).into_iter().map(step).collect()
}

fn split_outside_brackets<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let mut depth = 0_usize;
    let parts = text.split(|letter| {
        match letter {
            '[' | '(' => depth += 1,
            ']' | ')' => depth = depth.saturating_sub(1),
            '\n' => depth = 0,
            _ => {}
        }
        depth == 0 && separators.contains(&letter)
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}
