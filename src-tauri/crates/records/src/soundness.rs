//! Whether the project's file is sound, and mending what another program has written to it.

pub use sherd_store::{Damage, DamageKind};

use crate::{Done, Nothing, Project, Result};

/// Checks SQLite's pages, every picture's hash, and that the log replays to the records.
pub fn verify_file(project: &mut Project, _: Nothing) -> Result<Vec<Damage>> {
    Ok(project.store.verify(&project.progress.watch())?)
}

/// Puts each record that differs from its history back, with what it held as a rival value.
pub fn repair_records(project: &mut Project, _: Nothing) -> Result<Done> {
    let progress = project.progress.clone();
    let label = "Keep what another program wrote";
    let mended = project.write(label, |writer| Ok(writer.reconcile(&progress.watch())?))?;
    let note = |record: &sherd_model::Record| format!("The {} is as its history says again.", record.title());
    Ok(Done { notes: mended.iter().map(note).collect() })
}
