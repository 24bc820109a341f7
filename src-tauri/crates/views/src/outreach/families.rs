//! Groups a deck's cards into families of four, by region and by nearness.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use sherd_analysis::placement::quartets;
use sherd_figures::map::Place;
use sherd_model::{RecordId, numbering::sort_key, text::capitalised};
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
pub struct Family {
    pub name: String,
    pub cards: Vec<RecordId>,
}

pub(super) struct Candidate {
    pub id: RecordId,
    pub name: String,
    /// Its region or category; empty if it has none.
    pub class: String,
    pub place: Option<Place>,
}

/// The user's families, without the cards that have gone, and then new ones for all other cards.
pub(super) fn arrange(candidates: &[Candidate], chosen: &[Family]) -> Vec<Family> {
    let mut free: HashMap<RecordId, &Candidate> = candidates.iter().map(|one| (one.id, one)).collect();
    let mut families: Vec<Family> = chosen.to_vec();
    families.iter_mut().for_each(|family| {
        family.cards = family.cards.iter().copied().filter(|id| free.remove(id).is_some()).take(4).collect()
    });
    families.retain(|family| !family.cards.is_empty());
    let housed: std::collections::HashSet<RecordId> =
        families.iter().flat_map(|family| family.cards.clone()).collect();

    let mut by_class: BTreeMap<Vec<u8>, Vec<&Candidate>> = BTreeMap::new();
    candidates
        .iter()
        .filter(|one| !housed.contains(&one.id))
        .for_each(|one| by_class.entry(sort_key(&one.class)).or_default().push(one));
    let (whole, short): (Vec<_>, Vec<_>) =
        by_class.values().flat_map(|alike| neighbours(alike)).partition(|four| four.len() == 4);
    let mut left_over = short.concat();
    for family in &mut families {
        let room = (4 - family.cards.len()).min(left_over.len());
        family.cards.extend(left_over.drain(..room).map(|one| one.id));
    }
    for four in whole.into_iter().chain(neighbours(&left_over)) {
        let stem = name_for(&four, families.len() + 1);
        let numbered = (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem} {count}") });
        let name = numbered
            .into_iter()
            .find(|name| families.iter().all(|family| family.name != *name))
            .unwrap_or_default();
        families.push(Family { name, cards: four.iter().map(|one| one.id).collect() });
    }
    families
}

/// Families of four cards that lie close together, followed by the cards with no place.
fn neighbours<'a>(candidates: &[&'a Candidate]) -> Vec<Vec<&'a Candidate>> {
    let (placed, unplaced): (Vec<&Candidate>, Vec<&Candidate>) =
        candidates.iter().partition(|one| one.place.is_some());
    let order = quartets(&placed.iter().filter_map(|one| one.place).collect::<Vec<_>>()).concat();
    order
        .into_iter()
        .map(|at| placed[at])
        .chain(unplaced)
        .collect::<Vec<_>>()
        .chunks(4)
        .map(<[_]>::to_vec)
        .collect()
}

fn name_for(four: &[&Candidate], number: usize) -> String {
    let mut classes: Vec<String> =
        four.iter().map(|one| capitalised(&one.class)).filter(|class| !class.is_empty()).collect();
    classes.sort();
    classes.dedup();
    let shortest = four.iter().filter(|one| one.place.is_some()).min_by_key(|one| one.name.len());
    match shortest {
        _ if (1..=2).contains(&classes.len()) => classes.join(" / "),
        Some(one) => one.name.clone(),
        None => format!("Family {number}"),
    }
}
