//! The views as one picture, or as a table of where each record falls in them.

use std::path::PathBuf;

use serde::Deserialize;
use sherd_figures::explore::{Block, MAP_SIZE, Preview, Silhouette, Views};
use sherd_formats::Sheet;
use sherd_model::{Query, RecordId, text::capitalised};
use sherd_records::{Project, Result, output, publication::working_figure_note, recording::QueryRequest};
use ts_rs::TS;

use super::{
    ShapeView, ShapesRequest,
    collection::Collection,
    explore, explore_shapes,
    map::{MapCamera, marks_in, view_of},
    timeline::timeline_of,
};
use crate::common::written::{FigureWritten, write_numbers, write_scene};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportViews {
    pub query: Query,
    /// A `.pdf`, `.svg`, `.png` or `.csv`.
    pub path: PathBuf,
    #[serde(default)]
    pub camera: Option<MapCamera>,
    #[serde(default)]
    pub open: Vec<Vec<usize>>,
    #[serde(default)]
    pub selection: Vec<RecordId>,
}

/// Writes the linked views as one picture, or as a table.
pub fn export_views(project: &mut Project, request: ExportViews) -> Result<FigureWritten> {
    let ExportViews { query, path, camera, open, selection } = request;
    let format = output::format_of(&path, &["pdf", "svg", "png", "csv"])?;
    let (collection, shapes) = (
        Collection::of(project, &query)?,
        explore_shapes(project, ShapesRequest { query: query.clone(), open })?,
    );
    let left_out = shapes
        .left_out
        .iter()
        .map(|one| format!("{} is left out of the shapes: {}.", one.picture, one.reason));
    let private = working_figure_note(&project.store, &query)?;
    let notes = collection.notes().into_iter().chain(left_out).chain(private).collect();
    if format == "csv" {
        return write_numbers(&numbers(project, &collection, &shapes)?, path, notes);
    }
    let selection: std::collections::HashSet<RecordId> = selection.into_iter().collect();
    let selected: Vec<bool> = explore(project, QueryRequest { query: query.clone() })?
        .records
        .iter()
        .map(|id| selection.contains(id))
        .collect();
    let counts = |members: &[u32]| {
        [
            members.iter().filter(|member| selected.get(**member as usize) == Some(&true)).count(),
            members.len(),
        ]
    };
    let (view, timeline) = (view_of(&collection, MAP_SIZE, camera), timeline_of(&collection));
    let previews = marks_in(&collection, &view).into_iter().filter(|mark| mark.radius > 0.0);
    let drawn = Views {
        title: format!("{} by place, shape and time", capitalised(query.kind.plural())),
        base: &collection.layers.map,
        view,
        previews: previews
            .map(|mark| Preview { at: mark.at, radius: mark.radius, counts: counts(&mark.members) })
            .collect(),
        unplaced: collection.places.lacking().len(),
        silhouettes: shapes
            .marks
            .into_iter()
            .map(|mark| Silhouette {
                disc: Preview { at: mark.at, radius: mark.radius, counts: counts(&mark.members) },
                dots: mark.dots,
            })
            .collect(),
        balloons: shapes.balloons.iter().map(|one| (one.at, one.radius)).collect(),
        links: shapes.links,
        reach: shapes.reach,
        blocks: timeline
            .blocks
            .iter()
            .map(|one| Block {
                area: one.area,
                open: one.open,
                circa: one.circa,
                counts: counts(&one.members),
            })
            .collect(),
        undated: timeline.undated.len(),
        linear: timeline.linear,
        ticks: timeline.ticks,
    };
    write_scene(&drawn.scene(), &path, notes)
}

fn numbers(project: &Project, collection: &Collection, shapes: &ShapeView) -> Result<Sheet> {
    let mut groups = vec![String::new(); collection.rows.len()];
    for (mark, number) in shapes.marks.iter().zip(1..) {
        mark.members.iter().for_each(|member| groups[*member as usize] = number.to_string());
    }
    let row = |(at, group): (usize, String)| {
        let (place, interval) = (collection.places.get(at), collection.intervals.get(at));
        let [x, y] = [0, 1].map(|axis| place.map(|place| place.at[axis].to_string()));
        let [earliest, latest] = [interval.and_then(|one| one.earliest), interval.and_then(|one| one.latest)]
            .map(|year| year.map(|year| year.to_string()));
        let number = project.store.record_at(collection.rows[at])?.number().to_owned();
        let cells =
            [Some(number), place.map(|place| place.name.clone()), x, y, earliest, latest, Some(group)];
        Ok(cells.map(Option::unwrap_or_default))
    };
    let columns = ["number", "place", "x", "y", "earliest", "latest", "shape_group"];
    let rows = groups.into_iter().enumerate().map(row).collect::<Result<Vec<_>>>()?;
    Ok(Sheet::new("views", columns, rows).with_quantities(&columns[2..]))
}
