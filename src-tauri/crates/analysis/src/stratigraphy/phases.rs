//! The order of phases, as the relations between their members give it, and the relations that go against it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::Lists;
use super::link::Link;
use super::sequence::Sequence;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phasing {
    /// The phases, the latest first.
    pub order: Vec<usize>,
    /// Links between phased contexts, perhaps through unphased ones, that this order contradicts.
    pub against: Vec<Link>,
}

impl Sequence {
    /// Orders `phases` phases so that few relations contradict them. Where the relations leave a choice, they go by
    /// their numbers: the highest on top, unless most relations show that the site counts the other way.
    pub fn phasing(&self, phases: usize, phase_of: &[Option<usize>]) -> Phasing {
        let phased: Vec<Option<usize>> =
            phase_of.iter().enumerate().map(|(context, phase)| phase.and(Some(context))).collect();
        let between: Vec<(Link, Link)> = self
            .view(&phased)
            .into_iter()
            .filter_map(|seen| {
                Some((
                    seen.link,
                    Link { from: phase_of[seen.link.from]?, to: phase_of[seen.link.to]?, ..seen.link },
                ))
            })
            .filter(|(_, phases)| phases.from != phases.to)
            .collect();
        let mut ordering: Vec<Link> =
            between.iter().map(|pair| pair.1).filter(|link| !link.is_tie()).collect();
        let counts_down = 2 * ordering.iter().filter(|link| link.from < link.to).count() > ordering.len();
        // Among equally few links, the last are given up: let those be the ones against the numbering.
        ordering.sort_by_key(|link| (link.from < link.to) != counts_down);
        let sequence = Sequence::new(phases, ordering);

        let below = Lists::new(phases, sequence.relations().iter().map(|r| (r.later, r.earlier)));
        let mut waiting = vec![0; phases];
        sequence.relations().iter().for_each(|relation| waiting[relation.earlier] += 1);
        let entry = |phase: usize| (Reverse(if counts_down { phase } else { phases - phase }), phase);
        let mut ready: BinaryHeap<_> = (0..phases).filter(|&phase| waiting[phase] == 0).map(entry).collect();
        let (mut order, mut place) = (Vec::new(), vec![0; phases]);
        while let Some((_, phase)) = ready.pop() {
            place[phase] = order.len();
            order.push(phase);
            for &next in below.of(phase) {
                waiting[next] -= 1;
                ready.extend((waiting[next] == 0).then(|| entry(next)));
            }
        }
        let against =
            between.into_iter().filter(|(_, link)| link.is_tie() || place[link.from] > place[link.to]);
        Phasing { order, against: against.map(|pair| pair.0).collect() }
    }
}
