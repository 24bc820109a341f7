//! `table`, `seriate`, `network`, `rank` and `chart`, on files and on projects.

#![allow(clippy::unwrap_used)]

mod files;
mod pictures;
#[path = "../../../../../tests/corpus.rs"]
mod real_data;
mod records;
#[allow(dead_code)]
#[path = "../matrix/trench.rs"]
mod trench;

use serde_json::Value;

fn names(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|one| one.as_str().or(one["name"].as_str()).unwrap()).collect()
}

#[track_caller]
fn assert_near(found: &Value, wanted: f64, within: f64) {
    assert!((found.as_f64().unwrap() - wanted).abs() <= within, "{found} is not within {within} of {wanted}");
}
