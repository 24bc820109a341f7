//! The words of an event's form, from the records as they are now.

use sherd_figures::paper::{FormTable, FormText, Imprint, SheetEntry};
use sherd_model::{FieldType, Kind, Record, key, text::capitalised};
use sherd_records::{
    Result,
    museum::{InventoryLine, InventoryReport, Ledger, Procedure, field, report_of},
    recording::label_code,
};
use sherd_store::Store;

use super::{
    content::joined,
    museum::{field_text, first_of, size},
};

fn signatures(procedure: Option<Procedure>) -> [(&'static str, &'static str); 2] {
    let received = "Has received these objects in the condition stated.";
    match procedure {
        Some(Procedure::Entry) => [
            (
                "Depositor",
                "Owns these objects or acts for their owner, and leaves them for the reason given.",
            ),
            ("For the museum", received),
        ],
        Some(Procedure::LoanIn) => {
            [("Lender", "Lends these objects on the terms above."), ("For the museum, as borrower", received)]
        }
        Some(Procedure::LoanOut) => {
            [("For the museum, as lender", "Lends these objects on the terms above."), ("Borrower", received)]
        }
        Some(Procedure::Exit | Procedure::Return) => {
            [("Released by", "Has handed over these objects."), ("Received by", received)]
        }
        Some(Procedure::Acquisition) => [
            ("Former owner", "Transfers title to these objects."),
            ("For the museum", "Accepts them into the collection."),
        ],
        _ => [("Carried out by", ""), ("Authorised by", "")],
    }
}

pub(super) fn form_text(store: &Store, event: &Record, imprint: Imprint) -> Result<FormText> {
    let schema = store.schema()?;
    // Where things are stored is nobody else's business.
    let left_off = [key::NUMBER, key::TYPE, field::TO, key::MEDIA];
    let in_tables = [field::OBJECTS, field::FOUND, field::MISPLACED, field::MISSING];
    let asked = schema.fields(Kind::Event).iter().filter(|field| {
        schema.asks_for(event, field) && !left_off.contains(&&*field.key) && !in_tables.contains(&&*field.key)
    });
    let printed = asked.filter(|field| {
        event.get(&field.key).is_some() || !field.r#type.is_link() && !field.only_for.is_empty()
    });
    let entry = |field: &sherd_model::Field| SheetEntry {
        label: field.label.clone(),
        text: field_text(store, &schema, event, &field.key),
        wide: field.r#type == FieldType::LongText,
    };
    Ok(FormText {
        imprint,
        title: capitalised(&first_of([event.text(key::TYPE), "event"])),
        number: event.number().into(),
        mark: String::new(),
        code: label_code(event.id),
        entries: printed.map(entry).collect(),
        tables: match report_of(store, event)? {
            Some(report) => inventory_tables(report),
            None => vec![objects_table(store, event)?],
        },
        signatures: signatures(Procedure::of(&schema, event))
            .map(|(who, confirms)| (who.into(), confirms.into()))
            .into(),
    })
}

fn objects_table(store: &Store, event: &Record) -> Result<FormTable> {
    let (schema, mut ledger, mut rows) = (store.schema()?, Ledger::new(store)?, Vec::new());
    for id in ledger.objects_in(event)? {
        let object = store.record(id)?;
        let [name, r#type, dating] =
            [key::NAME, key::TYPE, key::DATING].map(|key| field_text(store, &schema, &object, key));
        let whole = object.link(key::PARENT).map(|whole| format!("part of {}", store.numbers().of(whole)));
        rows.push([
            object.number().into(),
            joined([&*first_of([&name, &r#type]), &dating, &whole.unwrap_or_default()], ", "),
            size(store, &schema, &object),
            ledger.condition_at(id, event)?,
        ]);
    }
    Ok(FormTable::of_objects(rows))
}

fn inventory_tables(report: InventoryReport) -> Vec<FormTable> {
    let (number, object) = (("Number", 28), ("Object", 48));
    let or_unknown = |place: Option<String>| place.unwrap_or_else(|| "not recorded".into());
    let with_place = |title, heading, lines: Vec<InventoryLine>| {
        let row = |line: InventoryLine| [line.object.number, line.object.name, or_unknown(line.expected)];
        FormTable::new(title, [number, object, (heading, 96)], lines.into_iter().map(row).collect())
    };
    let misplaced = report.misplaced.into_iter().map(|line| {
        [line.object.number, line.object.name, or_unknown(line.expected), or_unknown(line.seen_in)]
    });
    let is_sorted = report.seen.is_empty();
    let seen = report.seen.into_iter().map(|line| [line.object.number, line.object.name]);
    let unknown = report.unknown.into_iter().map(|code| [code]);
    // "Misplaced (0)" is a finding, which an inventory that only lists what it saw has not made.
    let tables = [
        (with_place("Missing", "Should be in", report.missing), true),
        (
            FormTable::new(
                "Misplaced",
                [number, object, ("Should be in", 48), ("Seen in", 48)],
                misplaced.collect(),
            ),
            is_sorted,
        ),
        (with_place("Found in place", "In", report.found), is_sorted),
        (
            FormTable::new(
                "Seen, with no record of whether in place or misplaced",
                [number, ("Object", 144)],
                seen.collect(),
            ),
            false,
        ),
        (
            FormTable::new("Scanned, but not in the project", [("Code or number", 1)], unknown.collect()),
            false,
        ),
    ];
    tables
        .into_iter()
        .filter(|(table, even_empty)| *even_empty || !table.rows.is_empty())
        .map(|(table, _)| table)
        .collect()
}
