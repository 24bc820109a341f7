//! Which boxes get a sign as contemporary, or as perhaps the same. A sign stands for one recorded relation.

use std::collections::{BTreeMap, HashMap};

use sherd_analysis::stratigraphy::Order;
use sherd_figures::harris::MatrixLink;

use super::picture::Picture;

#[derive(Default)]
pub(super) struct Ties {
    pub contemporary: Vec<MatrixLink>,
    pub perhaps_same: Vec<MatrixLink>,
    /// Relations of one context inside a group's box. A sign would claim them for the whole group.
    pub within_groups: Vec<String>,
}

impl Ties {
    pub fn of(picture: &Picture) -> Self {
        let (site, placed, mut ties) = (&picture.site, &picture.layout().boxes, Self::default());
        let is_group = |context: usize| {
            picture.units.of_context[context].is_some_and(|unit| picture.units.all[unit].contexts.len() > 1)
        };
        // A hidden context is stood in for by one that is the same as it.
        let shown: HashMap<usize, usize> = (0..site.contexts.len())
            .filter(|&context| picture.box_of(context).is_some() && !is_group(context))
            .map(|context| (site.sequence.box_of(context), context))
            .collect();
        let stand_in = |context: usize| match picture.box_of(context) {
            Some(_) => Some(context),
            None => shown.get(&site.sequence.box_of(context)).copied(),
        };
        let closers: Vec<_> = site.loop_closers().map(|recorded| recorded.id).collect();
        // Of several relations between two boxes, a certain one is shown first, and then "perhaps the same".
        let mut pairs = BTreeMap::new();
        for recorded in site.relations.iter().filter(|one| one.link.is_tie() && !closers.contains(&one.id)) {
            let link = recorded.link;
            let Some(ends) = stand_in(link.from).zip(stand_in(link.to)).map(<[usize; 2]>::from) else {
                continue;
            };
            let [Some(one), Some(other)] = ends.map(|context| picture.box_of(context)) else { continue };
            if one == other {
                continue;
            } else if ends.into_iter().any(is_group) || placed[one].row != placed[other].row {
                ties.within_groups.push(site.sentence(recorded));
                continue;
            }
            let pair = if placed[one].x < placed[other].x { (one, other) } else { (other, one) };
            let sign = (link.uncertain, link.order != Order::Same);
            pairs.entry(pair).and_modify(|known| *known = sign.min(*known)).or_insert(sign);
        }
        for ((left, right), (uncertain, contemporary)) in pairs {
            let signs = if contemporary { &mut ties.contemporary } else { &mut ties.perhaps_same };
            signs.push(MatrixLink(left, right, uncertain));
        }
        ties
    }
}
