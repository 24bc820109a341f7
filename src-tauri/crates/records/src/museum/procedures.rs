//! Recording what happens to objects.

use serde::Deserialize;
use sherd_model::{Kind, Record, RecordId, State, Value, fields, key, text::capitalised};
use sherd_store::Writer;
use ts_rs::TS;

use super::{Ledger, Procedure, accession::next_in_pattern, check_event, field, today};
use crate::{
    Error, Project, Result,
    recording::{Stored, check_rules, enter_values, live_record},
};

#[derive(Debug, Clone, Deserialize, TS)]
pub struct RecordEvent {
    pub procedure: Procedure,
    /// Objects; for a movement, also boxes and other containers.
    pub ids: Vec<RecordId>,
    /// The event's other fields with their words. `on` is today and `by` the author unless given.
    #[serde(default)]
    pub values: Vec<(String, String)>,
}

/// Records what happened to some objects, such as a movement or a loan.
pub fn record_event(project: &mut Project, request: RecordEvent) -> Result<Stored> {
    project.write("Record an event", |writer| add_event(writer, &request, []))
}

pub fn links(ids: impl IntoIterator<Item = RecordId>) -> Option<Value> {
    let mut seen = std::collections::HashSet::new();
    let items: Vec<Value> = ids.into_iter().filter(|id| seen.insert(*id)).map(Value::link).collect();
    (!items.is_empty()).then_some(Value::List(items))
}

pub fn add_event(
    writer: &mut Writer,
    request: &RecordEvent,
    more: impl IntoIterator<Item = (&'static str, Value)>,
) -> Result<Stored> {
    let procedure = request.procedure;
    let things: Vec<Record> = request.ids.iter().map(|id| live_record(writer, *id)).collect::<Result<_>>()?;
    let movable = |thing: &&Record| {
        thing.kind == Kind::Object || (thing.kind == Kind::Place && procedure == Procedure::Movement)
    };
    if let Some(other) = things.iter().find(|thing| !movable(thing)) {
        return Err(Error::refused(format!("The {} is not an object.", other.title()))
            .with_hint("Accession a find first. Only a movement can take a box."));
    }
    let start = fields([
        (key::TYPE, procedure.term().into()),
        (field::ON, today().into()),
        ("by", writer.author().into()),
    ]);
    let mut event = Record { id: RecordId::fresh(), kind: Kind::Event, state: State::Live, fields: start };
    for (key, kind) in [(field::OBJECTS, Kind::Object), (field::CONTAINERS, Kind::Place)] {
        event.fields.extend(
            links(things.iter().filter(|thing| thing.kind == kind).map(|thing| thing.id))
                .map(|list| (key.to_owned(), list)),
        );
    }
    event.fields.extend(more.into_iter().map(|(key, value)| (key.to_owned(), value)));
    let given: Vec<_> = request.values.iter().filter(|(_, text)| !text.trim().is_empty()).cloned().collect();
    let mut notes = enter_values(writer, &mut event, &given)?;
    if event.number().is_empty() {
        let pattern = format!("{}{{year}}.{{n}}", procedure.letters());
        let number = next_in_pattern(writer, Kind::Event, &pattern, event.text(field::ON))?;
        event.fields.insert(key::NUMBER.into(), number.into());
    }
    if procedure == Procedure::Return {
        complete_return(writer, &mut event)?;
    }
    require_essentials(procedure, &event)?;
    check_rules(writer, None, &event)?;
    writer.put(event.id, event.kind, event.fields.clone())?;
    check_event(writer, None, &event)?;
    let mut ledger = Ledger::new(writer)?;
    notes.extend(ledger.notes_on_missing(&event)?);
    notes.extend(ledger.notes_on_parts(&event)?);
    writer.relabel(format!("Record {} {}", procedure.term(), event.number()));
    Ok(Stored { id: event.id, number: event.number().into(), created: true, notes })
}

/// A return of a loan takes all that is still out; a return of objects names their loan, if they share one.
fn complete_return(writer: &Writer, event: &mut Record) -> Result<()> {
    let mut ledger = Ledger::new(writer)?;
    let day = event.text(field::ON).to_owned();
    let lent = event.link(field::LOAN).map(|loan| ledger.objects_in(&writer.record(loan)?)).transpose()?;
    let mut open_under = |object| Ok(ledger.custody(object, &day)?.returnable().map(|loan| loan.record.id));
    match event.link(field::LOAN) {
        Some(loan) if event.get(field::OBJECTS).is_none() => {
            let lent = lent.unwrap_or_default();
            let open: Vec<_> = lent.iter().map(|object| open_under(*object)).collect::<Result<_>>()?;
            let out =
                lent.iter().zip(open).filter(|(_, open)| *open == Some(loan)).map(|(object, _)| *object);
            // If nothing is out, the rules will say why.
            event.fields.extend(
                links(out).or(links(lent.iter().copied())).map(|list| (field::OBJECTS.to_owned(), list)),
            );
        }
        Some(_) => {}
        None => {
            let mut loans: Vec<_> = event.links(field::OBJECTS).map(open_under).collect::<Result<_>>()?;
            loans.dedup();
            if let [Some(loan)] = loans[..] {
                event.fields.insert(field::LOAN.into(), Value::link(loan));
            }
        }
    }
    Ok(())
}

fn require_essentials(procedure: Procedure, event: &Record) -> Result<()> {
    let has = |key| event.get(key).is_some();
    let lacking = match procedure {
        Procedure::Inventory => return Ok(()),
        _ if !has(field::OBJECTS) && !has(field::CONTAINERS) => "at least one object",
        Procedure::Movement if !has(field::TO) => "the place that they go to",
        Procedure::LoanIn | Procedure::LoanOut if !has(field::PARTY) && !has("institution") => {
            "the lender or borrower, as a party or an institution"
        }
        _ => return Ok(()),
    };
    Err(Error::refused(format!("{} needs {lacking}.", capitalised(&format!("this {}", procedure.term())))))
}
