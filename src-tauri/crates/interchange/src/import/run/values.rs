//! From a row's cells to the values of a record.

use std::borrow::Cow;

use sherd_formats::{Row, pyarchinit_lists, tidy, without_html};
use sherd_model::{
    Field, FieldType, Fields, LIST_SEPARATOR, RecordId, Value,
    geometry::{Axis, Geometry, Location, Position, read_degrees, read_location},
    key,
    reading::{read_day, read_number},
};
use sherd_records::Result;

use super::{Run, spot};
use crate::import::{
    DayOrder, DecimalMark, WarningKind,
    plan::{Column, Coordinates, Part, Plan, day_parts, plain_number, short_day, without_time},
};

/// A cell's text as it is imported, and whether HTML was taken out of it.
pub(in crate::import) fn cleaned<'a>(plan: &Plan, row: &'a Row, column: usize) -> (Cow<'a, str>, bool) {
    let cell = row.cell(column);
    if plan.table.verbatim {
        return (if cell.trim().is_empty() { "" } else { cell }.into(), false);
    }
    let (column, cell) = (&plan.columns[column], cell.trim());
    if column.nulls.contains(&cell) {
        return ("".into(), false);
    }
    let text = tidy(cell.strip_suffix(".0").filter(|_| column.drops_point_zero).unwrap_or(cell));
    without_html(&text).map_or((text, false), |plain| (plain.into(), true))
}

impl Run<'_, '_> {
    pub(super) fn text<'r>(&mut self, plan: &Plan, row: &'r Row, column: usize) -> Cow<'r, str> {
        let (text, had_html) = cleaned(plan, row, column);
        if had_html {
            let topic = format!("html {}", plan.columns[column].name);
            self.report.warn_once(WarningKind::Reading, &topic, spot(plan, row, column), || {
                "HTML tags and entities in this column were turned into plain text.".into()
            });
        }
        if !text.is_ascii() && text.contains('\u{fffd}') {
            self.report.warn(
                WarningKind::Unread,
                spot(plan, row, column),
                "Some letters could not be read. The file may be in another encoding.",
            );
        }
        text
    }

    /// Every value that the row gives. Words that do not fit their field are kept, with a warning.
    pub(super) fn read_row(&mut self, plan: &Plan, row: &Row, site: Option<RecordId>) -> Result<Fields> {
        let mut values = Fields::new();
        let site_column = plan.site_column();
        for (at, field) in plan.fields().filter(|(at, _)| Some(*at) != site_column) {
            let text = self.text(plan, row, at);
            if text.is_empty() {
                continue;
            }
            let value = match field.linked_kind() {
                Some(kind) => self.read_links(plan, row, at, field, kind, site)?,
                None => self.read_value(plan, row, at, field, &text),
            };
            values.extend(value.map(|value| (field.key.clone(), value)));
        }
        values.extend(
            site.filter(|_| plan.schema.is_per_site(plan.kind))
                .map(|site| (key::SITE.to_owned(), Value::link(site))),
        );
        if !values.contains_key(key::DATING) {
            values.extend(self.read_dating_parts(plan, row).map(|dating| (key::DATING.to_owned(), dating)));
        }
        if let Some(location) = plan
            .coordinates
            .as_ref()
            .and_then(|system| self.read_place(plan, row, system, values.get(key::LOCATION)))
        {
            values.insert(key::LOCATION.to_owned(), location);
        }
        if let Some(Value::Location(location)) = values.get(key::LOCATION)
            && let Some(doubt) = location.doubt()
        {
            let column = plan
                .field_column(key::LOCATION)
                .or(plan.part_column(Part::X))
                .or(plan.part_column(Part::Longitude));
            self.report.warn(
                WarningKind::Unread,
                spot(plan, row, column),
                format!("The location is kept and flagged: {doubt}."),
            );
        } else if let Some(Value::Location(location)) = values.get(key::LOCATION)
            && let Some(caution) = location.caution()
        {
            let message = || format!("Coordinates are kept exactly, but {caution}.");
            self.report.warn_once(WarningKind::Reading, &caution, spot(plan, row, None), message);
        }
        Ok(values)
    }

    fn read_value(&mut self, plan: &Plan, row: &Row, at: usize, field: &Field, text: &str) -> Option<Value> {
        let column = &plan.columns[at];
        let in_row = column.unit_column.map(|at| row.cell(at).trim());
        let fits = |unit: &&str| !unit.is_empty() && read_number(&format!("1 {unit}"), &field.unit).is_ok();
        // A cell that has a unit of its own keeps it.
        let unit = in_row.filter(fits).or(column.unit).filter(|_| text.ends_with(char::is_numeric));
        let by_convention = match field.r#type {
            FieldType::Dating => return self.read_dating_words(plan, row, at, field, text),
            FieldType::Number => number(column, field, text, unit),
            FieldType::Day => self.day(plan, row, at, text),
            FieldType::Location => plan.coordinates.as_ref().and_then(|system| typed_location(text, system)),
            _ if field.built_in && field.r#type.is_term() && !plan.table.verbatim => {
                return self.read_or_flag(plan, row, at, field, &as_list(text, field.r#type.is_list()));
            }
            _ => None,
        };
        by_convention.or_else(|| {
            let unit = unit.filter(|_| field.r#type == FieldType::Number);
            self.read_or_flag(
                plan,
                row,
                at,
                field,
                &unit.map_or(Cow::from(text), |unit| format!("{text} {unit}").into()),
            )
        })
    }

    pub(super) fn read_or_flag(
        &mut self,
        plan: &Plan,
        row: &Row,
        at: usize,
        field: &Field,
        text: &str,
    ) -> Option<Value> {
        let (value, misfit) = field.read_or_keep(text, &self.schema.settings);
        if let Some(misfit) = misfit {
            self.report.warn(
                WarningKind::Unread,
                spot(plan, row, at),
                format!("{misfit} It is kept as typed, and flagged."),
            );
        }
        value
    }

    /// A day that needs its column to be read. Its time is left off only if the column is also kept as text.
    fn day(&mut self, plan: &Plan, row: &Row, at: usize, text: &str) -> Option<Value> {
        let column = &plan.columns[at];
        let (day, day_first) = (without_time(text), column.days.map(|order| order == DayOrder::DayFirst));
        if day != text && plan.fields().filter(|(own, _)| *own == at).count() == 1 && !text.ends_with("00:00")
        {
            self.report.warn_once(WarningKind::LeftOut, &format!("time {at}"), spot(plan, row, at), || {
                "The field holds days, so the times in this column are left out.".to_owned()
            });
        }
        let read = match (day_parts(day), day_first) {
            (Some((first, second, year)), Some(day_first)) => {
                let (day, month) = if day_first { (first, second) } else { (second, first) };
                chrono::NaiveDate::from_ymd_opt(year, month, day)
            }
            _ => read_day(day).ok(),
        };
        let short = || {
            let read = short_day(day, day_first.filter(|_| plan.knows_order_of_days())?)?;
            self.report.warn_once(
                WarningKind::Reading,
                &format!("short years {at}"),
                spot(plan, row, at),
                || format!("Years of two figures are taken to be within the last hundred: {day} is {read}."),
            );
            Some(read)
        };
        read.or_else(short).map(|day| day.to_string().into())
    }

    /// The location that the row's geometry or its columns of coordinates give. `typed` is its location column's.
    fn read_place(
        &mut self,
        plan: &Plan,
        row: &Row,
        system: &Coordinates,
        typed: Option<&Value>,
    ) -> Option<Value> {
        let degrees = plan.part_column(Part::Longitude).zip(plan.part_column(Part::Latitude));
        if let Some((x, y)) = degrees.or(plan.part_column(Part::X).zip(plan.part_column(Part::Y))) {
            return self.read_point(plan, row, if system.swapped { [y, x] } else { [x, y] }, system);
        }
        match (row.geometry.as_ref()?, typed) {
            (Ok(geometry), Some(Value::Location(own)))
                if !plan.table.verbatim || is_same_place(own, geometry, system) =>
            {
                None
            }
            (Ok(geometry), _) => Some(Location::new(geometry.clone(), system.crs.clone()).into()),
            (Err(cause), _) => {
                self.report.warn(
                    WarningKind::LeftOut,
                    spot(plan, row, None),
                    format!("The row is imported without its geometry: {cause}."),
                );
                None
            }
        }
    }

    fn read_point(
        &mut self,
        plan: &Plan,
        row: &Row,
        [x, y]: [usize; 2],
        system: &Coordinates,
    ) -> Option<Value> {
        let text = |at: usize| cleaned(plan, row, at).0;
        let read = |at: usize, axis: Option<Axis>| {
            let text = text(at).replace('−', "-");
            let angle = read_degrees(&text).filter(|(_, named)| {
                system.crs.is_geographic() && axis.is_some() && (named.is_none() || *named == axis)
            });
            let plain =
                || plain_number(&text, plan.columns[at].decimal.unwrap_or(DecimalMark::Point))?.parse().ok();
            angle.map(|(degrees, _)| degrees).or_else(plain).or_else(|| read_number(&text, "m").ok())
        };
        let z = plan.part_column(Part::Z).filter(|at| !text(*at).is_empty());
        let height = z.map(|at| read(at, None));
        match (read(x, Some(Axis::Longitude)), read(y, Some(Axis::Latitude))) {
            (None, None) if text(x).is_empty() && text(y).is_empty() && z.is_none() => None,
            (Some(0.0), Some(0.0)) if matches!(height, None | Some(Some(0.0))) => {
                self.report.warn(
                    WarningKind::Reading,
                    spot(plan, row, x),
                    "The coordinates are 0,0, which is taken to mean that there are none.",
                );
                None
            }
            (Some(x), Some(y)) if height != Some(None) => {
                let point = Geometry::Point { coordinates: Position { x, y, z: height.flatten() } };
                Some(Location::new(point, system.crs.clone()).into())
            }
            _ => {
                let words: Vec<String> = [x, y]
                    .into_iter()
                    .chain(z)
                    .map(|at| format!("{}: {}", plan.columns[at].name, text(at)))
                    .collect();
                let words = words.join(", ");
                self.report.warn(
                    WarningKind::Unread,
                    spot(plan, row, x),
                    format!("“{words}” is not a pair of coordinates. It is kept as typed, and flagged."),
                );
                Some(words.into())
            }
        }
    }
}

/// Items parted by bars, or a list as JSON or Python writes it, with the separator that Sherd uses.
fn as_list(text: &str, has_bars: bool) -> Cow<'_, str> {
    let of_python = || pyarchinit_lists(&format!("[{text}]"))?.pop();
    let items =
        text.starts_with('[').then(|| serde_json::from_str::<Vec<String>>(text).ok().or_else(of_python));
    match items.flatten() {
        // Brackets round a cataloguer's own words are no list.
        Some(items) if text.contains(['"', '\'']) || items.is_empty() => items.join(LIST_SEPARATOR).into(),
        _ if has_bars && text.contains('|') => text.replace('|', ";").into(),
        _ => text.into(),
    }
}

/// A number that needs its column's decimal mark to be read.
fn number(column: &Column, field: &Field, text: &str, unit: Option<&str>) -> Option<Value> {
    if column.decimal == Some(DecimalMark::Point) && !text.contains(',') {
        return None;
    }
    let plain = plain_number(text, column.decimal?)?;
    let unit = unit.map(|unit| format!(" {unit}")).unwrap_or_default();
    let number = read_number(&format!("{plain}{unit}"), &field.unit).ok()?;
    // The words stay as they were, unless they would be misread without the rest of their column.
    let words = format!("{text}{unit}");
    let reads_alone = read_number(&words, &field.unit) == Ok(number);
    Some(if reads_alone { Value::Number { text: words, number } } else { Value::number(number) })
}

fn typed_location(text: &str, system: &Coordinates) -> Option<Value> {
    let pair = text
        .split_once([',', ';', ' '])
        .filter(|(a, b)| system.swapped && [a, b].iter().all(|part| part.trim().parse::<f64>().is_ok()));
    let words = pair
        .map_or_else(|| text.to_owned(), |(first, second)| format!("{}, {}", second.trim(), first.trim()));
    read_location(&words, &system.crs).ok().map(Value::from)
}

/// An export has each location twice: exactly as text, and as a geometry that may since have been edited.
fn is_same_place(own: &Location, geometry: &Geometry, system: &Coordinates) -> bool {
    let Ok(exported) = own.transformed(&system.crs) else { return true };
    let sorted = |geometry: &Geometry| {
        let mut positions: Vec<(f64, f64)> = geometry.positions().map(|at| (at.x, at.y)).collect();
        positions.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        positions
    };
    let (tolerance, now) = (if system.crs.is_geographic() { 1e-8 } else { 1e-3 }, sorted(geometry));
    let is_unmoved = |exported: &Geometry| {
        let before = sorted(exported);
        before.len() == now.len()
            && before.iter().zip(&now).all(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) <= tolerance)
    };
    // An earlier release may have written the file, with another shift of datum.
    is_unmoved(&exported.geometry)
        || own.formerly_transformed(&system.crs).is_some_and(|then| is_unmoved(&then))
}
