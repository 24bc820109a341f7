//! The commonest cure for a loop: a relation that was entered upside down is turned round.

use serde::Deserialize;
use sherd_model::{RecordId, Relation, State};
use ts_rs::TS;

use crate::{Done, Error, Project, Result, relations};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct TurnRelation {
    pub id: RecordId,
}

/// Refused if the relation would close a loop the other way round, too.
pub fn turn_relation(project: &mut Project, TurnRelation { id }: TurnRelation) -> Result<Done> {
    project.write("Turn a relation round", |writer| {
        let old = relations::stored(writer, id)?
            .ok_or_else(|| Error::not_found("That relation is not recorded."))?;
        let words = relations::sentence(writer, &old);
        if old.r#type.is_symmetric() {
            return Err(Error::refused(format!("“{words}” reads the same both ways.")));
        }
        writer.relabel(format!("Turn “{words}” round"));
        writer.set_state(id, State::Trashed)?;
        relations::add(writer, &Relation { from: old.to, to: old.from, set_aside: false, ..old })?;
        Ok(Done::default())
    })
}
