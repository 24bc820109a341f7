//! The text of a record on a sheet, in a register and on a label.

use sherd_figures::paper::{
    Label, Register, RegisterColumn, Sheet, SheetEntry, SheetList, SheetPicture, SheetRelations, SheetSection,
};
use sherd_formats::picture;
use sherd_model::{Field, FieldType, Kind, Query, Record, RecordId, Value, key, text::capitalised};
use sherd_records::{
    Result,
    media::{picture_view, pictures_of},
    museum::{Held, held_in, summarise, today},
    recording::{label_code, require_field},
    relations::relations_of,
};
use sherd_store::{Numbers, Store};

/// Text longer than this takes a sheet's whole width.
const NARROW: usize = 60;
/// Enough for 300 dpi at a third of a page.
const PLATE_PIXELS: u32 = 700;
/// A sheet names this many of the records that link to it; a register has room for them all.
const MOST_LISTED: usize = 150;
const SET_ASIDE: &str = " (set aside)";

pub(super) fn joined<'a>(parts: impl IntoIterator<Item = &'a str>, separator: &str) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(separator)
}

/// A value with its unit, or with the years that its words were taken for.
pub(super) fn worded(field: &Field, value: &Value, numbers: &mut Numbers) -> String {
    match value {
        Value::Number { text, .. } if text.ends_with(|c: char| c.is_ascii_digit()) => {
            joined([text.as_str(), &field.unit], " ")
        }
        Value::Dating(dating) if !dating.text.contains(|c: char| c.is_ascii_digit()) => {
            format!("{} ({})", dating.text, dating.explain())
        }
        Value::Location(location) if location.text.len() > 2 * NARROW => location.explain(),
        other => numbers.text(other),
    }
}

fn titled(store: &Store, id: Option<RecordId>) -> Result<String> {
    let record = id.map(|id| store.record(id)).transpose()?;
    Ok(record.map(|record| joined([record.number(), record.text(key::NAME)], " · ")).unwrap_or_default())
}

fn in_brief(record: &Record) -> String {
    let what = joined([record.text("material"), record.text(key::NAME)], ", ");
    if what.is_empty() { record.text(key::TYPE).into() } else { what }
}

pub(super) fn sheet(store: &Store, record: &Record, empty_fields: bool) -> Result<Sheet> {
    let (schema, mut numbers) = (store.schema()?, store.numbers());
    let mut sections: Vec<SheetSection> = Vec::new();
    for field in
        schema.fields(record.kind).iter().filter(|field| !field.hidden && field.r#type != FieldType::Media)
    {
        if sections.last().is_none_or(|last| last.title != field.section) {
            sections.push(SheetSection { title: field.section.clone(), entries: Vec::new() });
        }
        let in_masthead = [key::NUMBER, key::NAME].contains(&&*field.key)
            || (field.key == key::SITE && record.kind.is_per_site());
        let text = match record.get(&field.key) {
            _ if in_masthead => continue,
            Some(Value::Link { link }) => titled(store, Some(*link))?,
            Some(value) => worded(field, value, &mut numbers),
            None if empty_fields && schema.asks_for(record, field) => String::new(),
            None => continue,
        };
        let wide = field.r#type == FieldType::LongText || text.chars().count() > NARROW;
        if let Some(section) = sections.last_mut() {
            section.entries.push(SheetEntry { label: field.label.clone(), text, wide });
        }
    }
    let summary = summarise(store, record, &today())?;
    let mut lists = linked_here(store, record.id)?;
    if let Some(whereabouts) = summary.whereabouts {
        let entry = |label: &str, text: String| {
            (!text.is_empty()).then(|| SheetEntry { label: label.into(), text, wide: true })
        };
        let origin = summary
            .origin
            .iter()
            .map(|step| format!("{} {}", step.kind.singular(), step.number))
            .collect::<Vec<_>>()
            .join(" › ");
        let events = summary
            .events
            .iter()
            .map(|line| joined([&*line.day, &line.r#type, &line.event.number, &line.detail], " · "))
            .collect::<Vec<_>>()
            .join("\n");
        let entries = [
            entry("Where it is", whereabouts.text),
            entry("From the excavation", origin),
            entry("Events", events),
        ];
        sections.push(SheetSection {
            title: "In the collection".into(),
            entries: entries.into_iter().flatten().collect(),
        });
        lists.retain(|list| !list.title.starts_with(Kind::Event.plural()));
    }
    Ok(Sheet {
        kind: capitalised(record.kind.singular()),
        number: record.number().into(),
        site: titled(store, record.site())?,
        summary: record.text(key::NAME).into(),
        code: label_code(record.id),
        sections,
        relations: (record.kind == Kind::Context).then(|| neighbours(store, record.id)).transpose()?,
        lists,
        pictures: pictures_of(store, record)?
            .iter()
            .filter_map(|picture| plate(store, picture).transpose())
            .collect::<Result<_>>()?,
    })
}

fn neighbours(store: &Store, context: RecordId) -> Result<SheetRelations> {
    let mut all = SheetRelations::default();
    for view in relations_of(store, context)? {
        let side = match view.r#type {
            r#type if r#type.is_symmetric() => &mut all.level,
            r#type if r#type.is_later() => &mut all.below,
            _ => &mut all.above,
        };
        let number = format!("{}{}", view.other.number, if view.uncertain { "?" } else { "" });
        side.push((
            number,
            format!("{}{}", view.r#type.label().to_lowercase(), if view.set_aside { SET_ASIDE } else { "" }),
        ));
    }
    Ok(all)
}

fn linked_here(store: &Store, id: RecordId) -> Result<Vec<SheetList>> {
    let links = store.backlinks(id)?;
    let mut lists = Vec::new();
    for alike in links.chunk_by(|a, b| a.kind == b.kind).filter(|alike| alike[0].kind.is_recorded()) {
        let item =
            |link: &sherd_store::Backlink| Ok((link.number.clone(), in_brief(&store.record(link.id)?)));
        let mut items = alike.iter().take(MOST_LISTED).map(item).collect::<Result<Vec<_>>>()?;
        items.extend(
            (alike.len() > MOST_LISTED)
                .then(|| (String::new(), format!("and {} more", alike.len() - MOST_LISTED))),
        );
        lists.push(SheetList { title: format!("{} ({})", alike[0].kind.plural(), alike.len()), items });
    }
    Ok(lists)
}

pub(super) fn plate(store: &Store, record: &Record) -> Result<Option<SheetPicture>> {
    let Some(view) = picture_view(store, record)? else { return Ok(None) };
    let original = store.content_bytes(&view.hash)?.unwrap_or_default();
    let reduced = picture::decode(&original).and_then(|image| picture::to_jpeg(&image, PLATE_PIXELS)).ok();
    let caption =
        joined([if view.caption.is_empty() { &*view.name } else { &view.caption }, &view.credit], " · ");
    Ok(reduced.or(store.thumbnail(&view.hash)?).map(|jpeg| SheetPicture { hash: view.hash, caption, jpeg }))
}

pub(super) fn register(
    store: &Store,
    query: &Query,
    records: &[Record],
    names: &[String],
) -> Result<Register> {
    let (schema, kind, mut numbers) = (store.schema()?, query.kind, store.numbers());
    let mut fields = vec![require_field(&schema, kind, key::NUMBER)?];
    if names.is_empty() {
        let several_sites = records.iter().any(|record| record.site() != records[0].site());
        let shown =
            |field: &&Field| (field.in_table && !field.hidden) || (field.key == key::SITE && several_sites);
        fields.extend(
            schema
                .fields(kind)
                .iter()
                .filter(shown)
                .filter(|field| records.iter().any(|record| record.get(&field.key).is_some())),
        );
    } else {
        fields
            .extend(names.iter().map(|name| require_field(&schema, kind, name)).collect::<Result<Vec<_>>>()?);
    }
    let mut seen = std::collections::HashSet::new();
    fields.retain(|field| seen.insert(&field.key));

    let column = |label: &str, numeric| RegisterColumn { label: label.into(), numeric };
    let mut columns: Vec<_> =
        fields.iter().map(|field| column(&field.label, field.r#type == FieldType::Number)).collect();
    let with_relations = kind == Kind::Context && names.is_empty();
    if with_relations {
        columns.extend(["Earlier than", "Later than"].map(|label| column(label, false)));
    }
    let mut rows = Vec::new();
    for record in records {
        let mut row: Vec<String> = fields
            .iter()
            .map(|field| {
                record.get(&field.key).map(|value| worded(field, value, &mut numbers)).unwrap_or_default()
            })
            .collect();
        if let Some(second) = row.get_mut(1).filter(|cell| cell.is_empty() && record.is_unrecorded()) {
            *second = "not yet recorded".into();
        }
        if with_relations {
            let SheetRelations { above, below, .. } = neighbours(store, record.id)?;
            let named = |(number, relation): &(String, String)| {
                format!("{number}{}", if relation.ends_with(SET_ASIDE) { SET_ASIDE } else { "" })
            };
            row.extend([above, below].map(|side| side.iter().map(named).collect::<Vec<_>>().join(", ")));
        }
        rows.push(row);
    }
    let filtered = if query.search.is_empty() && query.conditions.is_empty() { "" } else { "filtered" };
    let is_per_site = store.is_per_site(kind)?;
    let site = titled(store, query.site.filter(|_| is_per_site))?;
    Ok(Register { subtitle: joined([&*site, &kind.counted(records.len()), filtered], " · "), columns, rows })
}

pub(super) fn label(store: &Store, record: &Record) -> Result<Label> {
    let (schema, mut numbers) = (store.schema()?, store.numbers());
    let site = record.site().map(|site| numbers.of(site)).unwrap_or_else(|| schema.settings.name.clone());
    let mut field_text = |key| {
        schema
            .field(record.kind, key)
            .zip(record.get(key))
            .map(|(field, value)| worded(field, value, &mut numbers))
            .unwrap_or_default()
    };
    let prefixed =
        |prefix: &str, text: String| if text.is_empty() { text } else { format!("{prefix}{text}") };
    let lines = [
        prefixed("Context ", field_text(key::CONTEXT)),
        in_brief(record),
        joined([&*prefixed("× ", field_text("count")), &field_text("weight"), &field_text("volume")], " · "),
        prefixed("Trench ", field_text("trench")),
        joined([&*field_text("recorded_on"), &field_text("recorder")], " · "),
    ];
    let mut lines = Vec::from(lines);
    if let Some(outer) =
        summarise(store, record, &today())?.whereabouts.filter(|_| record.kind == Kind::Place)
    {
        let marked = |held: Held| held.object.number + held.not_found.map_or("", |_| " (not found)");
        let held: Vec<String> = held_in(store, record.id, &today())?.into_iter().map(marked).collect();
        let within = outer.path.last().map(|place| format!("In {}", place.number)).unwrap_or_default();
        lines.extend([within, Kind::Object.counted(held.len()), sherd_model::text::listed(&held, 8)]);
    }
    Ok(Label {
        heading: joined([&*site, record.kind.singular()], " · "),
        number: record.number().into(),
        lines: lines.into_iter().filter(|line| !line.is_empty()).collect(),
        code: label_code(record.id),
    })
}
