//! Random sites, and the order of a site by Floyd and Warshall.

use fastrand::Rng;
use sherd_analysis::stratigraphy::{Link, Order};

/// Links of every kind among `contexts`. Unless `sound`, they may contradict each other.
pub fn random_links(random: &mut Rng, contexts: usize, count: usize, sound: bool) -> Vec<Link> {
    let depth: Vec<usize> = (0..contexts).map(|_| random.usize(0..2 + contexts / 3)).collect();
    let link = |_| {
        let (mut from, mut to) = (random.usize(0..contexts), random.usize(0..contexts));
        let tie = if sound { depth[from] == depth[to] } else { random.u8(0..5) == 0 };
        if sound && depth[from] > depth[to] {
            (from, to) = (to, from);
        }
        let order = if tie { [Order::Same, Order::Contemporary][random.usize(0..2)] } else { Order::Later };
        Link { from, to, order, uncertain: random.u8(0..8) == 0 }
    };
    (0..count).map(link).collect()
}

/// For each pair: `None` if nothing leads from the first down to the second, `Some(false)` if only ties do, and
/// `Some(true)` if the first is later.
pub fn closure(contexts: usize, links: impl IntoIterator<Item = Link>) -> Vec<Vec<Option<bool>>> {
    let mut reach = vec![vec![None; contexts]; contexts];
    for link in links.into_iter().filter(|link| link.from != link.to) {
        reach[link.from][link.to] = reach[link.from][link.to].max(Some(!link.is_tie()));
        if link.is_tie() {
            reach[link.to][link.from] = reach[link.to][link.from].max(Some(false));
        }
    }
    for via in 0..contexts {
        for from in 0..contexts {
            for to in 0..contexts {
                let through = reach[from][via].zip(reach[via][to]).map(|(a, b)| a || b);
                reach[from][to] = reach[from][to].max(through);
            }
        }
    }
    reach
}

pub fn has_loop(contexts: usize, links: impl IntoIterator<Item = Link>) -> bool {
    closure(contexts, links).iter().enumerate().any(|(context, row)| row[context] == Some(true))
}

pub fn later(from: usize, to: usize) -> Link {
    Link::new(from, Order::Later, to)
}
