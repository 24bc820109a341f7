//! The check of one new relation, by breadth-first search for the shortest chain that says otherwise.

use super::graph::{Lists, steps_down};
use super::link::{Link, Step};

/// The shortest chain of `links` that contradicts `new`, read from its latest context downwards, or `None` if
/// `new` closes no loop. Chains pass through equal and contemporary contexts, and through uncertain links.
///
/// A context cannot be related to itself: that gives an empty chain. Loops that `links` already hold do not count
/// against `new`.
pub fn contradiction(contexts: usize, links: &[Link], new: Link) -> Option<Vec<Step>> {
    if new.from == new.to {
        return Some(Vec::new());
    }
    Search::new(contexts, links).against(new, |_| true)
}

/// Repeated searches in one graph, each costing only what it visits.
pub(super) struct Search<'a> {
    links: &'a [Link],
    down: Lists<Step>,
    reached_by: Vec<Option<Step>>,
    /// Steps looked at so far, by which callers bound their effort.
    pub work: usize,
}

impl<'a> Search<'a> {
    pub fn new(contexts: usize, links: &'a [Link]) -> Self {
        Self { links, down: steps_down(contexts, links, |_| true), reached_by: vec![None; contexts], work: 0 }
    }

    /// The shortest chain of usable links that contradicts `link`.
    pub fn against(&mut self, link: Link, usable: impl Fn(usize) -> bool) -> Option<Vec<Step>> {
        if !link.is_tie() {
            return self.path(link.to, link.from, &usable);
        }
        let links = self.links;
        if self.path(link.from, link.to, |index| usable(index) && links[index].is_tie()).is_some() {
            return None;
        }
        let both = [self.path(link.from, link.to, &usable), self.path(link.to, link.from, &usable)];
        both.into_iter().flatten().min_by_key(Vec::len)
    }

    fn path(&mut self, start: usize, goal: usize, usable: impl Fn(usize) -> bool) -> Option<Vec<Step>> {
        let mut queue = vec![start];
        let mut done = 0;
        while done < queue.len() && self.reached_by[goal].is_none() {
            let steps = self.down.of(queue[done]);
            self.work += steps.len() + 1;
            for &step in steps {
                if step.to != start && self.reached_by[step.to].is_none() && usable(step.link) {
                    self.reached_by[step.to] = Some(step);
                    queue.push(step.to);
                }
            }
            done += 1;
        }
        let mut chain: Vec<Step> =
            std::iter::successors(self.reached_by[goal], |step| self.reached_by[step.from]).collect();
        chain.reverse();
        for context in queue {
            self.reached_by[context] = None;
        }
        (!chain.is_empty()).then_some(chain)
    }
}
