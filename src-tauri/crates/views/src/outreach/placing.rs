//! Overlap removal and label placement, for posters and for a plain file of rectangles.

use std::{ops::ControlFlow, path::PathBuf};

use serde::{Deserialize, Serialize};
use sherd_analysis::placement::{self, Point, Rectangle};
use sherd_figures::{map::View, poster::Placer, scene::Image, style::legend::Swatches};
use sherd_formats::{ReadOptions, Row, Sheet};
use sherd_model::reading::read_number;
use sherd_records::{Error, Result, layers::raster::unreadable, output};
use ts_rs::TS;

use crate::common::{base_map::BaseLayers, written::write_numbers};

const COLUMNS: [&str; 5] = ["id", "x", "y", "w", "h"];
const LARGEST: f64 = 1e12;

pub(super) struct Placing<'a> {
    pub keep_order: bool,
    pub layers: &'a BaseLayers,
}

impl Placer for Placing<'_> {
    fn rearrange(&self, rectangles: &[(Point, Point, bool)]) -> Vec<Point> {
        placement::rearrange(
            &rectangles
                .iter()
                .map(|&(centre, size, pinned)| Rectangle { centre, size, pinned })
                .collect::<Vec<_>>(),
            self.keep_order,
        )
    }

    fn stacks(&self, points: &[Point], reach: f64, tallest: usize) -> Vec<Vec<usize>> {
        placement::stacks(points, reach, tallest)
    }

    fn spread_on_ring(&self, points: &[Point], radius: f64, gap: f64) -> Vec<f64> {
        placement::spread_on_ring(points, radius, gap)
    }

    fn assign(&self, points: &[Point], cells: &[Point]) -> Vec<usize> {
        placement::assign(points, cells)
    }

    fn relief(&self, view: &View) -> Option<Image> {
        self.layers.backdrop.as_ref()?.image(view, &self.layers.system)
    }

    fn relief_legend(&self) -> Option<Swatches> {
        self.layers.backdrop.as_ref()?.swatches()
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PlaceRectangles {
    /// A table with the columns `id`, `x`, `y`, `w` and `h`; x and y are centres.
    pub source: PathBuf,
    pub keep_order: bool,
    pub path: PathBuf,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Placed {
    pub rectangles: usize,
    pub mean_displacement: f64,
}

pub fn place_rectangles(PlaceRectangles { source, keep_order, path }: PlaceRectangles) -> Result<Placed> {
    output::format_of(&path, &["csv"])?;
    let is_known_header = |header: &str| COLUMNS.contains(&header.trim().to_lowercase().as_str());
    let contents = sherd_formats::open(&source, &ReadOptions { is_known_header, ..ReadOptions::default() })
        .map_err(unreadable(&source))?;
    let table = contents.tables.first().ok_or_else(|| Error::file("read", &source, "it is empty"))?;
    let column = |name: &str| {
        let lacking = || {
            Error::file("use", &source, format!("it has no column “{name}”"))
                .with_hint("It needs the columns id, x, y, w and h.")
        };
        table.columns.iter().position(|header| header.eq_ignore_ascii_case(name)).ok_or_else(lacking)
    };
    let columns = COLUMNS.into_iter().map(column).collect::<Result<Vec<_>>>()?;
    let mut rows: Vec<Row> = Vec::new();
    let keep = |row: &Row| {
        rows.push(row.clone());
        Ok(ControlFlow::Continue(()))
    };
    table.for_each_row(keep).map_err(unreadable(&source))?;

    let number = |row: &Row, at: usize| {
        let cell = row.cell(columns[at]).trim();
        let read = read_number(
            &if table.may_have_decimal_commas() && !cell.contains('.') {
                cell.replace(',', ".")
            } else {
                cell.to_owned()
            },
            "",
        );
        let sound = read.and_then(|value| {
            Some(value)
                .filter(|value| value.abs() <= LARGEST && (at < 3 || *value >= 0.0))
                .ok_or_else(|| format!("“{cell}” is out of range."))
        });
        sound.map_err(|why| Error::refused(format!("Row {}, column {}: {why}", row.number, COLUMNS[at])))
    };
    let rectangle = |row: &Row| {
        Ok(Rectangle {
            centre: [number(row, 1)?, number(row, 2)?],
            size: [number(row, 3)?, number(row, 4)?],
            pinned: false,
        })
    };
    let given = rows.iter().map(rectangle).collect::<Result<Vec<_>>>()?;
    let placed = placement::rearrange(&given, keep_order);
    let rows = rows.iter().zip(&given).zip(&placed).map(|((row, one), at)| {
        let figures = at.iter().chain(&one.size).map(f64::to_string);
        std::iter::once(row.cell(columns[0]).trim().to_owned()).chain(figures)
    });
    write_numbers(&Sheet::new("placed", COLUMNS, rows).with_quantities(&COLUMNS[1..]), path, Vec::new())?;
    let moved: f64 =
        given.iter().zip(&placed).map(|(one, at)| (at[0] - one.centre[0]).hypot(at[1] - one.centre[1])).sum();
    Ok(Placed { rectangles: given.len(), mean_displacement: moved / given.len().max(1) as f64 })
}
