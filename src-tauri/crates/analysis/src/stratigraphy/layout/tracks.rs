//! Channel routing: the bars between two rows are stacked on tracks so that they cross few stems and never touch.

/// How many of the bars that begin within it a bar is compared with.
const COMPARED: usize = 200;
/// The cost, in crossings, of two stems that would run into each other and must be moved apart.
const CLASH: i32 = 1;

/// The stems of one bar, as sorted grid positions.
pub(super) struct Comb {
    pub tops: Vec<i32>,
    pub bottoms: Vec<i32>,
    pub left: i32,
    pub right: i32,
}

impl Comb {
    pub fn new(mut tops: Vec<i32>, mut bottoms: Vec<i32>) -> Self {
        tops.sort_unstable();
        bottoms.sort_unstable();
        let (left, right) =
            tops.iter().chain(&bottoms).fold((i32::MAX, i32::MIN), |(l, r), &x| (l.min(x), r.max(x)));
        Self { tops, bottoms, left, right }
    }

    fn spans(&self, stems: &[i32]) -> i32 {
        (stems.partition_point(|&x| x <= self.right) - stems.partition_point(|&x| x < self.left)) as i32
    }

    /// The cost of lying on a higher track than `lower`.
    fn over(&self, lower: &Self) -> i32 {
        let (few, many) = (&self.bottoms, &lower.tops);
        let (few, many) = if few.len() < many.len() { (few, many) } else { (many, few) };
        let clashes = few.iter().filter(|x| many.binary_search(x).is_ok()).count() as i32;
        self.spans(&lower.tops) + lower.spans(&self.bottoms) + CLASH * clashes
    }
}

/// The track of each comb, counted from the top, and how many there are. A straight line needs none and gets 0.
pub(super) fn assign(combs: &[Comb]) -> (Vec<usize>, usize) {
    let mut bent: Vec<usize> =
        (0..combs.len()).filter(|&comb| combs[comb].left < combs[comb].right).collect();
    bent.sort_by_key(|&comb| combs[comb].left);
    // For each comb, the others that it overlaps, and how much more it costs to lie over them than under.
    let mut rivals: Vec<Vec<(usize, i32)>> = vec![Vec::new(); combs.len()];
    for (place, &a) in bent.iter().enumerate() {
        for &b in bent[place + 1..].iter().take(COMPARED).take_while(|&&b| combs[b].left <= combs[a].right) {
            let extra = combs[a].over(&combs[b]) - combs[b].over(&combs[a]);
            if extra != 0 {
                rivals[a].push((b, extra));
                rivals[b].push((a, -extra));
            }
        }
    }
    let mut depth = first_depths(&bent, &rivals);
    for _ in 0..6 {
        if bent.iter().filter(|&&comb| sift(comb, &mut rivals[comb], &mut depth)).count() == 0 {
            break;
        }
    }
    bent.sort_by(|&a, &b| depth[a].total_cmp(&depth[b]));

    let mut ends: Vec<i32> = bent.iter().flat_map(|&comb| [combs[comb].left, combs[comb].right]).collect();
    ends.sort_unstable();
    ends.dedup();
    let mut skyline = vec![0; ends.len()];
    let mut tracks = vec![0; combs.len()];
    for comb in bent {
        let index = |x: i32| ends.partition_point(|&end| end < x);
        let under = &mut skyline[index(combs[comb].left)..=index(combs[comb].right)];
        tracks[comb] = under.iter().copied().max().unwrap_or(0);
        under.fill(tracks[comb] + 1);
    }
    (tracks, skyline.into_iter().max().unwrap_or(0))
}

/// Takes next whichever comb has least to lose by lying over all that are left. If the requests hold no cycle, this
/// grants them all.
fn first_depths(bent: &[usize], rivals: &[Vec<(usize, i32)>]) -> Vec<f64> {
    let mut loss: Vec<i32> = rivals.iter().map(|all| all.iter().map(|rival| rival.1.max(0)).sum()).collect();
    let mut queue: std::collections::BTreeSet<(i32, usize)> =
        bent.iter().map(|&comb| (loss[comb], comb)).collect();
    let mut depth = vec![0.0; rivals.len()];
    while let Some((_, comb)) = queue.pop_first() {
        depth[comb] = -(queue.len() as f64);
        for &(other, extra) in rivals[comb].iter().filter(|rival| rival.1 < 0) {
            if queue.remove(&(loss[other], other)) {
                loss[other] += extra;
                queue.insert((loss[other], other));
            }
        }
    }
    depth
}

/// Moves a comb to its best depth among its rivals. Returns whether that gained anything.
fn sift(comb: usize, rivals: &mut [(usize, i32)], depth: &mut [f64]) -> bool {
    rivals.sort_by(|a, b| depth[a.0].total_cmp(&depth[b.0]));
    let (mut cost, mut now, mut best) = (0, 0, (0, 0));
    for (passed, &(other, extra)) in rivals.iter().enumerate() {
        cost -= extra;
        best = best.min((cost, passed + 1));
        if depth[other] < depth[comb] {
            now = cost;
        }
    }
    if best.0 < now {
        let over = best.1.checked_sub(1).map(|place| depth[rivals[place].0]);
        depth[comb] = match (over, rivals.get(best.1).map(|rival| depth[rival.0])) {
            (Some(over), Some(under)) => (over + under) / 2.0,
            (Some(over), None) => over + 0.5,
            (None, under) => under.unwrap_or(0.0) - 0.5,
        };
    }
    best.0 < now
}
