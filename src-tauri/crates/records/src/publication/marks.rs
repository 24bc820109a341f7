//! Which records are withheld and which have a hidden findspot. A mark also holds for the records that would give it away.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use sherd_model::{Kind, Query, Record, RecordId, Schema, State, key};
use sherd_store::Store;

use super::{
    PLACE, is_private,
    place_names::{Mention, PlaceNames},
    position_words::has_position,
};
use crate::Result;

/// The links along which a hidden findspot is inherited.
const FOUND_IN: [&str; 5] = [key::SITE, key::CONTEXT, "find", PLACE, key::PARENT];
const MARKS: [&str; 2] = [key::NOT_FOR_PUBLICATION, key::HIDE_FINDSPOT];

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct RecordMarks {
    pub withheld: bool,
    pub findspot_hidden: bool,
}

impl RecordMarks {
    pub fn is_any(self) -> bool {
        self.withheld || self.findspot_hidden
    }
}

/// What the marked records hand on against the direction of their links, or without a link.
#[derive(Default)]
struct HandedOn {
    /// For a find or a whole: the objects made from it, or its parts, whose findspot is hidden.
    hidden_within: HashMap<RecordId, Vec<RecordId>>,
    /// The finds that became objects which are not for publication.
    withheld_finds: BTreeSet<RecordId>,
    /// The marked sites and places by their names, for findspots that are given in words.
    named: PlaceNames,
    has_any: bool,
}

pub(super) struct Marks<'a> {
    pub store: &'a Store,
    pub schema: Arc<Schema>,
    known: HashMap<RecordId, RecordMarks>,
    /// Records that others link to, which are asked for again and again.
    linked: HashMap<RecordId, Arc<Record>>,
    /// Read when it is first needed.
    handed_on: Option<Arc<HandedOn>>,
}

/// In doubt, a record stays private: anything but "no" counts.
fn own_marks(record: &Record) -> RecordMarks {
    let [withheld, findspot_hidden] = MARKS.map(|key| record.get(key).is_some() && record.text(key) != "no");
    RecordMarks { withheld, findspot_hidden }
}

fn owners(schema: &Schema, record: &Record) -> Vec<RecordId> {
    schema.owner_fields(record.kind).filter_map(|field| record.link(&field.key)).collect()
}

impl<'a> Marks<'a> {
    pub fn new(store: &'a Store, schema: Arc<Schema>) -> Self {
        Self { store, schema, known: HashMap::new(), linked: HashMap::new(), handed_on: None }
    }

    pub fn record(&mut self, id: RecordId) -> Result<Arc<Record>> {
        if let Some(known) = self.linked.get(&id) {
            return Ok(known.clone());
        }
        let record = Arc::new(self.store.record(id)?);
        Ok(self.linked.entry(id).or_insert(record).clone())
    }

    /// A site's marks hold for what is numbered in it, and a findspot is hidden for all that was found there.
    pub fn of(&mut self, record: &Record) -> Result<RecordMarks> {
        if let Some(known) = self.known.get(&record.id) {
            return Ok(*known);
        }
        let mut marks = own_marks(record);
        // Events name donors and lenders, and store locations tell a thief where to look.
        marks.withheld |= !record.is_live()
            || !record.kind.is_recorded()
            || record.kind == Kind::Event
            || (record.kind == Kind::Place && self.schema.is_of_type(record, "store location"))
            || self.handed_on()?.withheld_finds.contains(&record.id);
        for outer in self.found_in(record)? {
            let theirs = own_marks(&outer);
            marks.withheld |= theirs.withheld && record.site() == Some(outer.id);
            marks.findspot_hidden |=
                theirs.findspot_hidden || (theirs.withheld && outer.kind != Kind::Object);
        }
        for owner in self.owners_of(record)? {
            // The owners of an own kind's record are in the list too, so a ring of them ends.
            let theirs = if owner.kind.is_own() { own_marks(&owner) } else { self.of(&owner)? };
            marks.withheld |= theirs.withheld || !owner.is_live();
            marks.findspot_hidden |= theirs.findspot_hidden;
        }
        // Known before its users are asked, since a project's own field can link one picture to another.
        self.known.insert(record.id, marks);
        if record.kind == Kind::Media {
            let uses = self.uses_of(record.id)?;
            marks.withheld |= !uses.is_empty() && uses.iter().all(|(_, user)| user.withheld);
            marks.findspot_hidden |= uses.iter().any(|(_, user)| user.withheld || user.findspot_hidden);
            self.known.insert(record.id, marks);
        }
        Ok(marks)
    }

    /// Whether a picture is published with a record whose findspot is not hidden.
    pub fn is_shown_openly(&mut self, picture: RecordId) -> Result<bool> {
        Ok(self.uses_of(picture)?.iter().any(|(_, user)| !user.withheld && !user.findspot_hidden))
    }

    /// The records that have a picture, with their marks. A use in a private field counts as withheld.
    pub fn uses_of(&mut self, picture: RecordId) -> Result<Vec<(Arc<Record>, RecordMarks)>> {
        let mut uses = Vec::new();
        for link in self.store.backlinks(picture)?.into_iter().filter(|link| link.kind.is_recorded()) {
            let user = self.record(link.id)?;
            let mut marks = self.of(&user)?;
            marks.withheld |= self.schema.field(link.kind, &link.field).is_none_or(is_private)
                || (marks.findspot_hidden && link.field != key::MEDIA);
            uses.push((user, marks));
        }
        Ok(uses)
    }

    /// The records that tell where one was found: its whole, find, context, site and place, and theirs in turn.
    pub fn found_in(&mut self, record: &Record) -> Result<Vec<Arc<Record>>> {
        let (handed_on, schema) = (self.handed_on()?, self.schema.clone());
        self.reached_from(record, |inner| {
            let mut others = handed_on.named.in_text(inner.text("findspot"), Mention::ShortWord);
            // A thing's number or name often has the code or the name of its site.
            if matches!(inner.kind, Kind::Object | Kind::Find) {
                let called = [inner.number(), inner.text(key::NAME)];
                others
                    .extend(called.iter().flat_map(|text| handed_on.named.in_text(text, Mention::LongWord)));
            }
            others.extend(handed_on.hidden_within.get(&inner.id).into_iter().flatten());
            FOUND_IN
                .iter()
                .filter_map(|key| inner.link(key))
                .chain(others)
                .chain(owners(&schema, inner))
                .collect()
        })
    }

    /// What a record of a project's own kind belongs to, and what that belongs to in turn.
    fn owners_of(&mut self, record: &Record) -> Result<Vec<Arc<Record>>> {
        let schema = self.schema.clone();
        self.reached_from(record, |inner| owners(&schema, inner))
    }

    fn reached_from(
        &mut self,
        record: &Record,
        links: impl Fn(&Record) -> Vec<RecordId>,
    ) -> Result<Vec<Arc<Record>>> {
        let (mut seen, mut pending, mut found) = (BTreeSet::from([record.id]), links(record), Vec::new());
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                let outer = self.record(id)?;
                pending.extend(links(&outer));
                found.push(outer);
            }
        }
        Ok(found)
    }

    /// Whether a text of an unmarked record names a marked place, or gives a position beside the number of a hidden thing.
    pub fn are_told_in(&mut self, text: &str) -> Result<bool> {
        let handed_on = self.handed_on()?;
        if !handed_on.named.in_text(text, Mention::Whole).is_empty() {
            return Ok(true);
        }
        // A text that is one number, such as a barcode, cites nothing.
        if !handed_on.has_any || !text.contains(' ') || !has_position(text) {
            return Ok(false);
        }
        let numbers = text.split_whitespace().map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()));
        for number in numbers.filter(|word| word.contains(|c: char| c.is_ascii_digit())) {
            for kind in [Kind::Object, Kind::Find] {
                for cited in self.store.numbered(kind, number, State::Live)? {
                    if self.of(&cited)?.findspot_hidden {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    /// A place and those that it lies in, outwards.
    pub fn place_and_outer(&mut self, id: RecordId) -> Result<Vec<Arc<Record>>> {
        let (mut places, mut next) = (Vec::<Arc<Record>>::new(), Some(id));
        while let Some(id) = next.filter(|id| places.iter().all(|place| place.id != *id)) {
            let place = self.record(id)?;
            next = place.link(key::PARENT);
            places.push(place);
        }
        places.retain(|place| place.is_live());
        Ok(places)
    }

    /// Whether any record of the project is marked.
    pub fn has_any(&mut self) -> Result<bool> {
        Ok(self.handed_on()?.has_any)
    }

    /// The records of a kind that have a mark. One in the trash counts, since looters could still go there.
    fn marked(&self, kind: Kind) -> Result<Vec<Record>> {
        let marks = MARKS.into_iter().filter(|key| self.schema.field(kind, key).is_some());
        let marked = marks.map(|key| self.store.matching(&Query::all(kind).having(key)));
        let trashed = self.store.records_in_state(kind, State::Trashed);
        let mut marked = marked.chain([trashed]).collect::<Result<Vec<_>, _>>()?.concat();
        marked.retain(|record| own_marks(record).is_any());
        Ok(marked)
    }

    fn handed_on(&mut self) -> Result<Arc<HandedOn>> {
        if let Some(known) = &self.handed_on {
            return Ok(known.clone());
        }
        let mut handed_on = HandedOn::default();
        let marked = self
            .schema
            .kinds()
            .into_iter()
            .map(|kind| self.marked(kind))
            .collect::<Result<Vec<_>>>()?
            .concat();
        handed_on.has_any = !marked.is_empty();
        for object in marked.iter().filter(|record| record.kind == Kind::Object) {
            let marks = own_marks(object);
            handed_on.withheld_finds.extend(object.link("find").filter(|_| marks.withheld));
            let (mut inner, mut seen) = (Some(Arc::new(object.clone())), BTreeSet::new());
            while let Some(part) = inner.filter(|part| marks.findspot_hidden && seen.insert(part.id)) {
                for same_thing in ["find", key::PARENT].into_iter().filter_map(|key| part.link(key)) {
                    handed_on.hidden_within.entry(same_thing).or_default().push(object.id);
                }
                inner = part.link(key::PARENT).map(|whole| self.record(whole)).transpose()?;
            }
        }
        for place in marked.iter().filter(|record| matches!(record.kind, Kind::Site | Kind::Place)) {
            handed_on.named.add(place);
        }
        Ok(self.handed_on.insert(Arc::new(handed_on)).clone())
    }
}
