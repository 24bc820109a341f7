use std::collections::BTreeSet;

use fastrand::Rng;
use sherd_analysis::stratigraphy::layout::{BoxRequest, Change, Layout, PlacedBox, Stem};
use sherd_analysis::stratigraphy::{Link, Sequence, contradiction};

use crate::sites::{later, random_links};

fn requests(sequence: &Sequence) -> Vec<BoxRequest> {
    (0..sequence.boxes().len())
        .map(|index| BoxRequest { width: 36.0 + (index % 5 * 7) as f32, band: None })
        .collect()
}

fn unchanged(layout: &Layout) -> Vec<Change> {
    (0..layout.boxes.len()).map(|was| Change { was: Some(was), pin: None }).collect()
}

fn covers(placed: &PlacedBox, [left, top, right, bottom]: [f32; 4]) -> bool {
    let (w, h) = (placed.width / 2.0, placed.height / 2.0);
    left < placed.x + w && right > placed.x - w && top < placed.y + h && bottom > placed.y - h
}

/// What the most careless reader sees: every box under a box that any touching lines lead to, in whatever
/// direction, turning at every meeting that is not a jump.
fn read_back(layout: &Layout) -> BTreeSet<(usize, usize, bool)> {
    let (stems, bars) = (&layout.stems, &layout.bars);
    let mut figure: Vec<usize> = (0..stems.len()).collect();
    for bar in bars {
        let meets = |s: &Stem| (bar.left..=bar.right).contains(&s.x) && (s.top..=s.bottom).contains(&bar.y);
        let met = (0..stems.len()).filter(|&stem| meets(&stems[stem]));
        let (jumped, joined): (Vec<usize>, Vec<usize>) = met.partition(|&s| bar.jumps.contains(&stems[s].x));
        assert_eq!(jumped.len(), bar.jumps.len());
        assert!(jumped.iter().all(|&stem| stems[stem].top + 3.0 < bar.y && bar.y < stems[stem].bottom - 3.0));
        assert!(joined.iter().all(|&stem| stems[stem].uncertain == bar.uncertain));
        let merged: Vec<usize> = joined.iter().map(|&stem| figure[stem]).collect();
        figure.iter_mut().filter(|own| merged.contains(own)).for_each(|own| *own = merged[0]);
    }
    let ends = |y: fn(&Stem) -> f32, side: f32| -> Vec<(usize, usize)> {
        let on = |s: &Stem, b: &PlacedBox| (s.x - b.x).abs() < b.width / 2.0 && y(s) == b.y + side * b.height;
        let of = |stem: usize| Some((stem, layout.boxes.iter().position(|placed| on(&stems[stem], placed))?));
        (0..stems.len()).filter_map(of).collect()
    };
    let lowers = ends(|stem| stem.bottom, -0.5);
    let mut seen = BTreeSet::new();
    for (stem, upper) in ends(|stem| stem.top, 0.5) {
        let reached = lowers.iter().filter(|(other, _)| figure[*other] == figure[stem]);
        seen.extend(reached.map(|&(_, lower)| (upper, lower, stems[stem].uncertain)));
    }
    seen
}

fn assert_true_to(sequence: &Sequence, layout: &Layout) {
    let lines = || sequence.relations().iter().filter(|relation| !relation.redundant);
    assert_eq!(read_back(layout), lines().map(|r| (r.later, r.earlier, r.uncertain)).collect());
    assert_eq!(layout.routes.len(), lines().count());

    let stems = layout.stems.iter().map(|s| [s.x, s.top, s.x, s.bottom]);
    let inks: Vec<[f32; 4]> = stems.chain(layout.bars.iter().map(|b| [b.left, b.y, b.right, b.y])).collect();
    for (index, a) in inks.iter().enumerate() {
        assert!(!layout.boxes.iter().any(|placed| covers(placed, *a)), "a line runs through a box");
        let parallel = |b: &&[f32; 4]| (a[0] == a[2]) == (b[0] == b[2]);
        let close =
            |b: &[f32; 4]| a[0] < b[2] + 3.0 && b[0] < a[2] + 3.0 && a[1] < b[3] + 3.0 && b[1] < a[3] + 3.0;
        assert!(!inks[..index].iter().filter(parallel).any(close), "two lines run together");
    }
    for (index, b) in layout.boxes.iter().enumerate() {
        let edges = [b.x - b.width / 2.0, b.y - b.height / 2.0, b.x + b.width / 2.0, b.y + b.height / 2.0];
        assert!(edges[0] >= 0.0 && edges[1] >= 0.0 && edges[2] <= layout.width && edges[3] <= layout.height);
        assert!(!layout.boxes[..index].iter().any(|other| covers(other, edges)));
    }
    for route in &layout.routes {
        let relation = &sequence.relations()[route.relation];
        let ends =
            [(route.points[0], relation.later), (route.points[route.points.len() - 1], relation.earlier)];
        assert!(ends.iter().all(|&([x, y], end)| covers(&layout.boxes[end], [x, y - 0.1, x, y + 0.1])));
        for pair in route.points.windows(2) {
            let ([x1, y1], [x2, y2]) = (pair[0], pair[1]);
            assert!(y1 <= y2);
            assert!(
                inks.iter().any(|i| i[0] <= x1.min(x2) && x1.max(x2) <= i[2] && i[1] <= y1 && y2 <= i[3])
            );
        }
    }
    for link in sequence.links().iter().filter(|link| link.is_tie() && sequence.loops().is_empty()) {
        assert_eq!(layout.boxes[sequence.box_of(link.from)].y, layout.boxes[sequence.box_of(link.to)].y);
    }
}

#[test]
fn the_drawn_lines_imply_exactly_the_recorded_order() {
    let mut random = Rng::with_seed(1);
    for round in 0..150 {
        let contexts = random.usize(1..45);
        let count = random.usize(0..contexts * 4);
        let sequence = Sequence::new(contexts, random_links(&mut random, contexts, count, round % 4 > 0));
        let mut requests = requests(&sequence);
        for request in requests.iter_mut().filter(|_| round % 3 == 0) {
            request.band = random.bool().then(|| random.usize(0..4));
        }
        let layout = Layout::new(&sequence, &requests);
        assert_true_to(&sequence, &layout);
        assert!(
            layout.bands.windows(2).all(|pair| pair[0].bottom <= pair[1].top && pair[0].band != pair[1].band)
        );
        assert!(layout.bands.iter().filter_map(|band| band.band).is_sorted());
        // A box with no band stands inside one only if members of that band lie both over and under it, or beside it.
        let band_at = |y: f32| layout.bands.iter().find(|band| band.top < y && y < band.bottom)?.band;
        for (index, placed) in
            layout.boxes.iter().enumerate().filter(|(index, _)| requests[*index].band.is_none())
        {
            let Some(band) = band_at(placed.y) else { continue };
            let members =
                layout.boxes.iter().zip(&requests).filter(|(_, request)| request.band == Some(band));
            let heights: Vec<f32> = members.map(|(member, _)| member.y).collect();
            let is_enclosed =
                heights.iter().any(|&y| y <= placed.y) && heights.iter().any(|&y| y >= placed.y);
            assert!(is_enclosed, "round {round}: box {index} stands in band {band}");
        }
        for (index, placed) in
            layout.boxes.iter().enumerate().filter(|(index, _)| requests[*index].band.is_some())
        {
            let band = layout.bands.iter().find(|band| band.band == requests[index].band);
            assert!(
                layout.misfits.contains(&index)
                    || band.is_some_and(|b| b.top < placed.y && placed.y < b.bottom)
            );
        }

        let mut changes = unchanged(&layout);
        for _ in 0..3 {
            let pin = layout.pin_at(random.f32() * 900.0 - 100.0, random.f32() * 900.0 - 100.0);
            *random.choice(changes.iter_mut()).unwrap() =
                Change { was: None, pin: random.bool().then_some(pin) };
        }
        assert_true_to(&sequence, &layout.adjusted(&sequence, &requests, &changes));
    }
}

#[test]
fn a_complete_bipartite_set_is_one_bar_and_an_incomplete_one_is_not() {
    let mut links: Vec<Link> = (0..4).flat_map(|a| (4..9).map(move |b| later(a, b))).collect();
    let complete = Sequence::new(9, links.clone());
    let layout = Layout::new(&complete, &requests(&complete));
    assert_eq!((layout.bars.len(), layout.bars[0].jumps.len(), layout.routes.len()), (1, 0, 20));
    links.pop();
    let incomplete = Sequence::new(9, links);
    assert_true_to(&incomplete, &Layout::new(&incomplete, &requests(&incomplete)));
}

#[test]
fn a_tree_has_no_crossings_and_a_column_is_straight() {
    let mut random = Rng::with_seed(2);
    let tree = Sequence::new(150, (1..150).map(|child| later(random.usize(0..child), child)).collect());
    assert!(Layout::new(&tree, &requests(&tree)).bars.iter().all(|bar| bar.jumps.is_empty()));
    let column = Sequence::new(3000, (1..3000).map(|next| later(next - 1, next)).collect());
    assert_eq!(Layout::new(&column, &requests(&column)).bars, []);
}

fn trench(random: &mut Rng) -> Vec<Link> {
    (0..260)
        .map(|_| random.usize(0..180))
        .collect::<Vec<_>>()
        .iter()
        .map(|&a| later(a, a + random.usize(1..20)))
        .collect()
}

#[test]
fn every_run_gives_the_same_drawing() {
    let sequence = Sequence::new(200, trench(&mut Rng::with_seed(3)));
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let draw = || Layout::new(&sequence, &requests(&sequence));
    assert_eq!(alone.install(draw), draw());
}

#[test]
fn one_more_relation_leaves_the_boxes_of_each_row_in_their_order() {
    let mut random = Rng::with_seed(4);
    let links = trench(&mut random);
    let sequence = Sequence::new(200, links.clone());
    let requests = requests(&sequence);
    let before = Layout::new(&sequence, &requests);
    assert_eq!(
        before
            .adjusted(&sequence, &requests, &unchanged(&before))
            .boxes
            .iter()
            .map(|b| b.x)
            .collect::<Vec<_>>(),
        before.boxes.iter().map(|b| b.x).collect::<Vec<_>>()
    );
    for new in (0..30).map(|_| later(random.usize(0..200), random.usize(0..200))) {
        if contradiction(200, &links, new).is_some() {
            continue;
        }
        let sequence = Sequence::new(200, [&links[..], &[new]].concat());
        let after = before.adjusted(&sequence, &requests, &unchanged(&before));
        assert_true_to(&sequence, &after);
        let both: Vec<_> =
            before.boxes.iter().zip(&after.boxes).filter(|(old, _)| old.row.is_some()).collect();
        for (a, b) in both.iter().flat_map(|a| both.iter().map(move |b| (a, b))) {
            assert!(a.0.row != b.0.row || a.1.row != b.1.row || (a.0.x < b.0.x) == (a.1.x < b.1.x));
        }
    }
}

#[test]
fn a_pinned_box_stands_where_it_was_dropped() {
    let sequence = Sequence::new(4, vec![later(0, 1), later(0, 2), later(1, 3)]);
    let requests = requests(&sequence);
    let before = Layout::new(&sequence, &requests);
    let mut changes = unchanged(&before);
    let pin = before.pin_at(-160.0, before.boxes[3].y);
    changes[2].pin = Some(pin);
    let after = before.adjusted(&sequence, &requests, &changes);
    assert_eq!(after.pin_at(after.boxes[2].x, after.boxes[2].y), pin);
    assert_eq!(after.boxes[2].row, after.boxes[3].row);
}
