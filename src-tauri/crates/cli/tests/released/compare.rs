//! Whether an answer still holds all that a released one did.

use serde_json::Value;

/// Stands in a snapshot for a time, a new id, a temporary path or a picture.
const VARIES: &str = "<varies>";

/// Keys may be added, but none lost or changed. Numbers may differ as they do between processors.
pub fn differences(now: &Value, then: &Value) -> Vec<String> {
    let below = |place: String, now: Option<&Value>, then: &Value| match now {
        Some(now) => differences(now, then).into_iter().map(|fault| format!("/{place}{fault}")).collect(),
        None => vec![format!("/{place} is gone")],
    };
    match (now, then) {
        (now, then) if then == VARIES && !now.is_null() => Vec::new(),
        (Value::Object(now), Value::Object(then)) => {
            then.iter().flat_map(|(key, old)| below(key.clone(), now.get(key), old)).collect()
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            then.iter().zip(0..).flat_map(|(old, at)| below(format!("{at}"), now.get(at), old)).collect()
        }
        (Value::Number(new), Value::Number(old)) if is_near(new.as_f64().unwrap(), old.as_f64().unwrap()) => {
            Vec::new()
        }
        _ if now == then => Vec::new(),
        _ => vec![format!(" is {:.200}, and was {:.200}", now.to_string(), then.to_string())],
    }
}

fn is_near(now: f64, then: f64) -> bool {
    (now - then).abs() <= 1e-4 + then.abs() * 1e-5
}

/// The first of two answers to one question, without what they disagree on or what would differ on another day.
pub fn without_what_varies(one: &Value, other: &Value) -> Value {
    let today = chrono::Local::now().date_naive().to_string();
    match one {
        Value::Object(keys) => {
            keys.iter().map(|(key, value)| (key, without_what_varies(value, &other[key]))).collect()
        }
        Value::Array(items) => {
            items.iter().zip(0..).map(|(item, at)| without_what_varies(item, &other[at])).collect()
        }
        Value::String(text) if text.starts_with("data:") || text.contains(&today) => VARIES.into(),
        _ if one != other => VARIES.into(),
        _ => one.clone(),
    }
}

/// The words from the first one of `then` that `now` lacks, if they must all come in their order.
pub fn first_missing_word(now: &str, then: &str) -> Option<String> {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(|c: char| c.is_whitespace() || ",;.|[]".contains(c)).filter(|word| !word.is_empty())
    }
    let mut now = words(now);
    let rest: Vec<&str> = words(then).skip_while(|old| now.any(|new| new == *old)).take(8).collect();
    (!rest.is_empty()).then(|| rest.join(" "))
}

/// Fonts and pictures would make a reference large, and hide its changes.
pub fn without_embedded_files(svg: &str) -> String {
    let mut parts = svg.split(";base64,");
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |whole, part| whole + ";base64," + &part[part.find([')', '"']).unwrap()..])
}

/// The first line that differs by more than a twentieth of a point.
pub fn svg_difference(now: &str, then: &str) -> Option<String> {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.' || c == '-';
    let numbers =
        |line: &str| line.split(|c| !is_digit(c)).filter_map(|part| part.parse().ok()).collect::<Vec<f64>>();
    let is_same = |new: &str, old: &str| {
        let (ours, theirs) = (numbers(new), numbers(old));
        new.replace(is_digit, "") == old.replace(is_digit, "")
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() <= 0.05)
    };
    let pairs = now.lines().chain([""]).zip(then.lines().chain([""]));
    let ((new, old), line) = pairs.zip(1..).find(|((new, old), _)| !is_same(new, old))?;
    Some(format!("line {line} is {new:.160}, and was {old:.160}"))
}

#[test]
fn additions_pass_and_losses_and_changes_do_not() {
    let then = serde_json::json!({ "rows": [{ "n": 1.5 }], "id": VARIES });
    let faults = |now| differences(&now, &then).len();
    assert_eq!(faults(serde_json::json!({ "rows": [{ "n": 1.5, "new": 0 }], "id": "a", "more": 1 })), 0);
    assert_eq!(faults(serde_json::json!({ "rows": [{ "n": 1.6 }] })), 2);
    assert_eq!(faults(serde_json::json!({ "rows": [], "id": null })), 2);
    assert_eq!(first_missing_word("--paper [a4, a3, letter] --new", "--paper [a4, a3]"), None);
    assert_eq!(first_missing_word("--paper [a4]", "--paper [a4, a3]").as_deref(), Some("a3"));
    assert_eq!(svg_difference("<path d=\"M1.01 2\"/>", "<path d=\"M1 2\"/>"), None);
    assert!(svg_difference("<path d=\"M1.2 2\"/>", "<path d=\"M1 2\"/>").is_some());
    assert!(svg_difference("<g>\n<g>", "<g>").is_some());
}
