//! Boxes moved by hand, and starting the picture afresh. Both are saved in the project, and so can be undone.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use sherd_analysis::stratigraphy::layout::Pin;
use sherd_model::RecordId;
use sherd_records::{Done, Error, Project, Result, saved};
use sherd_store::{ActionRow, Store};
use ts_rs::TS;

use super::{MatrixSettings, picture::Picture};

/// One saved record for each pin, so that two people's pins merge.
const PIN: &str = "matrix pin";
const TIDIED: &str = "matrix tidied";

#[derive(Serialize, Deserialize)]
struct SavedPin {
    arrangement: String,
    record: RecordId,
    x: f32,
    row: i32,
}

fn pin_name(settings: &MatrixSettings, record: RecordId) -> String {
    format!("{} {record}", settings.arrangement())
}

fn site_name(settings: &MatrixSettings) -> String {
    settings.site.map_or_else(|| "no site".to_owned(), |site| site.to_string())
}

pub(super) fn read(store: &Store, settings: &MatrixSettings) -> Result<HashMap<RecordId, Pin>> {
    let arrangement = settings.arrangement();
    let all = saved::all::<SavedPin>(store, PIN)?.into_iter().map(|entry| entry.1);
    Ok(all
        .filter(|pin| pin.arrangement == arrangement)
        .map(|pin| (pin.record, Pin { x: pin.x, row: pin.row }))
        .collect())
}

/// The last action before the matrix was tidied. The layout starts afresh from there.
pub(super) fn tidied(store: &Store, settings: &MatrixSettings) -> Result<ActionRow> {
    Ok(saved::get(store, TIDIED, &site_name(settings))?.unwrap_or(0))
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PinBox {
    pub settings: MatrixSettings,
    /// A context or a group in the box.
    pub id: RecordId,
    /// Where its centre is dropped in the drawing. Without a place it is unpinned.
    pub at: Option<[f32; 2]>,
}

/// Pins a box of the Harris matrix where it was dropped, or unpins it.
pub fn pin_box(project: &mut Project, PinBox { settings, id, at }: PinBox) -> Result<Done> {
    let picture = Picture::draw(project, &settings)?;
    let number = project.store.numbers().of(id);
    let unit = picture.units.all.iter().position(|unit| unit.id == id);
    let unit = unit.ok_or_else(|| Error::not_found(format!("{number} has no box in this matrix.")))?;
    let pin = at.map(|[x, y]| picture.layout().pin_at(x, y));
    project.write(
        &format!("{} {number} in the matrix", if pin.is_some() { "Pin" } else { "Unpin" }),
        |writer| {
            for other in
                picture.boxes[picture.sequence.box_of(unit)].iter().map(|&unit| picture.units.all[unit].id)
            {
                match pin.filter(|_| other == id) {
                    Some(Pin { x, row }) => {
                        let pin = SavedPin { arrangement: settings.arrangement(), record: id, x, row };
                        saved::put(writer, PIN, &pin_name(&settings, id), &pin)?
                    }
                    None => saved::remove(writer, PIN, &pin_name(&settings, other))?,
                };
            }
            Ok(Done::default())
        },
    )
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct TidyMatrix {
    pub settings: MatrixSettings,
}

/// Lays the site out afresh, and takes out the pins of this arrangement.
pub fn tidy_matrix(project: &mut Project, TidyMatrix { settings }: TidyMatrix) -> Result<Done> {
    project.write("Tidy the matrix", |writer| {
        let mut pinned: Vec<RecordId> = read(writer, &settings)?.into_keys().collect();
        pinned.sort_unstable();
        for record in pinned {
            saved::remove(writer, PIN, &pin_name(&settings, record))?;
        }
        let now = writer.latest_clock()?;
        saved::put(writer, TIDIED, &site_name(&settings), &now)?;
        Ok(Done::default())
    })
}
