//! Small graph tools. None of them recurses, so the depth of a site is no limit.

use petgraph::unionfind::UnionFind;

use super::link::{Link, Step};

/// A list of items for each node, in one allocation.
#[derive(Clone)]
pub(super) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Each node's items keep the order in which they are given.
    pub fn new(nodes: usize, entries: impl IntoIterator<Item = (usize, T)>) -> Self {
        let entries: Vec<(usize, T)> = entries.into_iter().collect();
        let mut starts = vec![0u32; nodes + 1];
        for &(node, _) in &entries {
            starts[node + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut next = starts.clone();
        let mut items: Vec<T> = entries.iter().map(|entry| entry.1).collect();
        for (node, item) in entries {
            items[next[node] as usize] = item;
            next[node] += 1;
        }
        Self { starts, items }
    }

    #[inline]
    pub fn of(&self, node: usize) -> &[T] {
        &self.items[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }
}

/// The steps that lead down or sideways from each context, by the links that `keep` accepts.
pub(super) fn steps_down(contexts: usize, links: &[Link], keep: impl Fn(usize) -> bool) -> Lists<Step> {
    Lists::new(contexts, steps(links, keep).map(|step| (step.from, step)))
}

/// The same steps, listed at their lower end.
pub(super) fn steps_up(contexts: usize, links: &[Link], keep: impl Fn(usize) -> bool) -> Lists<Step> {
    Lists::new(contexts, steps(links, keep).map(|step| (step.to, step)))
}

fn steps(links: &[Link], keep: impl Fn(usize) -> bool) -> impl Iterator<Item = Step> {
    links.iter().enumerate().filter(move |(index, link)| link.from != link.to && keep(*index)).flat_map(
        |(index, link)| {
            let back = link.is_tie().then_some(Step { link: index, from: link.to, to: link.from });
            std::iter::once(Step { link: index, from: link.from, to: link.to }).chain(back)
        },
    )
}

/// A partition of nodes, with classes numbered in the order of their first member.
#[derive(Clone, Debug, Default)]
pub(super) struct Classes {
    pub of: Vec<usize>,
    pub count: usize,
}

impl Classes {
    pub fn joining(nodes: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut sets = UnionFind::<usize>::new(nodes);
        for (a, b) in pairs {
            sets.union(a, b);
        }
        let mut numbers = vec![usize::MAX; nodes];
        let mut count = 0;
        let mut of = sets.into_labeling();
        for root in &mut of {
            if numbers[*root] == usize::MAX {
                numbers[*root] = count;
                count += 1;
            }
            *root = numbers[*root];
        }
        Self { of, count }
    }

    pub fn members(&self) -> Lists<usize> {
        Lists::new(self.count, self.of.iter().enumerate().map(|(node, &class)| (class, node)))
    }
}

/// The nodes of an acyclic graph, each before all that it points to.
pub(super) fn topological_order(below: &Lists<usize>) -> Vec<usize> {
    let mut waiting = vec![0u32; below.nodes()];
    for &node in &below.items {
        waiting[node] += 1;
    }
    let mut order: Vec<usize> = (0..below.nodes()).filter(|&node| waiting[node] == 0).collect();
    let mut done = 0;
    while let Some(&node) = order.get(done) {
        done += 1;
        for &next in below.of(node) {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                order.push(next);
            }
        }
    }
    order
}
