//! Edge concentration: the relations are divided into nets, each drawn as one connected figure of lines.
//!
//! A net is complete bipartite: every one of its upper boxes is later than every one of its lower boxes. Nets meet
//! nothing but boxes, and each at a port of its own. So however a reader wanders along a net, it cannot suggest an
//! order that was not recorded.

use std::collections::{BinaryHeap, HashMap};

use super::Task;
use crate::stratigraphy::graph::Lists;

/// Boxes with more lines than this above them are passed over in the search for partners, which is quadratic.
const BUSY: usize = 400;

pub(super) struct Net {
    pub uncertain: bool,
    /// Indices into the sequence's relations.
    pub relations: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Line {
    relation: usize,
    later: usize,
    earlier: usize,
    /// How many rows it passes.
    passes: usize,
}

pub(super) fn gather(task: &Task, row_of: &[Option<usize>]) -> Vec<Net> {
    let row = |of_box: usize| row_of[of_box].unwrap_or(0);
    let mut nets = Vec::new();
    for uncertain in [false, true] {
        let lines: Vec<Line> = task
            .lines()
            .filter(|(_, relation)| relation.uncertain == uncertain)
            .map(|(relation, r)| {
                let passes = row(r.earlier) - row(r.later) - 1;
                Line { relation, later: r.later, earlier: r.earlier, passes }
            })
            .collect();
        let mut cover = Cover {
            below: Lists::new(
                row_of.len(),
                lines.iter().enumerate().map(|(index, line)| (line.later, index)),
            ),
            above: Lists::new(
                row_of.len(),
                lines.iter().enumerate().map(|(index, line)| (line.earlier, index)),
            ),
            taken: vec![false; lines.len()],
            lines,
            found: Vec::new(),
        };
        cover.bicliques();
        cover.stars();
        nets.extend(cover.found.into_iter().map(|relations| Net { uncertain, relations }));
    }
    nets
}

struct Cover {
    lines: Vec<Line>,
    below: Lists<usize>,
    above: Lists<usize>,
    taken: Vec<bool>,
    found: Vec<Vec<usize>>,
}

impl Cover {
    fn free<'a>(&'a self, lines: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
        lines.iter().copied().filter(|&line| !self.taken[line])
    }

    fn take(&mut self, lines: Vec<usize>) {
        lines.iter().for_each(|&line| self.taken[line] = true);
        self.found.push(lines.into_iter().map(|line| self.lines[line].relation).collect());
    }

    /// Sets of at least two boxes that all lie over the same two or more, greedily, busiest box first.
    fn bicliques(&mut self) {
        let mut uppers: Vec<usize> =
            (0..self.below.nodes()).filter(|&b| self.below.of(b).len() > 1).collect();
        uppers.sort_by_key(|&upper| std::cmp::Reverse(self.below.of(upper).len()));
        for upper in uppers {
            while let Some(lines) = self.biclique_from(upper) {
                self.take(lines);
            }
        }
    }

    fn biclique_from(&self, upper: usize) -> Option<Vec<usize>> {
        let mut shared: HashMap<usize, Vec<usize>> = HashMap::new();
        let mut busy = Vec::new();
        for lower in self.free(self.below.of(upper)).map(|line| self.lines[line].earlier) {
            if self.above.of(lower).len() > BUSY && busy.len() > 1 {
                continue;
            }
            busy.extend((self.above.of(lower).len() > BUSY).then_some(lower));
            for other in self.free(self.above.of(lower)).map(|line| self.lines[line].later) {
                shared.entry(other).or_default().push(lower);
            }
        }
        let partners = shared.iter().filter(|(other, lowers)| **other != upper && lowers.len() > 1);
        let (&partner, some) = partners.max_by_key(|(other, lowers)| (lowers.len(), **other))?;
        let line = |from: usize, to: usize| {
            let lines = self.below.of(from);
            let place = lines.binary_search_by_key(&to, |&line| self.lines[line].earlier).ok()?;
            Some(lines[place]).filter(|&line| !self.taken[line])
        };
        let lowers = self.free(self.below.of(upper)).map(|line| self.lines[line].earlier);
        let lowers: Vec<usize> = lowers.filter(|&lower| line(partner, lower).is_some()).collect();
        let others = self.free(self.above.of(some[0])).map(|line| self.lines[line].later);
        let to_all = |from: usize| lowers.iter().map(|&to| line(from, to)).collect::<Option<Vec<usize>>>();
        Some(others.filter_map(to_all).flatten().collect())
    }

    /// The rest become stars: one box with all that is still free above it, or below it. The star whose shared
    /// trunk saves most line goes first.
    fn stars(&mut self) {
        let mut queue: BinaryHeap<(usize, usize)> =
            (0..self.below.nodes() * 2).map(|star| (self.saving(star), star)).collect();
        while let Some((noted, star)) = queue.pop() {
            let saving = self.saving(star);
            if saving == noted && saving > 0 {
                self.take(self.free(self.rays(star)).collect());
            } else if saving > 0 {
                queue.push((saving, star));
            }
        }
    }

    fn rays(&self, star: usize) -> &[usize] {
        if star % 2 == 1 { self.below.of(star / 2) } else { self.above.of(star / 2) }
    }

    fn saving(&self, star: usize) -> usize {
        let passes = || self.free(self.rays(star)).map(|line| self.lines[line].passes);
        passes().sum::<usize>() - passes().max().unwrap_or(0) + passes().count()
    }
}
