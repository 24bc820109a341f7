//! Any of a table's pictures, for the window or as a file.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sherd_figures::{
    map::{BaseMap, MapWindow, ScreenMap},
    scene::{Drawing, ScreenDrawing},
    tables::{Chart, Frame, Network},
};
use sherd_formats::Sheet;
use sherd_model::numbers::format_number;
use sherd_records::{Error, Project, Result, output, publication::working_figure_note};
use ts_rs::TS;

use super::{BertinVariant, TableFigure, TableSide, TableView, Tables};
use crate::common::written::{FigureWritten, write_numbers, write_scene};

/// A picture that is ready to be drawn, or to be given as numbers.
pub(super) struct Picture {
    pub title: String,
    pub caption: String,
    pub draw: Box<dyn Draw>,
    pub numbers: Box<dyn FnOnce() -> Sheet>,
    /// The members that each of the drawing's sets stands for.
    pub sets: Vec<Vec<u32>>,
    pub notes: Vec<String>,
}

pub(super) trait Draw {
    fn drawing(self: Box<Self>, frame: &Frame) -> Drawing;

    /// `None` unless the picture is on a map.
    fn map(self: Box<Self>, _: &MapWindow) -> Option<ScreenMap> {
        None
    }
}

impl<F: FnOnce(&Frame) -> Drawing> Draw for F {
    fn drawing(self: Box<Self>, frame: &Frame) -> Drawing {
        self(frame)
    }
}

impl Draw for (Network<'static>, Option<BaseMap>) {
    fn drawing(self: Box<Self>, frame: &Frame) -> Drawing {
        Network { base: self.1.as_ref(), ..self.0 }.drawing(frame)
    }

    fn map(self: Box<Self>, window: &MapWindow) -> Option<ScreenMap> {
        Network { base: self.1.as_ref(), ..self.0 }.map_for_screen(window)
    }
}

impl Draw for (Chart,) {
    fn drawing(self: Box<Self>, frame: &Frame) -> Drawing {
        self.0.drawing(frame)
    }

    fn map(self: Box<Self>, window: &MapWindow) -> Option<ScreenMap> {
        self.0.map_for_screen(window)
    }
}

pub(super) struct Cell(String);

impl From<&str> for Cell {
    fn from(words: &str) -> Self {
        Self(words.to_owned())
    }
}

impl From<&String> for Cell {
    fn from(words: &String) -> Self {
        Self(words.clone())
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self(if number.is_nan() { "NA".into() } else { number.to_string() })
    }
}

pub(super) fn sheet(
    columns: impl IntoIterator<Item = impl Into<String>>,
    rows: impl IntoIterator<Item = Vec<Cell>>,
) -> Sheet {
    Sheet::new("", columns, rows.into_iter().map(|cells| cells.into_iter().map(|Cell(text)| text)))
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct DrawTable {
    pub figure: TableFigure,
    /// In points.
    pub room: [f32; 2],
    pub dark: bool,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TablePicture {
    title: String,
    drawing: ScreenDrawing,
    /// The records of each set, by their places in the query.
    sets: Vec<Vec<u32>>,
    notes: Vec<String>,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportTable {
    pub figure: TableFigure,
    /// A `.pdf`, `.svg` or `.png`; `.csv` for the numbers; or `.graphml` for a network.
    pub path: PathBuf,
}

/// Lays out a table's picture for the window.
pub fn draw_table(
    project: &mut Project,
    DrawTable { figure, room, dark }: DrawTable,
) -> Result<TablePicture> {
    let Picture { title, caption, draw, sets, notes, .. } = Tables::of(project).picture(&figure, false)?;
    project.progress.check()?;
    let drawing = draw.drawing(&Frame { title: title.clone(), caption, room: Some(room) }).for_screen(dark);
    Ok(TablePicture { title, drawing, sets, notes })
}

#[derive(Debug, Clone, Deserialize, TS)]
#[non_exhaustive]
pub struct DrawTableMap {
    pub figure: TableFigure,
    pub window: MapWindow,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct TableMap {
    title: String,
    caption: String,
    map: ScreenMap,
    /// The records of each set, by their places in the query.
    sets: Vec<Vec<u32>>,
    notes: Vec<String>,
}

/// Lays out a network or a chart that is on a map, for the window.
pub fn draw_table_map(
    project: &mut Project,
    DrawTableMap { figure, window }: DrawTableMap,
) -> Result<TableMap> {
    let Picture { title, caption, draw, sets, notes, .. } = Tables::of(project).picture(&figure, false)?;
    let map = draw.map(&window).ok_or_else(|| Error::usage("This picture is not on a map."))?;
    Ok(TableMap { title, caption, map, sets, notes })
}

/// Writes a table's picture, its numbers or its network.
pub fn export_table(project: &mut Project, request: ExportTable) -> Result<FigureWritten> {
    Tables::of(project).export(request)
}

impl Tables<'_> {
    pub fn export(self, ExportTable { figure, path }: ExportTable) -> Result<FigureWritten> {
        let format = output::format_of(&path, &["pdf", "svg", "png", "csv", "graphml"])?;
        if figure.source.file.as_ref().is_some_and(|file| output::is_same_file(file, &path)) {
            return Err(Error::refused(format!("{} is the table that is being read.", path.display()))
                .with_hint("Write to another file."));
        }
        let records = self.store.zip(figure.source.query.as_ref()).filter(|_| figure.source.file.is_none());
        let private = records.map(|(store, query)| working_figure_note(store, query)).transpose()?.flatten();
        if format == "graphml" {
            if figure.view != TableView::Network {
                return Err(Error::usage("Only a network can be written as GraphML."));
            }
            let notes = self.write_graphml(&figure, &path)?.into_iter().chain(private).collect();
            return Ok(FigureWritten { notes, path, pages: 1 });
        }
        let Picture { title, caption, draw, numbers, mut notes, .. } = self.picture(&figure, true)?;
        notes.extend(private);
        if format == "csv" {
            return write_numbers(&numbers(), path, notes);
        }
        self.progress.stage("Drawing", 0)?;
        write_scene(&draw.drawing(&Frame { title, caption, room: None }).scene, &path, notes)
    }

    fn picture(self, figure: &TableFigure, is_public: bool) -> Result<Picture> {
        let mut picture = match figure.view {
            TableView::Matrix => self.matrix_picture(figure)?,
            TableView::Biplot => self.prepared(figure)?.biplot(),
            TableView::Dendrogram => self.prepared(figure)?.dendrogram(figure)?,
            TableView::Network => self.network_picture(figure, is_public)?,
            TableView::Chart => self.chart_picture(figure, is_public)?,
            TableView::Ranking => self.ranking_picture(figure)?,
        };
        if !figure.title.trim().is_empty() {
            picture.title.clone_from(&figure.title);
        }
        Ok(picture)
    }

    fn matrix_picture(self, whole: &TableFigure) -> Result<Picture> {
        let prepared = self.prepared(whole)?;
        let (order, groups) = (prepared.order(&whole.matrix), whole.matrix.arrangement.groups.clone());
        let (bertin, brackets, measured) =
            (prepared.bertin(whole), prepared.brackets(&whole.matrix, &order), prepared.orderliness(&order));
        let mut caption =
            format!("Disorder d = {}, gamma = {:.3}.", format_number(measured.disorder), measured.gamma);
        if prepared.scale != sherd_analysis::tables::Scale::Table {
            caption += " Both are of the values as scaled.";
        }
        if whole.matrix.variant == BertinVariant::Weighted {
            caption += " Rows are as high as their totals, so areas are true to the counts. Dashes mark each column’s share of all.";
        }
        if measured.contradicted > 0 {
            caption += &format!(
                " The order contradicts {} of {} stratigraphic relations.",
                measured.contradicted, measured.relations
            );
        }
        let period = whole.matrix.period.as_ref().filter(|_| prepared.table.periods.is_some());
        let title = format!(
            "{}{}",
            prepared.table.title,
            period.map_or(String::new(), |period| format!(": {period}"))
        );
        let (notes, shown) = (prepared.notes(), order.clone());
        let numbers = move || {
            let (slice, groups) = (
                &prepared.slice,
                Vec::from_iter(groups.iter().filter(|group| group.side == TableSide::Rows)),
            );
            let names = order.columns.iter().map(|column| &*slice.columns[*column].name);
            let row = |row: &usize| {
                let name = &slice.rows[*row].name;
                let own: Vec<&str> = groups
                    .iter()
                    .filter(|group| group.members.contains(name))
                    .map(|group| &*group.name)
                    .collect();
                let values = order.columns.iter().map(|column| slice.grid.at(*row, *column).into());
                [Cell::from(name)].into_iter().chain(values).chain([Cell(own.join("; "))]).collect()
            };
            let columns = [&*prepared.table.rows.title]
                .into_iter()
                .chain(names)
                .chain((!groups.is_empty()).then_some("Group"));
            sheet(columns, order.rows.iter().map(row))
        };
        let draw = move |frame: &Frame| bertin.drawing(frame, &shown.rows, &shown.columns, &brackets);
        Ok(Picture {
            title,
            caption,
            draw: Box::new(draw),
            numbers: Box::new(numbers),
            sets: Vec::new(),
            notes,
        })
    }
}
