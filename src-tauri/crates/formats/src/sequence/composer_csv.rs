//! Harris Matrix Composer's CSV. Here ABOVE lists the units that this one is above.

use std::collections::{HashMap, HashSet};
use std::ops::ControlFlow;

use sherd_model::{RelationType, key};

use super::composer::{self, Role};
use super::{Sequence, Tie, Unit};
use crate::delimited::Stream;
use crate::{FormatError, Note, Result, limits};

const RELATIONS: [(&str, RelationType); 5] = [
    ("ABOVE", RelationType::LaterThan),
    ("BELOW", RelationType::EarlierThan),
    ("LATER", RelationType::LaterThan),
    ("EARLIER", RelationType::EarlierThan),
    ("CONTEMPORARY", RelationType::ContemporaryWith),
];
/// The columns that are read above, or that only describe Composer's drawing.
const OTHER_COLUMNS: [&str; 9] =
    ["HEADER", "ID", "TYPE", "NAME", "DESCRIPTION", "PARENT", "CHILDREN", "LAYER", "VALID"];

pub(crate) fn looks_like(start: &str) -> bool {
    let opens = |word: &str| {
        start
            .split(['\n', '\r'])
            .take(12)
            .any(|line| line.trim_start_matches('"').to_uppercase().starts_with(word))
    };
    opens("HEADER") && opens("UNIT")
}

pub(crate) fn read(stream: &Stream, notes: &mut Vec<Note>) -> Result<Sequence> {
    let (mut sequence, mut markers, mut header) = (Sequence::default(), HashSet::new(), Vec::new());
    let (mut lists, mut parents) = (Vec::new(), HashMap::new());
    stream.for_each_row(|row| {
        limits::check_rows(row.number)?;
        match row.cell(0).trim().to_uppercase().as_str() {
            "HEADER" => header = row.cells.iter().map(|name| name.trim().to_uppercase()).collect(),
            "PROJECT" => {}
            "UNIT" => {
                let cell = |name: &str| {
                    header
                        .iter()
                        .position(|known: &String| known.eq_ignore_ascii_case(name))
                        .map_or("", |at| row.cell(at).trim())
                };
                let mut unit = Unit { id: cell("ID").to_owned(), line: row.number, ..Unit::default() };
                if unit.id.is_empty() {
                    return Err(FormatError::damaged(
                        "Composer CSV file",
                        format!("the unit in row {} has no ID", row.number),
                    ));
                }
                let role = composer::describe(&mut unit, cell);
                unit.set(if role == Role::Group { key::PARENT } else { key::GROUP }, cell("PARENT"));
                let is_extra = |name: &&String| {
                    !OTHER_COLUMNS.contains(&name.as_str())
                        && RELATIONS.iter().all(|(known, _)| known != name)
                };
                header.iter().filter(is_extra).for_each(|name| unit.set(name, cell(name)));
                lists.extend(RELATIONS.map(|(name, relation)| Tie {
                    line: row.number,
                    ..Tie::new(&unit.id, relation, cell(name))
                }));
                markers.extend((role == Role::Marker).then(|| unit.id.clone()));
                parents.extend(
                    cell("CHILDREN").split(',').map(|child| (child.trim().to_owned(), unit.id.clone())),
                );
                match role {
                    Role::Group => sequence.groups.push(unit),
                    Role::Context | Role::Marker => sequence.contexts.push(unit),
                }
            }
            _ => notes.push(Note {
                row: Some(row.number),
                message: "This row is no HEADER, PROJECT or UNIT, and was not imported.".into(),
            }),
        }
        Ok(ControlFlow::Continue(()))
    })?;
    for (units, link) in [(&mut sequence.contexts, key::GROUP), (&mut sequence.groups, key::PARENT)] {
        for unit in units.iter_mut().filter(|unit| unit.get(link).is_empty()) {
            unit.set(link, parents.get(&unit.id).map_or("", String::as_str));
        }
    }
    let ids: HashSet<&str> = sequence.contexts.iter().map(|unit| &*unit.id).collect();
    for list in lists {
        let others = if ids.contains(&*list.to) {
            vec![&*list.to]
        } else {
            list.to.split(',').map(str::trim).collect()
        };
        let ties = others
            .into_iter()
            .filter(|other| !other.is_empty())
            .map(|other| Tie { line: list.line, ..Tie::new(&list.from, list.relation, other) });
        sequence.relations.extend(ties);
    }
    Ok(sequence.without_markers(&markers, notes))
}
