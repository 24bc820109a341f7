//! Field Desktop's CSV, which spreads each dating over a dozen columns.

use crate::{Result, Row, Table};

/// Adds a `dating` column in words. The columns that it is made from stay.
pub(crate) fn with_dating(table: Table) -> Result<Table> {
    let column = |name: &str| table.columns.iter().position(|known| known == name);
    if column("dating.0.type").is_none() || column("dating").is_some() {
        return Ok(table);
    }
    let datings = (0..).take_while(|index| column(&format!("dating.{index}.type")).is_some()).count();
    let mut rows = table.collect_rows()?;
    for row in &mut rows {
        let cell = |row: &Row, name: String| column(&name).map_or("", |at| row.cell(at)).trim().to_owned();
        let each =
            (0..datings).filter_map(|index| in_words(|part| cell(row, format!("dating.{index}.{part}"))));
        let each: Vec<String> = each.collect();
        // An "after" and a "before" are the two ends of one dating. Any others stand side by side.
        let are_ends =
            each.len() == 2 && ["after", "before"].iter().all(|end| each.iter().any(|one| one.contains(end)));
        let words = each.join(if are_ends { ", " } else { "; " });
        row.cells.resize(table.columns.len(), String::new());
        row.cells.push(words);
    }
    Ok(Table::held(&table.name, &[&table.columns[..], &["dating".to_owned()]].concat(), rows))
}

fn in_words(part: impl Fn(&str) -> String) -> Option<String> {
    let year = |end: &str, margin: &str| {
        let year = Some(part(&format!("{end}.inputYear"))).filter(|year| !year.is_empty())?;
        Some(format!("{year}{margin} {}", part(&format!("{end}.inputType")).to_uppercase()))
    };
    let words = match part("type").as_str() {
        "range" => format!("{} - {}", year("begin", "")?, year("end", "")?),
        "before" => format!("before {}", year("end", "")?),
        "after" => format!("after {}", year("begin", "")?),
        "scientific" if !part("margin").is_empty() => year("end", &format!(" ± {}", part("margin")))?,
        _ => year("end", "")?,
    };
    let is = |flag: &str| part(flag).eq_ignore_ascii_case("true");
    Some(format!(
        "{}{words}{}",
        if is("isImprecise") { "ca. " } else { "" },
        if is("isUncertain") { " (?)" } else { "" }
    ))
}
