use fastrand::Rng;
use sherd_analysis::stratigraphy::{Bound, Link, Order, Relation, Sequence, Span, Step, contradiction};

use crate::sites::{closure, has_loop, later, random_links};

fn assert_walkable(chain: &[Step], links: &[Link]) {
    assert!(chain.windows(2).all(|pair| pair[0].to == pair[1].from));
    for step in chain {
        let link = links[step.link];
        let turned = link.is_tie() && (link.to, link.from) == (step.from, step.to);
        assert!(turned || (link.from, link.to) == (step.from, step.to));
    }
}

#[test]
fn a_link_is_refused_exactly_when_it_closes_a_loop() {
    let mut random = Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..600 {
        let links = random_links(&mut random, 9, 12, true);
        let new = random_links(&mut random, 9, 1, false)[0];
        let chain = contradiction(9, &links, new);
        assert_eq!(chain.is_some(), new.from == new.to || has_loop(9, links.iter().copied().chain([new])));
        if let Some(chain) = chain.filter(|chain| !chain.is_empty()) {
            assert_walkable(&chain, &links);
            assert!(has_loop(9, chain.iter().map(|step| links[step.link]).chain([new])));
            refused += 1;
        }
    }
    assert!(refused > 100);
}

#[test]
fn the_chain_is_the_shortest_and_passes_through_contemporaries() {
    let links = [
        later(0, 1),
        later(1, 2),
        later(2, 3),
        later(3, 4),
        Link::new(5, Order::Contemporary, 0),
        later(5, 4),
    ];
    let chain = contradiction(6, &links, later(4, 0)).unwrap();
    assert_eq!(chain, [Step { link: 4, from: 0, to: 5 }, Step { link: 5, from: 5, to: 4 }]);
}

#[test]
fn the_links_to_review_are_the_fewest_that_undo_every_loop() {
    let mut random = Rng::with_seed(2);
    for _ in 0..150 {
        let links = random_links(&mut random, 6, 10, false);
        let sequence = Sequence::new(6, links.clone());
        let sound_without =
            |mask: u32| !has_loop(6, (0..10).filter(|i| mask >> i & 1 == 0).map(|i| links[i]));
        let review: u32 = sequence.loops().iter().flat_map(|one| &one.review).map(|link| 1 << link).sum();
        assert!(sound_without(review));
        assert!(!(0..1024u32).any(|mask| mask.count_ones() < review.count_ones() && sound_without(mask)));
        for one in sequence.loops() {
            assert!(one.fewest);
            assert_eq!(one.chains.len(), one.review.len());
            for chain in &one.chains {
                assert_walkable(chain, &links);
                assert!(has_loop(6, chain.iter().map(|step| links[step.link])));
            }
        }
    }
}

#[test]
fn an_uncertain_link_is_the_first_suspect() {
    let links = vec![later(0, 1), Link { uncertain: true, ..later(1, 2) }, later(2, 0)];
    assert_eq!(Sequence::new(3, links).loops()[0].review, [1]);
}

#[test]
fn a_hopeless_tangle_is_still_undone() {
    let links = random_links(&mut Rng::with_seed(3), 120, 500, false);
    let sequence = Sequence::new(120, links.clone());
    let review: Vec<usize> = sequence.loops().iter().flat_map(|one| one.review.clone()).collect();
    assert!(!sequence.loops()[0].fewest);
    assert!(!has_loop(120, (0..500).filter(|link| !review.contains(link)).map(|link| links[link])));
}

#[test]
fn reduction_keeps_reachability_and_certainty_and_leaves_nothing_spare() {
    let mut random = Rng::with_seed(4);
    for round in 0..120 {
        let sequence = Sequence::new(16, random_links(&mut random, 16, 10 + round, true));
        let reach = |keep: &dyn Fn(&Relation) -> bool| {
            closure(16, sequence.relations().iter().filter(|r| keep(r)).map(|r| later(r.later, r.earlier)))
        };
        assert_eq!(reach(&|r| !r.redundant), reach(&|_| true));
        assert_eq!(reach(&|r| !r.redundant && !r.uncertain), reach(&|r| !r.uncertain));
        for kept in sequence.relations().iter().filter(|r| !r.redundant) {
            assert_eq!(
                reach(&|r| r != kept && (kept.uncertain || !r.uncertain))[kept.later][kept.earlier],
                None
            );
        }
        let stated: usize = sequence.relations().iter().map(|relation| relation.links.len()).sum();
        assert_eq!(stated, sequence.links().iter().filter(|link| !link.is_tie()).count());
    }
}

#[test]
fn a_very_deep_site_reduces_to_its_chain_and_a_very_long_loop_is_found() {
    const DEPTH: usize = 30_000;
    let skips = |by: usize| (0..DEPTH - by).map(move |context| later(context, context + by));
    let sequence = Sequence::new(DEPTH, skips(5000).chain(skips(2)).chain(skips(1)).collect());
    assert!(sequence.relations().iter().all(|r| r.redundant == (r.earlier > r.later + 1)));
    let ring = Sequence::new(DEPTH, skips(1).chain([later(DEPTH - 1, 0)]).collect());
    assert_eq!((ring.loops()[0].chains[0].len(), &ring.loops()[0].review[..]), (DEPTH, &[DEPTH - 1][..]));
}

#[test]
fn a_view_keeps_the_order_through_hidden_contexts() {
    let mut random = Rng::with_seed(5);
    for _ in 0..300 {
        let mut links = random_links(&mut random, 12, 20, true);
        links.retain(|link| link.order == Order::Later || (link.order == Order::Same && !link.uncertain));
        let unit_of: Vec<Option<usize>> = (0..12).map(|context| random.bool().then_some(context)).collect();
        let view = Sequence::new(12, links.clone()).view(&unit_of);
        for certain_only in [false, true] {
            let counts = |link: &Link| !(certain_only && link.uncertain);
            let whole = closure(12, links.iter().copied().filter(counts));
            let part = closure(12, view.iter().map(|seen| seen.link).filter(counts));
            for &a in unit_of.iter().flatten() {
                assert!(unit_of.iter().flatten().all(|&b| a == b || whole[a][b] == part[a][b]));
            }
        }
    }
}

#[test]
fn a_neighbourhood_reaches_as_far_as_asked() {
    let sequence = Sequence::new(6, vec![later(0, 1), later(1, 2), later(2, 3), later(3, 4), later(1, 5)]);
    assert_eq!(sequence.around(2, 1, 1), [false, true, true, true, false, false]);
    assert_eq!(sequence.around(2, usize::MAX, 0), [true, true, true, false, false, false]);
}

#[test]
fn phases_follow_most_relations_and_the_odd_one_is_named() {
    // Phase 0 is on top here. Context 5, of phase 0, lies under phase 1 by way of the unphased context 4.
    let sequence = Sequence::new(7, vec![later(0, 2), later(1, 2), later(2, 3), later(2, 4), later(4, 5)]);
    let phasing = sequence.phasing(4, &[Some(0), Some(0), Some(1), Some(3), None, Some(0), Some(2)]);
    assert_eq!((phasing.order, phasing.against), (vec![0, 1, 2, 3], vec![later(2, 5)]));
}

#[test]
fn each_date_is_the_tightest_that_certain_links_carry() {
    let mut random = Rng::with_seed(6);
    for _ in 0..200 {
        let links = random_links(&mut random, 10, 14, true);
        let mut year = || random.bool().then(|| random.i64(-50..50));
        let own: Vec<Span> = (0..10).map(|_| Span { earliest: year(), latest: year() }).collect();
        let reach = closure(10, links.iter().copied().filter(|link| !link.uncertain));
        let over = |a: usize, b: usize| a == b || reach[a][b].is_some();
        for (context, bounds) in Sequence::new(10, links).dates(&own).into_iter().enumerate() {
            let earliest = (0..10).filter(|&o| over(context, o)).filter_map(|o| own[o].earliest).max();
            let latest = (0..10).filter(|&o| over(o, context)).filter_map(|o| own[o].latest).min();
            assert_eq!((bounds.earliest.map(|b| b.year), bounds.latest.map(|b| b.year)), (earliest, latest));
            if let Some(Bound { year, source }) = bounds.earliest {
                assert!(over(context, source) && own[source].earliest == Some(year));
            }
            if let Some(Bound { year, source }) = bounds.latest {
                assert!(over(source, context) && own[source].latest == Some(year));
            }
        }
    }
}
