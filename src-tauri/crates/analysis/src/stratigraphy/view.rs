//! Parts and summaries of a sequence: what lies around a context, and the order that is left when contexts are
//! hidden or drawn as one.

use std::collections::{HashSet, VecDeque};

use super::graph::{Classes, Lists};
use super::link::{Link, Order};
use super::sequence::Sequence;

/// A link between the units of a view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ViewLink {
    pub link: Link,
    /// The recorded link, or `None` where the order passes through hidden contexts.
    pub recorded: Option<usize>,
}

impl Sequence {
    /// For each context, whether it lies within `above` lines over `context` or `below` lines under it.
    /// Contemporary contexts come along at no cost.
    pub fn around(&self, context: usize, above: usize, below: usize) -> Vec<bool> {
        let level = |of_box: usize| self.levels.of[of_box];
        let arcs =
            || self.relations().iter().filter(|r| !r.redundant).map(|r| (level(r.later), level(r.earlier)));
        let mut near = vec![false; self.levels.count];
        let up = Lists::new(self.levels.count, arcs().map(|(later, earlier)| (earlier, later)));
        for (next, reach) in [(up, above), (Lists::new(self.levels.count, arcs()), below)] {
            let mut queue = VecDeque::from([(level(self.box_of(context)), 0)]);
            near[queue[0].0] = true;
            while let Some((at, distance)) = queue.pop_front() {
                for &other in next.of(at).iter().filter(|_| distance < reach) {
                    if !std::mem::replace(&mut near[other], true) {
                        queue.push_back((other, distance + 1));
                    }
                }
            }
        }
        self.boxes.of.iter().map(|&of_box| near[level(of_box)]).collect()
    }

    /// The links among units, where `unit_of` gives each context's unit, or `None` to hide it. The order that
    /// passes through hidden contexts is kept. Units of several contexts may interleave, which makes loops.
    pub fn view(&self, unit_of: &[Option<usize>]) -> Vec<ViewLink> {
        let mut sizes = vec![0usize; unit_of.iter().flatten().max().map_or(0, |last| last + 1)];
        unit_of.iter().flatten().for_each(|&unit| sizes[unit] += 1);
        let mut links = Vec::new();
        let mut seen = HashSet::new();
        let mut add = |mut link: Link, recorded: Option<usize>| {
            // A group is more than the one member that equals something outside it.
            if link.order == Order::Same && sizes[link.from].max(sizes[link.to]) > 1 {
                link.order = Order::Contemporary;
            }
            if link.from != link.to && (seen.insert(link) || recorded.is_some()) {
                links.push(ViewLink { link, recorded });
            }
        };
        for (index, link) in self.links.iter().enumerate().filter(|(index, _)| self.kept[*index]) {
            if let (Some(from), Some(to)) = (unit_of[link.from], unit_of[link.to]) {
                add(Link { from, to, ..*link }, Some(index));
            }
        }
        self.ties_through_hidden(unit_of, |link| add(link, None));
        self.order_through_hidden(unit_of, |link| add(link, None));
        links
    }

    fn ties_through_hidden(&self, unit_of: &[Option<usize>], mut add: impl FnMut(Link)) {
        let kinds = [(Order::Same, false), (Order::Contemporary, false), (Order::Contemporary, true)];
        for (order, uncertain) in kinds {
            let ties = self.kept_links().filter(|link| match order {
                Order::Same => link.merges(),
                _ => link.is_tie() && (uncertain || !link.uncertain),
            });
            let members = Classes::joining(self.contexts(), ties.map(|link| (link.from, link.to))).members();
            for class in (0..members.nodes()).map(|class| members.of(class)) {
                let shown: Vec<usize> = class.iter().filter_map(|&context| unit_of[context]).collect();
                if shown.len() < class.len() {
                    shown
                        .windows(2)
                        .for_each(|pair| add(Link { from: pair[0], to: pair[1], order, uncertain }));
                }
            }
        }
    }

    fn order_through_hidden(&self, unit_of: &[Option<usize>], mut add: impl FnMut(Link)) {
        let shown =
            unit_of.iter().enumerate().filter_map(|(context, unit)| Some((self.box_of(context), (*unit)?)));
        let units = Lists::new(self.boxes.count, shown);
        let lines = self.relations().iter().filter(|relation| !relation.redundant);
        let below = Lists::new(self.boxes.count, lines.map(|r| (r.later, (r.earlier, r.uncertain))));
        let mut reached_from = vec![usize::MAX; self.boxes.count];
        for start in 0..self.boxes.count {
            let Some(&from) = units.of(start).first() else { continue };
            // Certain paths go to the front, so that a box is reached by a doubtful one only if there is no other.
            let mut queue = VecDeque::from([(start, false)]);
            while let Some((at, uncertain)) = queue.pop_front() {
                if std::mem::replace(&mut reached_from[at], start) == start {
                    continue;
                }
                if let Some(&to) = units.of(at).first().filter(|_| at != start) {
                    add(Link { from, to, order: Order::Later, uncertain });
                    continue;
                }
                for &(next, doubtful) in below.of(at) {
                    if uncertain || doubtful {
                        queue.push_back((next, true));
                    } else {
                        queue.push_front((next, false));
                    }
                }
            }
        }
    }
}
