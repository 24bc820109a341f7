//! Recorded links made into a partial order: boxes of equal contexts, levels of contemporary boxes, and the
//! relations between boxes. No link is lost: each is drawn, implied by others, or set aside for a reason.

use super::graph::Classes;
use super::link::Link;
use super::loops::{Loop, loops};
use super::reduce::redundant;

/// All that is recorded about one box being later than another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub later: usize,
    pub earlier: usize,
    /// Whether all its links are.
    pub uncertain: bool,
    /// Whether other relations imply it, at least as certainly, so that it needs no line.
    pub redundant: bool,
    /// The links that state it, certain ones first.
    pub links: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Sequence {
    pub(super) links: Vec<Link>,
    /// For each link, whether it is part of the order.
    pub(super) kept: Vec<bool>,
    pub(super) boxes: Classes,
    /// Classes of boxes.
    pub(super) levels: Classes,
    relations: Vec<Relation>,
    loops: Vec<Loop>,
}

impl Sequence {
    /// Self-links, and the links that each loop offers for review, are left out of the order.
    pub fn new(contexts: usize, links: Vec<Link>) -> Self {
        let loops = loops(contexts, &links);
        let mut kept: Vec<bool> = links.iter().map(|link| link.from != link.to).collect();
        for &link in loops.iter().flat_map(|one| &one.review) {
            kept[link] = false;
        }
        let sound = || links.iter().enumerate().filter(|(index, _)| kept[*index]);
        let boxes =
            Classes::joining(contexts, sound().filter(|(_, l)| l.merges()).map(|(_, l)| (l.from, l.to)));
        let ends = |link: &Link| (boxes.of[link.from], boxes.of[link.to]);
        let levels = Classes::joining(boxes.count, sound().filter(|(_, l)| l.is_tie()).map(|(_, l)| ends(l)));

        let mut stated: Vec<_> =
            sound().filter(|(_, l)| !l.is_tie()).map(|(index, l)| (ends(l), l.uncertain, index)).collect();
        stated.sort_unstable();
        let mut relations: Vec<Relation> = stated
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| {
                let ((later, earlier), uncertain, _) = same[0];
                let links = same.iter().map(|link| link.2).collect();
                Relation { later, earlier, uncertain, redundant: false, links }
            })
            .collect();
        mark_redundant(boxes.count, relations.iter_mut().collect());
        if relations.iter().any(|relation| relation.uncertain) {
            // A doubtful path must not hide a certain relation.
            mark_redundant(boxes.count, relations.iter_mut().filter(|r| !r.uncertain).collect());
        }
        Self { links, kept, boxes, levels, relations, loops }
    }

    pub fn contexts(&self) -> usize {
        self.boxes.of.len()
    }

    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// Boxes are numbered in the order of their first context.
    pub fn box_of(&self, context: usize) -> usize {
        self.boxes.of[context]
    }

    /// The contexts in each box.
    pub fn boxes(&self) -> Vec<Vec<usize>> {
        let members = self.boxes.members();
        (0..self.boxes.count).map(|index| members.of(index).to_vec()).collect()
    }

    /// Sorted by later and then by earlier box.
    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    pub fn loops(&self) -> &[Loop] {
        &self.loops
    }

    pub(super) fn kept_links(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().zip(&self.kept).filter(|(_, kept)| **kept).map(|(link, _)| link)
    }
}

fn mark_redundant(boxes: usize, relations: Vec<&mut Relation>) {
    let arcs: Vec<(usize, usize)> = relations.iter().map(|r| (r.later, r.earlier)).collect();
    for (relation, implied) in relations.into_iter().zip(redundant(boxes, &arcs)) {
        relation.redundant = implied;
    }
}
