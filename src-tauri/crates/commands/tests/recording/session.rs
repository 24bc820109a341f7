use std::sync::Arc;

use serde_json::json;
use sherd_commands::session::Session;
use sherd_records::cache::{self, Cacheable};

struct Worked;

impl Cacheable for Worked {}

#[test]
fn closing_a_project_empties_the_cache() {
    let result = cache::cached("result", || Ok(Worked)).unwrap();
    assert_eq!(Arc::strong_count(&result), 2);
    Session::default().call("close_project", json!({}), 1).unwrap();
    assert_eq!(Arc::strong_count(&result), 1);
}
