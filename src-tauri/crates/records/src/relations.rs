//! Entering and removing stratigraphic relations.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use sherd_analysis::stratigraphy::{Link, Order, contradiction};
use sherd_model::{Kind, Record, RecordId, Relation, RelationType, State, numbering::natural_order};
use sherd_store::{Store, Writer};
use ts_rs::TS;

use crate::{
    Done, Error, ErrorCode, Project, RecordRef, Result,
    recording::{context_or_placeholder, live_record, remove_left_over},
    stratigraphy::plausibility,
};

/// A relation as it reads on one context's sheet.
#[derive(Debug, Clone, Serialize, TS)]
pub struct RelationView {
    pub id: RecordId,
    pub r#type: RelationType,
    pub other: RecordRef,
    pub uncertain: bool,
    pub set_aside: bool,
    pub note: String,
}

/// A context's relations to live contexts, by type and number.
pub fn relations_of(store: &Store, context: RecordId) -> Result<Vec<RelationView>> {
    let mut views = Vec::new();
    for relation in store.relations_of(context)? {
        let ((r#type, other), id) = (relation.seen_from(context), relation.id());
        let Relation { uncertain, set_aside, note, .. } = relation;
        views.push(RelationView {
            id,
            r#type,
            other: RecordRef::from(&store.record(other)?),
            uncertain,
            set_aside,
            note,
        });
    }
    views.retain(|view| view.other.live);
    views.sort_by(|a, b| {
        a.r#type.cmp(&b.r#type).then_with(|| natural_order(&a.other.number, &b.other.number))
    });
    Ok(views)
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Relate {
    pub site: Option<RecordId>,
    /// A context's number, or its id. One that does not exist is added as not yet recorded.
    pub from: String,
    pub relation: RelationType,
    /// One or more numbers; a question mark after one makes its relation uncertain.
    pub to: String,
    pub uncertain: Option<bool>,
    pub note: Option<String>,
}

/// Records a relation between two contexts. One that would close a loop is refused.
pub fn relate(project: &mut Project, request: Relate) -> Result<Done> {
    project.write("Relate contexts", |writer| {
        let mut notes = Vec::new();
        let from = context_or_placeholder(writer, request.site, &request.from, &mut notes)?;
        let mut relations = read_relations(writer, &from, request.relation, &request.to, &mut notes)?;
        if relations.is_empty() {
            return Err(Error::refused(format!(
                "Type the number of the context that {} {}.",
                from.number(),
                request.relation.phrase()
            )));
        }
        for relation in &mut relations {
            relation.uncertain |= request.uncertain == Some(true);
            relation.note = request.note.clone().unwrap_or_else(|| relation.note.clone());
            if let Some(known) = stored(writer, relation.id())? {
                // Adding a remark says nothing about the doubt.
                relation.uncertain |= known.uncertain && request.note.is_some();
                notes.extend(
                    (known.uncertain && !relation.uncertain)
                        .then(|| "It was uncertain, and now is certain.".into()),
                );
                notes.extend(
                    (known.set_aside && !relation.set_aside)
                        .then(|| "It was set aside, and now is back in the sequence.".into()),
                );
            }
            if !add(writer, relation)? {
                notes.push(format!("It was already recorded that {}.", sentence(writer, relation)));
            }
            notes.extend(doubt(writer, relation)?);
        }
        let other = |one: &Relation| writer.numbers().of(one.seen_from(from.id).1) + caveat(one.uncertain);
        let others: Vec<String> = relations.iter().map(other).collect();
        writer.relabel(format!(
            "Record that {} {} {}",
            from.number(),
            request.relation.phrase(),
            others.join(", ")
        ));
        Ok(Done { notes })
    })
}

/// Reads "1002, 1003?" as relations of one context. A number that exists as typed is not split.
fn read_relations(
    writer: &mut Writer,
    context: &Record,
    r#type: RelationType,
    typed: &str,
    notes: &mut Vec<String>,
) -> Result<Vec<Relation>> {
    let exists = |writer: &Writer, number: &str| {
        writer.numbered(Kind::Context, number, State::Live).is_ok_and(|found| !found.is_empty())
    };
    let mut items = Vec::new();
    let separators: &[char] = if exists(writer, typed.trim()) { &[] } else { &[',', ';', '\n'] };
    for item in typed.split(separators).map(str::trim).filter(|item| !item.is_empty()) {
        // "1002 1003" is two contexts, but "Wall 3" is one.
        let figures =
            item.chars().all(|c| c.is_ascii_digit() || c == ' ' || c == '?') && !item.contains(" ?");
        if figures && !exists(writer, item) {
            items.extend(item.split_whitespace())
        } else {
            items.push(item)
        }
    }
    let mut relations = Vec::new();
    for item in items {
        let doubted = item.strip_suffix('?').filter(|_| !exists(writer, item));
        let other = context_or_placeholder(writer, context.site(), doubted.unwrap_or(item), notes)?;
        let mut relation =
            Relation { uncertain: doubted.is_some(), ..Relation::new(context.id, r#type, other.id) };
        relation.note = stored(writer, relation.id())?.map(|known| known.note).unwrap_or_default();
        relations.push(relation);
    }
    Ok(relations)
}

/// Makes the typed numbers a context's only relations of one type.
pub(crate) fn replace(
    writer: &mut Writer,
    context: &Record,
    r#type: RelationType,
    typed: &str,
    notes: &mut Vec<String>,
) -> Result<()> {
    let wanted = read_relations(writer, context, r#type, typed, notes)?;
    let mut unrelated = Vec::new();
    for old in relations_of(writer, context.id)?.into_iter().filter(|old| old.r#type == r#type) {
        if wanted.iter().all(|relation| relation.id() != old.id) {
            writer.set_state(old.id, State::Trashed)?;
            notes.push(format!("Removed: {} {} {}.", context.number(), r#type.phrase(), old.other.number));
            unrelated.push(old.other.id);
        }
    }
    for relation in &wanted {
        add(writer, relation)?;
        notes.extend(doubt(writer, relation)?);
    }
    remove_left_over(writer, unrelated, notes)
}

/// A warning, if the types of its contexts make a relation unlikely.
fn doubt(store: &Store, relation: &Relation) -> Result<Option<String>> {
    let (from, to) = (store.record(relation.from)?, store.record(relation.to)?);
    let doubt = plausibility::doubt(&*store.schema()?, &from, relation.r#type, &to);
    Ok(doubt.map(|doubt| format!("Check this: {doubt}")))
}

/// The relation with this id, unless it has been removed.
pub fn stored(store: &Store, id: RecordId) -> Result<Option<Relation>> {
    Ok(store.get(id)?.filter(Record::is_live).as_ref().and_then(Relation::from_record))
}

/// What follows the words of a relation, so that a doubt is never stated as a fact.
pub fn caveat(uncertain: bool) -> &'static str {
    if uncertain { " (uncertain)" } else { "" }
}

/// "1001 cuts 1002", or "1001 cuts 1002 (uncertain)".
pub fn sentence(store: &Store, relation: &Relation) -> String {
    let mut numbers = store.numbers();
    let (from, to) = (numbers.of(relation.from), numbers.of(relation.to));
    format!("{from} {} {to}{}", relation.r#type.phrase(), caveat(relation.uncertain))
}

/// Stores a relation unless it would close a loop. Says whether anything changed.
pub fn add(writer: &mut Writer, relation: &Relation) -> Result<bool> {
    let already_in_force = stored(writer, relation.id())?.is_some_and(|known| !known.set_aside);
    if !already_in_force && !relation.set_aside {
        check(writer, relation)?;
    }
    Ok(writer.put_relation(relation)?)
}

fn check(store: &Store, new: &Relation) -> Result<()> {
    let (from, to) = (live_record(store, new.from)?, live_record(store, new.to)?);
    if from.site() != to.site() {
        return Err(Error::refused(format!(
            "Contexts {} and {} are in different sites.",
            from.number(),
            to.number()
        )));
    }
    if from.id == to.id {
        return Err(Error::new(
            ErrorCode::Contradiction,
            format!("Context {} cannot be related to itself.", from.number()),
        ));
    }
    let contexts = store.numbers_in_site(Kind::Context, from.site())?;
    let index: HashMap<RecordId, usize> =
        contexts.iter().enumerate().map(|(at, (id, _))| (*id, at)).collect();
    let link = |relation: &Relation| {
        let order = match relation.r#type {
            RelationType::SameAs => Order::Same,
            RelationType::ContemporaryWith => Order::Contemporary,
            _ => Order::Later,
        };
        Some(Link::new(*index.get(&relation.from)?, order, *index.get(&relation.to)?))
    };
    let in_force = store.relations()?.into_iter().filter(|relation| !relation.set_aside);
    let (links, relations): (Vec<Link>, Vec<Relation>) =
        in_force.filter_map(|relation| Some((link(&relation)?, relation))).unzip();
    let Some(chain) = link(new).and_then(|new| contradiction(contexts.len(), &links, new)) else {
        return Ok(());
    };

    let mut details = Vec::new();
    for step in chain {
        let relation = &relations[step.link];
        let doubt = caveat(relation.uncertain);
        let source =
            store.recorded_in(relation.id())?.map(|action| format!(", recorded by {}", action.author));
        let (upper, lower) = (&contexts[step.from].1, &contexts[step.to].1);
        details.push(format!(
            "{upper} {} {lower}{doubt}{}",
            relation.r#type.phrase(),
            source.unwrap_or_default()
        ));
    }
    Err(Error::new(
        ErrorCode::Contradiction,
        format!("“{}” contradicts what is recorded:", sentence(store, new)),
    )
    .with_details(details)
    .with_hint("If the new relation is right, first remove one of these or set it aside."))
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ChangeRelation {
    pub id: RecordId,
    pub uncertain: Option<bool>,
    pub set_aside: Option<bool>,
    pub note: Option<String>,
    pub remove: Option<bool>,
}

/// Marks a relation as uncertain, sets it aside, gives it a note or removes it.
pub fn change_relation(project: &mut Project, request: ChangeRelation) -> Result<Done> {
    project.write("Change a relation", |writer| {
        let old =
            stored(writer, request.id)?.ok_or_else(|| Error::not_found("That relation is not recorded."))?;
        let (words, mut notes) = (sentence(writer, &old), Vec::new());
        if request.remove == Some(true) {
            writer.relabel(format!("Remove “{words}”"));
            writer.set_state(request.id, State::Trashed)?;
            remove_left_over(writer, [old.from, old.to], &mut notes)?;
        } else {
            writer.relabel(format!(
                "{} “{words}”",
                if request.set_aside == Some(true) { "Set aside" } else { "Change" }
            ));
            let changed = Relation {
                uncertain: request.uncertain.unwrap_or(old.uncertain),
                set_aside: request.set_aside.unwrap_or(old.set_aside),
                note: request.note.unwrap_or_else(|| old.note.clone()),
                ..old
            };
            add(writer, &changed)?;
        }
        Ok(Done { notes })
    })
}
