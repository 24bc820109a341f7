//! Importing a different Sherd project: its records as they are now, without their history.

use std::collections::HashSet;

use sherd_model::{Kind, Record, RecordId, Schema, State, Value, key};
use sherd_records::{
    Error, Progress, Project, Result, output::is_same_file, recording::conform, setup::with_its_unit, sites,
};
use sherd_store::{OtherCopy, Store, Writer};

use super::{ImportReport, ImportRequest, Outcome, report::Spot};
use crate::import::WarningKind;

pub(super) fn import(project: &mut Project, request: &ImportRequest) -> Result<ImportReport> {
    if request.kind.is_some() || !request.map.is_empty() {
        return Err(Error::usage("A project is imported whole, so it takes no kind and no mapping."));
    }
    // Opening this project's own file again would drop its locks.
    let is_this_file = is_same_file(&request.path, project.store.path());
    let other = (!is_this_file).then(|| OtherCopy::open(&request.path)).transpose()?;
    let own_id = project.store.project_id()?;
    let Some(other) = other.filter(|other| other.store().project_id().ok() != Some(own_id)) else {
        return Err(Error::refused(format!("{} is a copy of this project.", request.path.display()))
            .with_hint("Merge it instead, which keeps its history: `sherd merge PROJECT OTHER`."));
    };
    let progress = project.progress.clone();
    other.verify(&progress.watch())?;
    // Someone may be at work in the other project.
    let source = other.store().private_copy(&progress.watch())?;
    let work = |writer: &mut Writer| copy(&source, writer, request, &progress);
    let label = format!("Import {}", request.path.file_name().unwrap_or_default().display());
    if request.dry_run { project.store.rehearse(work) } else { project.write(&label, work) }
}

fn copy(
    source: &Store,
    writer: &mut Writer,
    request: &ImportRequest,
    progress: &Progress,
) -> Result<ImportReport> {
    let site =
        request.site.as_deref().map(|number| sites::resolve(writer, Some(number))).transpose()?.flatten();
    let (mut report, mut linked) = (ImportReport::default(), HashSet::new());
    // This project's own set-up stands; the other's only adds to it.
    for kind in [Kind::Field, Kind::Term, Kind::Saved] {
        for record in source.records(kind)? {
            let redefines = kind == Kind::Field
                && record
                    .text("kind")
                    .parse()
                    .is_ok_and(|of| Schema::built_in(of, record.number()).is_some());
            if !redefines && !writer.get(record.id)?.is_some_and(|own| own.is_live()) {
                writer.put(record.id, kind, record.fields)?;
            }
        }
    }
    let theirs = source.schema()?;
    for kind in theirs.kinds().into_iter().chain([Kind::Relation]) {
        let records = source.records(kind)?;
        progress.stage(&format!("Importing {}", kind.plural()), records.len())?;
        let is_per_site = writer.is_per_site(kind)?;
        for mut record in records {
            if let Some(site) = site.filter(|_| is_per_site && record.site().is_none()) {
                record.fields.insert(key::SITE.into(), Value::link(site));
            }
            fit(writer, &theirs, &mut record)?;
            linked.extend(record.fields.values().flat_map(Value::links));
            let outcome = store_record(writer, record, request.update, &mut report)?;
            match kind {
                Kind::Relation => report.relations += u64::from(outcome == Outcome::Created),
                _ => report.count(outcome),
            }
            progress.step()?;
        }
    }
    bring_deleted(source, writer, Vec::from_iter(linked))?;
    for hash in source.content_hashes()?.difference(&writer.content_hashes()?) {
        progress.check()?;
        source.content(hash)?.iter().try_for_each(|content| writer.put_content(content).map(drop))?;
    }
    for duplicates in writer
        .schema()?
        .kinds()
        .into_iter()
        .map(|kind| writer.duplicates(kind))
        .collect::<Result<Vec<_>, _>>()?
        .concat()
    {
        report.warn(
            WarningKind::Duplicate,
            Spot::default(),
            format!("There is now more than one {}. Renumber or join them.", duplicates[0].title()),
        );
    }
    Ok(report)
}

/// Reads again the values of each field that has another type or unit here.
fn fit(writer: &Writer, theirs: &Schema, record: &mut Record) -> Result<()> {
    let own = writer.schema()?;
    for (key, value) in record.fields.clone() {
        let Some((from, to)) = theirs.field(record.kind, &key).zip(own.field(record.kind, &key)) else {
            continue;
        };
        if (from.r#type, &from.unit) != (to.r#type, &to.unit) {
            let fitted = conform(writer, record, to, &with_its_unit(&value, from, to))?;
            record.fields.insert(key, fitted.unwrap_or(value));
        }
    }
    Ok(())
}

fn store_record(
    writer: &mut Writer,
    record: Record,
    update: bool,
    report: &mut ImportReport,
) -> Result<Outcome> {
    let outcome = match writer.get(record.id)?.filter(Record::is_live) {
        None => Outcome::Created,
        Some(own) if own == record => return Ok(Outcome::Unchanged),
        Some(_) if update => Outcome::Updated,
        Some(own) => {
            report.warn(
                WarningKind::LeftOut,
                Spot::default(),
                format!("The {} is here already with other values, and was left as it is.", own.title()),
            );
            return Ok(Outcome::Skipped);
        }
    };
    writer.put(record.id, record.kind, record.fields)?;
    Ok(outcome)
}

/// What the imported records link to in the other project's trash comes into this one's.
fn bring_deleted(source: &Store, writer: &mut Writer, mut linked: Vec<RecordId>) -> Result<()> {
    linked.sort_unstable();
    while let Some(id) = linked.pop() {
        if let (None, Some(record)) = (writer.get(id)?, source.get(id)?) {
            linked.extend(record.fields.values().flat_map(Value::links));
            writer.put(id, record.kind, record.fields)?;
            writer.set_state(id, State::Trashed)?;
        }
    }
    Ok(())
}
