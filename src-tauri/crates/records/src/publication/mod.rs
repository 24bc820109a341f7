//! The one gate to the public. Every catalogue, card, poster and public export takes its records and pictures from here.
//!
//! A published record is built anew from the values that are known to be fit, so whatever the gate does not know stays in.
//!
//! - `marks`: which records are withheld or have a hidden findspot, by their own marks or through their links.
//! - `findspot`: what may go out when a findspot is hidden. `place_names` and `position_words` spot one in text.
//! - `tally`: what went out and what did not, in sentences.

mod findspot;
mod marks;
mod place_names;
mod position_words;
mod tally;

use std::sync::Arc;

use sherd_model::{Field, Fields, Kind, Query, Record, RecordId, Schema, Value, key};
use sherd_store::Store;

use crate::{Result, media::pictures_of};
use findspot::Secrets;
use marks::Marks;
use tally::Outcome;
pub use tally::Tally;

const PLACE: &str = "place";

pub struct Publisher<'a> {
    store: &'a Store,
    schema: Arc<Schema>,
    marks: Marks<'a>,
    tally: Tally,
    is_whole_project: bool,
}

impl<'a> Publisher<'a> {
    pub fn new(store: &'a Store) -> Result<Self> {
        let schema = store.schema()?;
        let (marks, tally) = (Marks::new(store, schema.clone()), Tally::new(schema.clone()));
        Ok(Self { store, schema, marks, tally, is_whole_project: false })
    }

    /// For an export of every kind at once. It also withholds hidden sites and places, whose names would stand beside
    /// what was found there, and pictures that belong to no record, of which nothing is known.
    pub fn of_whole_project(store: &'a Store) -> Result<Self> {
        Ok(Self { is_whole_project: true, ..Self::new(store)? })
    }

    /// The first `limit` records of a query that may be published, as they may be.
    pub fn select(&mut self, query: &Query, limit: Option<usize>) -> Result<Vec<Record>> {
        let mut records = Vec::new();
        for row in self.store.select(query)?.iter() {
            if limit.is_some_and(|limit| records.len() >= limit) {
                break;
            }
            records.extend(self.publish(self.store.record_at(*row)?)?);
        }
        self.tally.chosen_by(query);
        Ok(records)
    }

    /// The records that may be published, as they may be.
    pub fn publish_all(&mut self, records: Vec<Record>) -> Result<Vec<Record>> {
        records.into_iter().filter_map(|record| self.publish(record).transpose()).collect()
    }

    /// The record without what is private, or `None` if it is not for publication at all.
    pub fn publish(&mut self, record: Record) -> Result<Option<Record>> {
        let is_withheld = self.marks.of(&record)?.withheld;
        let Some((public, outcome)) = self.pass(record)? else {
            self.tally.withhold(is_withheld);
            return Ok(None);
        };
        self.tally.add(&public, outcome);
        Ok(Some(public))
    }

    /// The pictures of a published record, as they may be published. Their pixels must be encoded anew, since the
    /// original file may hold the camera's position.
    pub fn pictures(&mut self, published: &Record) -> Result<Vec<Record>> {
        if published.kind == Kind::Media {
            return Ok(vec![published.clone()]);
        }
        let pictures = pictures_of(self.store, published)?.into_iter();
        pictures.filter_map(|picture| self.pass(picture).transpose()).map(|passed| Ok(passed?.0)).collect()
    }

    /// What the public may call a record that a published one links to.
    pub fn number_of(&mut self, id: RecordId) -> Result<String> {
        let linked = self.marks.record(id)?;
        Ok(match linked.kind == Kind::Media && self.marks.of(&linked)?.findspot_hidden {
            true => findspot::neutral_number(&linked),
            false => linked.number().to_owned(),
        })
    }

    pub(crate) fn hides_findspot(&mut self, record: &Record) -> Result<bool> {
        Ok(self.marks.of(record)?.findspot_hidden)
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// Sentences that say what was left out. They name no record, so they can be printed too.
    pub fn notes(&self) -> Vec<String> {
        self.tally.notes()
    }

    fn pass(&mut self, mut record: Record) -> Result<Option<(Record, Outcome)>> {
        let marks = self.marks.of(&record)?;
        let tells_of_others = || match record.kind {
            Kind::Site | Kind::Place => Ok(marks.findspot_hidden),
            Kind::Media => self.store.backlinks(record.id).map(|users| users.is_empty()),
            _ => Ok(false),
        };
        if marks.withheld || (self.is_whole_project && tells_of_others()?) {
            return Ok(None);
        }
        let secrets = marks.findspot_hidden.then(|| Secrets::of(&mut self.marks, &record)).transpose()?;
        let (schema, mut public, mut outcome) = (self.schema.clone(), Fields::new(), Outcome::default());
        let number = secrets.as_ref().and_then(|secrets| secrets.other_number(&record));
        outcome.is_renumbered = number.is_some();
        for field in schema.fields(record.kind) {
            let Some(value) = record.fields.remove(&field.key) else { continue };
            let kept = match (&*field.key, &secrets) {
                (key::NOT_FOR_PUBLICATION | key::HIDE_FINDSPOT, _) => None,
                (key::NUMBER, _) => Some(number.clone().map_or(value, Value::from)),
                _ if is_private(field) => {
                    outcome.private.push(field.label.clone());
                    None
                }
                (key, None) if key != key::FILE && self.tells_of_hidden(&value)? => {
                    outcome.has_telling_text = true;
                    None
                }
                (_, None) => self.with_public_links(value, &mut outcome, Self::may_be_linked_openly)?,
                (_, Some(secrets)) => {
                    let kept = self.without_findspot(record.kind, field, &value, secrets, &mut outcome)?;
                    outcome.revealing.extend((kept.as_ref() != Some(&value)).then(|| field.key.clone()));
                    kept
                }
            };
            public.extend(kept.map(|value| (field.key.clone(), value)));
        }
        // It may well have been found at the place that it tells of.
        if outcome.has_telling_text {
            let is_exact = |(_, value): &(&String, &Value)| matches!(value, Value::Location(_));
            let exact: Vec<String> = public.iter().filter(is_exact).map(|(key, _)| key.clone()).collect();
            for key in exact {
                let rounded = public.remove(&key).and_then(|value| findspot::rounded(&value));
                public.extend(rounded.map(|value| (key, value)));
            }
        }
        Ok(Some((Record { fields: public, ..record }, outcome)))
    }

    fn without_findspot(
        &mut self,
        kind: Kind,
        field: &Field,
        value: &Value,
        secrets: &Secrets,
        outcome: &mut Outcome,
    ) -> Result<Option<Value>> {
        if !findspot::may_go_out(kind, field) {
            return Ok(None);
        }
        match (&*field.key, value) {
            (key::LOCATION, _) => Ok(findspot::rounded(value)),
            (PLACE, Value::Link { link }) => self.wide_place(*link),
            (key::MEDIA | key::PARENT, _)
                if value.items().iter().any(|item| item.links().next().is_none()) =>
            {
                Ok(None)
            }
            (key::MEDIA, _) => self.with_public_links(value.clone(), outcome, Self::may_show_hidden),
            (key::PARENT, _) => self.with_public_links(value.clone(), outcome, Self::is_named_as_recorded),
            (key::FILE, _) => Ok(Some(value.clone())),
            (PLACE, _) => Ok(None),
            _ => Ok(Some(value.clone()).filter(|value| secrets.lets_pass(value))),
        }
    }

    /// Whether a value gives away the findspot of another record.
    fn tells_of_hidden(&mut self, value: &Value) -> Result<bool> {
        for item in value.items() {
            if let Value::Text(text) = item
                && self.marks.are_told_in(text)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// This place, or the nearest one that it lies in, that is public and tells no more than rounded coordinates do.
    fn wide_place(&mut self, id: RecordId) -> Result<Option<Value>> {
        for place in self.marks.place_and_outer(id)? {
            if findspot::is_wide(self.store, &self.schema, &place)? && self.may_be_linked_openly(&place)? {
                return Ok(Some(Value::link(place.id)));
            }
        }
        Ok(None)
    }

    /// A link from a record whose position is public would lend that position to a hidden one. Pictures are the
    /// exception: one that is shared is taken from the hidden record instead.
    fn may_be_linked_openly(&mut self, linked: &Record) -> Result<bool> {
        Ok(linked.kind == Kind::Media
            || (!self.marks.of(linked)?.findspot_hidden && self.is_named_as_recorded(linked)?))
    }

    /// Whether its number and its name are public. A link is shown by one of them.
    fn is_named_as_recorded(&mut self, linked: &Record) -> Result<bool> {
        let name = linked.get(key::NAME);
        if name.is_some() && self.schema.field(linked.kind, key::NAME).is_some_and(is_private) {
            return Ok(false);
        } else if !self.marks.of(linked)?.findspot_hidden {
            return Ok(!name.map_or(Ok(false), |name| self.tells_of_hidden(name))?);
        }
        let secrets = Secrets::of(&mut self.marks, linked)?;
        Ok(secrets.other_number(linked).is_none() && name.is_none_or(|name| secrets.lets_pass(name)))
    }

    /// Whether a picture may be shown with a hidden record: it is no plan, and no record with a public position has it too.
    fn may_show_hidden(&mut self, picture: &Record) -> Result<bool> {
        let is_plan = ["plan", "section", "map"].iter().any(|name| self.schema.is_of_type(picture, name));
        Ok(!is_plan && !self.marks.is_shown_openly(picture.id)?)
    }

    fn with_public_links(
        &mut self,
        value: Value,
        outcome: &mut Outcome,
        is_fit: fn(&mut Self, &Record) -> Result<bool>,
    ) -> Result<Option<Value>> {
        let is_list = matches!(value, Value::List(_));
        if value.links().next().is_none() {
            return Ok(Some(value));
        }
        let mut kept = Vec::new();
        for item in value.items() {
            match item.links().next().map(|id| self.marks.record(id)).transpose()? {
                Some(linked) if !linked.is_live() => {}
                Some(linked) if self.marks.of(&linked)?.withheld || !is_fit(self, &linked)? => {
                    outcome.cut_links += 1
                }
                _ => kept.push(item.clone()),
            }
        }
        Ok(if is_list && !kept.is_empty() { Some(Value::List(kept)) } else { kept.pop() })
    }
}

/// A field that is hidden from the form is private too, since nobody can see what it would publish.
fn is_private(field: &Field) -> bool {
    field.private || (field.hidden && ![key::FILE, key::UNRECORDED].contains(&&*field.key))
}

/// For a figure that is made for the team and does not pass the gate: a warning, if it shows what the public may not see.
pub fn working_figure_note(store: &Store, query: &Query) -> Result<Option<String>> {
    let mut marks = Marks::new(store, store.schema()?);
    if !marks.has_any()? {
        return Ok(None);
    }
    for row in store.select(query)?.iter() {
        if marks.of(&store.record_at(*row)?)?.is_any() {
            return Ok(Some(
                "This is not for the public: it includes records that are not for publication, or whose findspots are hidden."
                    .to_owned(),
            ));
        }
    }
    Ok(None)
}
