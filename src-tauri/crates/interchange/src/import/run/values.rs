//! From a row's cells to the values of a record.

use std::borrow::Cow;

use sherd_formats::{Row, tidy, without_html};
use sherd_model::{
    Field, FieldType, Fields, RecordId, Value,
    geometry::{Axis, Geometry, Location, Position, read_degrees, read_location},
    key,
    reading::read_number,
};
use sherd_records::Result;

use super::{Run, spot};
use crate::import::{
    DayOrder, DecimalMark,
    plan::{Column, Coordinates, Part, Plan, day_parts, plain_number},
};

const DATINGS_REMEMBERED: usize = 20_000;

/// A cell's text as it is imported, and whether HTML was taken out of it.
pub(in crate::import) fn cleaned<'a>(plan: &Plan, row: &'a Row, column: usize) -> (Cow<'a, str>, bool) {
    let cell = row.cell(column);
    if plan.table.verbatim {
        return (if cell.trim().is_empty() { "" } else { cell }.into(), false);
    }
    let text = tidy(cell);
    without_html(&text).map_or((text, false), |plain| (plain.into(), true))
}

impl Run<'_, '_> {
    pub(super) fn text<'r>(&mut self, plan: &Plan, row: &'r Row, column: usize) -> Cow<'r, str> {
        let (text, had_html) = cleaned(plan, row, column);
        if had_html {
            let topic = format!("html {}", plan.columns[column].name);
            self.report.warn_once(&topic, spot(plan, row, column), || {
                "HTML tags and entities in this column were turned into plain text.".into()
            });
        }
        if !text.is_ascii() && text.contains('\u{fffd}') {
            self.report.warn(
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
            site.filter(|_| plan.kind.is_per_site()).map(|site| (key::SITE.to_owned(), Value::link(site))),
        );
        values.extend(self.read_years(plan, row).map(|dating| (key::DATING.to_owned(), dating)));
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
            self.report.warn(spot(plan, row, column), format!("The location is kept and flagged: {doubt}."));
        } else if let Some(Value::Location(location)) = values.get(key::LOCATION)
            && let Some(caution) = location.caution()
        {
            let message = || format!("Coordinates are kept exactly, but {caution}.");
            self.report.warn_once(&caution, spot(plan, row, None), message);
        }
        Ok(values)
    }

    fn read_value(&mut self, plan: &Plan, row: &Row, at: usize, field: &Field, text: &str) -> Option<Value> {
        if field.r#type != FieldType::Dating {
            return self.read_afresh(plan, row, at, field, text);
        }
        if let Some(known) = self.datings.get(text) {
            return Some(known.clone());
        }
        let value = self.read_afresh(plan, row, at, field, text)?;
        if matches!(value, Value::Dating(_)) && self.datings.len() < DATINGS_REMEMBERED {
            self.datings.insert(text.to_owned(), value.clone());
        }
        Some(value)
    }

    fn read_afresh(&mut self, plan: &Plan, row: &Row, at: usize, field: &Field, text: &str) -> Option<Value> {
        let (column, settings) = (&plan.columns[at], &self.schema.settings);
        let by_convention = match field.r#type {
            FieldType::Number => number(column, field, text),
            FieldType::Day => day(column, text),
            FieldType::Dating if plan.bc => {
                field.read(&format!("{text} BC"), settings).ok().flatten().filter(|_| !has_era(text))
            }
            FieldType::Location => plan.coordinates.as_ref().and_then(|system| typed_location(text, system)),
            _ => None,
        };
        if by_convention.is_some() {
            return by_convention;
        }
        let text = column.unit.map_or(Cow::from(text), |unit| format!("{text} {unit}").into());
        let (value, misfit) = field.read_or_keep(&text, settings);
        if let Some(misfit) = misfit {
            self.report.warn(spot(plan, row, at), format!("{misfit} It is kept as typed, and flagged."));
        }
        value
    }

    /// A dating from columns of earliest and latest years, in which 0 means none.
    fn read_years(&mut self, plan: &Plan, row: &Row) -> Option<Value> {
        let columns = [Part::Earliest, Part::Latest].map(|part| plan.part_column(part));
        let at = columns[0].or(columns[1])?;
        let [earliest, latest] = columns.map(|at| {
            let text = cleaned(plan, row, at?).0;
            match text.strip_suffix(".0").unwrap_or(&text).parse::<i64>() {
                Ok(0) => None,
                Ok(year) if year < 0 || plan.bc => Some(format!("{} BC", year.unsigned_abs())),
                Ok(year) => Some(format!("AD {year}")),
                Err(_) => Some(text.into_owned()).filter(|text| !text.is_empty()),
            }
        });
        let words = match (earliest, latest) {
            (Some(earliest), Some(latest)) if earliest == latest => earliest,
            (Some(earliest), Some(latest)) => format!("{earliest} to {latest}"),
            (Some(earliest), None) => format!("{earliest} or later"),
            (None, latest) => format!("{} or earlier", latest?),
        };
        self.read_value(plan, row, at, plan.schema.field(plan.kind, key::DATING)?, &words)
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
                    spot(plan, row, x),
                    format!("“{words}” is not a pair of coordinates. It is kept as typed, and flagged."),
                );
                Some(words.into())
            }
        }
    }
}

/// A number that needs its column's decimal mark to be read.
fn number(column: &Column, field: &Field, text: &str) -> Option<Value> {
    if column.decimal == Some(DecimalMark::Point) && !text.contains(',') {
        return None;
    }
    let plain = plain_number(text, column.decimal?)?;
    let unit = column.unit.map(|unit| format!(" {unit}")).unwrap_or_default();
    let number = read_number(&format!("{plain}{unit}"), &field.unit).ok()?;
    // The words stay as they were, unless they would be misread without the rest of their column.
    let words = format!("{text}{unit}");
    let reads_alone = read_number(&words, &field.unit) == Ok(number);
    Some(if reads_alone { Value::Number { text: words, number } } else { Value::number(number) })
}

fn day(column: &Column, text: &str) -> Option<Value> {
    let (first, second, year) = day_parts(text)?;
    let (day, month) = if column.days? == DayOrder::DayFirst { (first, second) } else { (second, first) };
    chrono::NaiveDate::from_ymd_opt(year, month, day).map(|day| day.to_string().into())
}

/// Whether the words say for themselves which era they are in.
fn has_era(text: &str) -> bool {
    text.starts_with('-')
        || text
            .split(|c: char| !c.is_alphabetic())
            .any(|word| ["BC", "BCE", "AD", "CE", "BP"].contains(&&*word.to_uppercase()))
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
