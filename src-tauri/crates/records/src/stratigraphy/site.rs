//! One site's stratigraphy, read from the project. Nothing of another site gets in.

use std::{collections::HashMap, sync::Arc};

use serde::Deserialize;
use sherd_analysis::stratigraphy::{Link, Order, Sequence};
use sherd_model::{Kind, Record, RecordId, Relation, RelationType, Schema, State};
use sherd_store::{ActionRow, Store};
use ts_rs::TS;

use super::groups::Groups;
use crate::Result;

#[derive(Debug, Clone, Copy, Default, Deserialize, TS)]
pub struct MatrixSite {
    pub site: Option<RecordId>,
}

/// A relation between two of the site's contexts.
pub struct Recorded {
    pub id: RecordId,
    pub relation: Relation,
    /// By the places of its contexts in the site's list.
    pub link: Link,
    /// The clock of the action that made it, which is the same in every copy.
    pub made: ActionRow,
}

/// A relation that was in force for a time.
pub struct Former {
    pub link: Link,
    pub actions: std::ops::Range<ActionRow>,
}

pub struct Site {
    pub id: Option<RecordId>,
    /// The site's name, or the project's.
    pub name: String,
    pub schema: Arc<Schema>,
    /// In natural order.
    pub contexts: Vec<Record>,
    pub place_of: HashMap<RecordId, usize>,
    pub groups: Groups,
    /// The relations in force, oldest first. They are the links of `sequence`.
    pub relations: Vec<Recorded>,
    /// Those that someone has set aside.
    pub set_aside: Vec<Recorded>,
    /// Relations that lead from one of these contexts into another site.
    pub strays: Vec<Relation>,
    pub sequence: Sequence,
}

impl Site {
    pub fn read(store: &Store, id: Option<RecordId>) -> Result<Self> {
        let schema = store.schema()?;
        let name = match id.map(|id| store.record(id)).transpose()? {
            Some(site) => crate::museum::place_name(&site).to_owned(),
            None => schema.settings.name.clone(),
        };
        let contexts = store.records_in_site(Kind::Context, id)?;
        let place_of: HashMap<RecordId, usize> = contexts.iter().map(|context| context.id).zip(0..).collect();
        let made =
            store.creations(Kind::Relation)?.into_iter().map(|(id, action)| Ok((id, store.clock(action)?)));
        let made: HashMap<RecordId, ActionRow> = made.collect::<Result<_>>()?;
        let (mut all, mut strays, mut numbers) = (Vec::new(), Vec::new(), store.numbers());
        for record in store.records(Kind::Relation)? {
            let Some(relation) = Relation::from_record(&record) else { continue };
            let made = made.get(&record.id).copied().unwrap_or_default();
            match link_of(&relation, &place_of) {
                Some(link) => all.push(Recorded { id: record.id, relation, link, made }),
                None if place_of.contains_key(&relation.from) && numbers.is_live(relation.to) => {
                    strays.push(relation)
                }
                None => {}
            }
        }
        all.sort_by_key(|recorded| {
            (recorded.made, recorded.link.from, recorded.link.to, recorded.relation.r#type)
        });
        let (set_aside, relations): (Vec<Recorded>, Vec<Recorded>) =
            all.into_iter().partition(|recorded| recorded.relation.set_aside);
        let sequence =
            Sequence::new(contexts.len(), relations.iter().map(|recorded| recorded.link).collect());
        let groups = Groups::read(store, &schema, &contexts)?;
        Ok(Self { id, name, schema, contexts, place_of, groups, relations, set_aside, strays, sequence })
    }

    /// The relations that have been removed or set aside.
    pub fn former(&self, store: &Store) -> Result<Vec<Former>> {
        let removed = store.records_in_state(Kind::Relation, State::Trashed)?;
        let removed = removed.iter().filter_map(|record| {
            Some((record.id, link_of(&Relation::from_record(record)?, &self.place_of)?))
        });
        let mut former = Vec::new();
        for (id, link) in removed.chain(self.set_aside.iter().map(|recorded| (recorded.id, recorded.link))) {
            let changes = store.changes_to(id)?;
            let mut clocks =
                changes.iter().map(|change| store.clock(change.action)).collect::<Result<Vec<_>, _>>()?;
            clocks.sort_unstable();
            if let [first, .., last] = clocks[..] {
                former.push(Former { link, actions: first..last });
            }
        }
        Ok(former)
    }

    pub fn number(&self, context: usize) -> &str {
        self.contexts[context].number()
    }

    /// "1001 cuts 1002".
    pub fn sentence(&self, recorded: &Recorded) -> String {
        let Link { from, to, .. } = recorded.link;
        format!("{} {} {}", self.number(from), recorded.relation.r#type.phrase(), self.number(to))
    }

    pub fn self_links(&self) -> impl Iterator<Item = &Recorded> {
        self.relations.iter().filter(|recorded| recorded.link.from == recorded.link.to)
    }

    /// The relations that are left out of the drawing because they close a loop.
    pub fn loop_closers(&self) -> impl Iterator<Item = &Recorded> {
        self.sequence.loops().iter().flat_map(|one| &one.review).map(|&link| &self.relations[link])
    }
}

/// Equal and contemporary contexts are stored by id, which would make the drawing differ between two imports.
fn link_of(relation: &Relation, place_of: &HashMap<RecordId, usize>) -> Option<Link> {
    let (from, to) = (*place_of.get(&relation.from)?, *place_of.get(&relation.to)?);
    let (from, order, to) = match relation.r#type {
        RelationType::SameAs => (from.min(to), Order::Same, from.max(to)),
        RelationType::ContemporaryWith => (from.min(to), Order::Contemporary, from.max(to)),
        _ => (from, Order::Later, to),
    };
    Some(Link { from, to, order, uncertain: relation.uncertain })
}

/// A site's contexts, and the order among them by their places in that list.
pub fn sequence_of(store: &Store, site: Option<RecordId>) -> Result<(Vec<RecordId>, Sequence)> {
    let Site { contexts, sequence, .. } = Site::read(store, site)?;
    Ok((contexts.iter().map(|context| context.id).collect(), sequence))
}
