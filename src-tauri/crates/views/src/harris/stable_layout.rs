//! A layout that holds still while recording goes on, and yet follows from the project file alone.
//!
//! The matrix is laid out afresh as it stood at the last large import, or when someone last tidied it. The
//! relations recorded or removed since then are replayed onto that picture in stages. So the window, the command
//! line and a colleague's copy of the file all draw the same, and no positions need be stored.

use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use sherd_analysis::stratigraphy::{
    Link, Sequence,
    layout::{BoxRequest, Change, Layout, Pin},
};
use sherd_model::RecordId;
use sherd_records::{
    Progress, Result,
    cache::{self, Cacheable},
    stratigraphy::site::{Former, Site},
};
use sherd_store::ActionRow;

use super::units::Units;

/// An action that records at least this many relations, and adds a tenth, starts the picture afresh.
const LARGE_ACTION: usize = 12;
/// A stage adds this fraction to the relations before it, which bounds the cost of the replay.
const STAGE_FRACTION: usize = 40;

pub(super) struct StableLayout<'a> {
    pub site: &'a Site,
    pub units: &'a Units,
    /// The sequence of the units as it is now.
    pub sequence: &'a Sequence,
    pub former: Vec<Former>,
    pub tidied: ActionRow,
    pub pins: &'a HashMap<RecordId, Pin>,
    /// What each unit adds to the width of its box, and its band.
    pub requests: &'a [BoxRequest],
    pub request_of_box: &'a dyn Fn(&[usize]) -> BoxRequest,
}

pub(super) struct Stage {
    pub layout: Layout,
    box_of: HashMap<RecordId, usize>,
}

impl Cacheable for Stage {
    const MOST_ENTRIES: usize = 6;
}

/// The last action of a stage, and whether a fresh layout is tried in case the picture has grown tangled.
type Step = (ActionRow, bool);

impl StableLayout<'_> {
    pub fn layout(&self, progress: &Progress) -> Result<Arc<Stage>> {
        let steps = self.steps();
        let mut keys = Vec::new();
        let mut hasher = DefaultHasher::new();
        for &(last, review) in &steps {
            self.hash_links(&self.links_until(last), &mut hasher);
            review.hash(&mut hasher);
            keys.push(hasher.finish().to_string());
        }
        // An earlier stage only guides the next, but the last must have a box for every unit of today.
        self.units
            .all
            .iter()
            .map(|unit| unit.id)
            .zip(self.requests)
            .for_each(|(id, request)| (id, request.width.to_bits(), request.band).hash(&mut hasher));
        self.sequence.links().hash(&mut hasher);
        let whole_key = hasher.finish().to_string();

        let mut stage = cache::get::<Stage>(&whole_key);
        if stage.is_none() {
            let known =
                (0..steps.len() - 1).rev().find_map(|step| Some((step + 1, cache::get(&keys[step])?)));
            let first = known.as_ref().map_or(0, |known| known.0);
            stage = known.map(|known| known.1);
            progress.stage("Laying out the matrix", steps.len() - first)?;
            for (step, &(last, review)) in steps.iter().enumerate().skip(first) {
                let then = (step + 1 < steps.len()).then(|| self.units.sequence(self.links_until(last)));
                let next = self.next(stage.as_deref(), then.as_ref().unwrap_or(self.sequence), review);
                if step + 2 >= steps.len() {
                    cache::insert(&keys[step], &next);
                }
                stage = Some(next);
                progress.step()?;
            }
        }
        let stage = stage.unwrap_or_else(|| self.next(None, self.sequence, false));
        cache::insert(&whole_key, &stage);
        let pinned = self.units.all.iter().any(|unit| self.pins.contains_key(&unit.id));
        Ok(if pinned {
            self.stage(self.sequence, |requests, boxes| {
                self.adjusted(&stage, self.sequence, requests, boxes, true)
            })
        } else {
            stage
        })
    }

    /// The stages of the replay. There is at least one, and the last brings the picture up to date.
    fn steps(&self) -> Vec<Step> {
        let former = self.former.iter().map(|former| former.actions.start);
        let mut made: Vec<ActionRow> =
            self.site.relations.iter().map(|recorded| recorded.made).chain(former).collect();
        made.sort_unstable();
        let mut steps = vec![(self.tidied, false)];
        let (mut total, mut staged, mut reviewed) = (0, 0, 0);
        for together in made.chunk_by(|a, b| a == b) {
            let large = together.len() >= LARGE_ACTION.max(total / 10);
            total += together.len();
            if large || together[0] <= self.tidied {
                (steps, staged, reviewed) = (vec![(together[0].max(self.tidied), false)], total, total);
            } else if total - staged > staged / STAGE_FRACTION {
                let review = total >= reviewed + reviewed / 4 + 2;
                steps.push((together[0], review));
                (staged, reviewed) = (total, if review { total } else { reviewed });
            }
        }
        let last = steps[steps.len() - 1].0;
        if made.last() > Some(&last) || self.former.iter().any(|former| former.actions.end > last) {
            steps.push((ActionRow::MAX, false));
        }
        steps
    }

    fn links_until(&self, last: ActionRow) -> Vec<Link> {
        let present = self.site.relations.iter().take_while(|recorded| recorded.made <= last);
        let former = self.former.iter().filter(|former| former.actions.contains(&last));
        let mut links: Vec<(ActionRow, Link)> =
            present.map(|recorded| (recorded.made, recorded.link)).collect();
        links.extend(former.map(|former| (former.actions.start, former.link)));
        links.sort_by_key(|(made, link)| (*made, link.from, link.to));
        links.into_iter().map(|entry| entry.1).collect()
    }

    /// By ids, and without unrelated contexts, so that adding one of those does not make a stage unknown.
    fn hash_links(&self, links: &[Link], hasher: &mut DefaultHasher) {
        let unit = |unit: usize| {
            (self.units.all[unit].id, self.requests[unit].width.to_bits(), self.requests[unit].band)
        };
        for link in links {
            let ends = [link.from, link.to]
                .map(|end| (self.site.contexts[end].id, self.units.of_context[end].map(unit)));
            (ends, link.order, link.uncertain).hash(hasher);
        }
        (0..self.requests.len())
            .filter(|&index| self.requests[index].band.is_some())
            .for_each(|index| unit(index).hash(hasher));
    }

    fn next(&self, before: Option<&Stage>, sequence: &Sequence, review: bool) -> Arc<Stage> {
        self.stage(sequence, |requests, boxes| {
            let Some(before) = before.filter(|before| !before.layout.routes.is_empty()) else {
                return Layout::new(sequence, requests);
            };
            let adjusted = self.adjusted(before, sequence, requests, boxes, false);
            let fresh = (review && adjusted.crossings() > 0).then(|| Layout::new(sequence, requests));
            fresh.filter(|fresh| 3 * fresh.crossings() < 2 * adjusted.crossings()).unwrap_or(adjusted)
        })
    }

    fn stage(
        &self,
        sequence: &Sequence,
        lay_out: impl FnOnce(&[BoxRequest], &[Vec<usize>]) -> Layout,
    ) -> Arc<Stage> {
        let boxes = sequence.boxes();
        let requests: Vec<BoxRequest> = boxes.iter().map(|units| (self.request_of_box)(units)).collect();
        let box_of = self
            .units
            .all
            .iter()
            .enumerate()
            .map(|(index, unit)| (unit.id, sequence.box_of(index)))
            .collect();
        Arc::new(Stage { layout: lay_out(&requests, &boxes), box_of })
    }

    fn adjusted(
        &self,
        before: &Stage,
        sequence: &Sequence,
        requests: &[BoxRequest],
        boxes: &[Vec<usize>],
        pinned: bool,
    ) -> Layout {
        let change = |units: &Vec<usize>| {
            let ids = || units.iter().map(|&unit| &self.units.all[unit].id);
            let placed = |was: &usize| before.layout.boxes[*was].row.is_some();
            let was = ids().filter_map(|id| before.box_of.get(id).copied()).find(placed);
            Change { was, pin: ids().find_map(|id| self.pins.get(id).copied()).filter(|_| pinned) }
        };
        before.layout.adjusted(sequence, requests, &boxes.iter().map(change).collect::<Vec<_>>())
    }
}
