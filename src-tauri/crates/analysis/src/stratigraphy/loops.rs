//! The check of a whole site: its loops, and the fewest links whose removal undoes them.
//!
//! The fewest links are a minimum feedback set, which is NP-hard to find. A greedy answer (after Eades, Lin and
//! Smyth) is improved by exhaustive search for as long as a fixed amount of work allows.

use std::collections::BinaryHeap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::chain::Search;
use super::graph::{Classes, Lists};
use super::link::{Link, Step};

/// Search steps allowed for one tangle, and for each of its links if that is less.
const WORK: usize = 30_000_000;
const WORK_PER_LINK: usize = 20_000;
const MOST_CHAINS: usize = 100;

/// Contexts of which each is recorded as both later and earlier than the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    /// All that are caught in it, those of the shortest chain first and in its order.
    pub contexts: Vec<usize>,
    /// Links without which no loop is left. Among equals, uncertain and then recent links are chosen.
    pub review: Vec<usize>,
    /// Whether it is proven that no fewer links will do.
    pub fewest: bool,
    /// The shortest closed chain through each link to review (the first hundred), shortest first.
    /// Each ends with that link.
    pub chains: Vec<Vec<Step>>,
}

/// Every loop among `links`, which are taken to be in the order of their recording. Self-links are passed over.
pub fn loops(contexts: usize, links: &[Link]) -> Vec<Loop> {
    let mut graph = DiGraph::<(), (), usize>::with_capacity(contexts, links.len());
    for _ in 0..contexts {
        graph.add_node(());
    }
    for link in links {
        graph.add_edge(NodeIndex::new(link.from), NodeIndex::new(link.to), ());
        if link.is_tie() {
            graph.add_edge(NodeIndex::new(link.to), NodeIndex::new(link.from), ());
        }
    }
    let mut tangles = kosaraju_scc(&graph);
    tangles.retain(|members| members.len() > 1);
    tangles.iter_mut().for_each(|members| members.sort_unstable());
    tangles.sort_unstable();

    let mut home = vec![None; contexts];
    for (tangle, members) in tangles.iter().enumerate() {
        for (place, member) in members.iter().enumerate() {
            home[member.index()] = Some((tangle, place));
        }
    }
    let inner = links.iter().enumerate().filter_map(|(index, link)| {
        let ((tangle, from), (other, to)) = (home[link.from]?, home[link.to]?);
        (tangle == other && from != to).then_some((tangle, (index, Link { from, to, ..*link })))
    });
    let inner = Lists::new(tangles.len(), inner);

    let mut found = Vec::new();
    for (tangle, members) in tangles.iter().enumerate() {
        let (indices, local): (Vec<usize>, Vec<Link>) = inner.of(tangle).iter().copied().unzip();
        if local.iter().all(Link::is_tie) {
            continue;
        }
        let mut one = untangle(members.len(), &local);
        one.contexts.iter_mut().for_each(|context| *context = members[*context].index());
        one.review.iter_mut().for_each(|link| *link = indices[*link]);
        for step in one.chains.iter_mut().flatten() {
            let (from, to) = (members[step.from].index(), members[step.to].index());
            *step = Step { link: indices[step.link], from, to };
        }
        found.push(one);
    }
    found
}

fn untangle(contexts: usize, links: &[Link]) -> Loop {
    let mut solver = Solver {
        links,
        search: Search::new(contexts, links),
        removed: vec![false; links.len()],
        suspects: backward_links(contexts, links),
        limit: WORK.min(WORK_PER_LINK * links.len()),
    };
    let mut review = solver.needed_suspects();
    let mut fewest = false;
    for size in 1..=review.len() {
        if solver.remove(size) {
            review = (0..links.len()).filter(|&link| solver.removed[link]).collect();
            fewest = true;
        }
        if fewest || solver.search.work > solver.limit {
            fewest |= size == review.len();
            break;
        }
    }

    let mut chains: Vec<Vec<Step>> = Vec::new();
    for &link in review.iter().take(MOST_CHAINS) {
        let usable = |other| !links[link].is_tie() || review.binary_search(&other).is_err();
        chains.extend(solver.search.against(links[link], usable).map(|chain| close(chain, link)));
    }
    chains.sort_by_key(Vec::len);
    let mut ordered: Vec<usize> = chains.iter().take(1).flatten().map(|step| step.from).collect();
    let mut listed = vec![false; contexts];
    ordered.iter().for_each(|&context| listed[context] = true);
    ordered.extend((0..contexts).filter(|&context| !listed[context]));
    Loop { contexts: ordered, review, fewest, chains }
}

fn close(mut chain: Vec<Step>, link: usize) -> Vec<Step> {
    chain.push(Step { link, from: chain[chain.len() - 1].to, to: chain[0].from });
    chain
}

struct Solver<'a> {
    links: &'a [Link],
    search: Search<'a>,
    removed: Vec<bool>,
    /// Every loop passes through one of these.
    suspects: Vec<usize>,
    limit: usize,
}

impl Solver<'_> {
    /// Gives back each suspect that closes no loop, and returns the others.
    fn needed_suspects(&mut self) -> Vec<usize> {
        let mut removed = vec![false; self.links.len()];
        self.suspects.iter().for_each(|&link| removed[link] = true);
        self.suspects.retain(|&link| {
            removed[link] = self.search.work > self.limit
                || self.search.against(self.links[link], |other| !removed[other]).is_some();
            removed[link]
        });
        self.suspects.clone()
    }

    /// Tries to undo all loops by removing `allowed` more links. One of them must lie on any given loop.
    /// The work limit keeps the recursion shallow: each level at least doubles the work.
    fn remove(&mut self, allowed: usize) -> bool {
        let mut shortest: Option<Vec<Step>> = None;
        for &link in self.suspects.iter().filter(|&&link| !self.removed[link]) {
            if self.search.work > self.limit {
                return false;
            }
            if let Some(chain) = self.search.against(self.links[link], |other| !self.removed[other]) {
                if allowed == 0 {
                    return false;
                }
                if shortest.as_ref().is_none_or(|known| chain.len() + 1 < known.len()) {
                    shortest = Some(close(chain, link));
                }
            }
        }
        let Some(mut chain) = shortest else { return true };
        chain.sort_by_key(|step| std::cmp::Reverse((self.links[step.link].uncertain, step.link)));
        for step in chain {
            self.removed[step.link] = true;
            if self.remove(allowed - 1) {
                return true;
            }
            self.removed[step.link] = false;
        }
        false
    }
}

/// Puts the levels in a row so that few links point backwards, and returns those that do.
fn backward_links(contexts: usize, links: &[Link]) -> Vec<usize> {
    let levels = Classes::joining(contexts, links.iter().filter(|l| l.is_tie()).map(|l| (l.from, l.to)));
    let arcs = || {
        let later = links.iter().filter(|link| !link.is_tie());
        later.map(|link| (levels.of[link.from], levels.of[link.to])).filter(|(from, to)| from != to)
    };
    let below = Lists::new(levels.count, arcs());
    let above = Lists::new(levels.count, arcs().map(|(from, to)| (to, from)));
    let mut degrees: Vec<(i64, i64)> =
        (0..levels.count).map(|level| (above.of(level).len() as i64, below.of(level).len() as i64)).collect();
    let urgency = |(ins, outs): (i64, i64)| if ins == 0 || outs == 0 { i64::MAX } else { outs - ins };
    let mut queue: BinaryHeap<(i64, usize)> = degrees.iter().map(|&d| urgency(d)).zip(0..).collect();
    let mut place = vec![None; levels.count];
    let (mut front, mut back) = (0, levels.count);
    while let Some((noted, level)) = queue.pop() {
        if place[level].is_some() || noted != urgency(degrees[level]) {
            continue;
        }
        if degrees[level].1 == 0 {
            back -= 1;
            place[level] = Some(back);
        } else {
            place[level] = Some(front);
            front += 1;
        }
        for &next in below.of(level) {
            degrees[next].0 -= 1;
            queue.push((urgency(degrees[next]), next));
        }
        for &next in above.of(level) {
            degrees[next].1 -= 1;
            queue.push((urgency(degrees[next]), next));
        }
    }
    let backward = |link: &Link| !link.is_tie() && place[levels.of[link.from]] >= place[levels.of[link.to]];
    (0..links.len()).filter(|&index| backward(&links[index])).collect()
}
