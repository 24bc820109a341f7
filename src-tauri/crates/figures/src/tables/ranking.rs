//! Ranked alternatives: what each gains from each criterion, its score, and the ranks that other weights give it.

use sherd_model::numbers::{format_number, format_percent};

use super::board::{Board, FAINT, Frame, PLAIN, SMALL, room_for, swatch};
use crate::{
    scene::{Colour, Drawing, Item, Path, Stroke, Text},
    style::{
        legend::{Entry, Key},
        palette::{INK, SOFT},
    },
};

const ROW: f32 = 15.0;
const SCORES: f32 = 130.0;
const RANKS: f32 = 170.0;
const RANGE: Colour = Colour::hex(0x7fb2cc);

pub struct Alternative {
    pub name: String,
    /// For each criterion: its value, if it is known, and its merit from 0 to 1.
    pub cells: Vec<(Option<f64>, f32)>,
    pub score: f64,
    pub rank: usize,
    pub extremes: [usize; 2],
    pub usual: [usize; 2],
    pub leads: f64,
    pub set: usize,
}

pub struct RankingTable {
    /// Each with its weight.
    pub criteria: Vec<(String, f64)>,
    /// The best first.
    pub alternatives: Vec<Alternative>,
    /// How many were ranked, which may be more than are shown.
    pub among: usize,
}

fn keys(has_missing: bool) -> Vec<Key> {
    let line = |colour, width| Item::line([-4.0, 0.0], [4.0, 0.0], Stroke::solid(colour, width));
    let ranks = vec![
        Entry::small(Item::disc([0.0; 2], 2.4, INK), "with these weights"),
        Entry::small(line(RANGE, 5.0), "in nine trials of ten"),
        Entry::small(line(SOFT, 0.6), "in any trial"),
    ];
    let mut bars = vec![swatch(INK, "as wide as the weight, as high as the merit")];
    bars.extend(has_missing.then(|| swatch(FAINT, "missing: the mean stands in")));
    vec![Key::new("Criteria", bars), Key::new("Rank", ranks)]
}

impl RankingTable {
    pub fn drawing(&self, frame: &Frame) -> Drawing {
        let beside = room_for(self.alternatives.iter().map(|one| &one.name), 130.0) + 26.0;
        let above = room_for(self.criteria.iter().map(|(name, _)| name), 140.0).max(20.0) + 6.0;
        let (count, fixed) = (self.alternatives.len(), beside + SCORES + RANKS + 20.0);
        let mut board = Board::new(
            frame,
            keys(self.alternatives.iter().flat_map(|one| &one.cells).any(|cell| cell.0.is_none())),
            [fixed + self.criteria.len() as f32 * 10.0, above + ROW * count as f32],
        );
        let [left, top, right, bottom] = board.area;
        let (first, step) = (top + above, ((bottom - top - above) / count as f32).min(ROW * 1.7));
        let weights: f64 = self.criteria.iter().map(|(_, weight)| weight).sum();
        let span = (right - left - fixed).min(self.criteria.len() as f32 * 36.0);
        let (mut columns, mut x, mut last_named) = (Vec::new(), left + beside, f32::MIN);
        for (name, weight) in &self.criteria {
            let width = span * (weight / weights) as f32;
            if width > 0.0 && x + width / 2.0 - last_named >= SMALL {
                last_named = x + width / 2.0;
                board.upright_name(name, [last_named, first - 4.0], above - 6.0);
            }
            columns.push([x + width * 0.06, x + width * 0.94]);
            x += width;
        }
        let spare = (right - x - 20.0 - SCORES - RANKS) / 2.0;
        let (scores, ranks) =
            ([x + 14.0, x + SCORES + spare - 26.0], [x + SCORES + spare + 24.0, right - 48.0]);
        let heading = |words: &str, x: f32| Text::new(words, [x, first - 5.0], SMALL, INK).bold();
        board.add(heading("Score", scores[0]));
        board.add(heading(&format!("Rank, 1 to {}", self.among), ranks[0]));
        board.add(heading("Leads in", right).right_aligned());
        let (low, high) = self
            .alternatives
            .iter()
            .fold((0.0, 1e-300), |(low, high), one| (one.score.min(low), one.score.max(high)));
        let score_x =
            |score: f64| scores[0] + (scores[1] - scores[0]) * ((score - low) / (high - low)) as f32;
        let rank_x = |rank: usize| {
            ranks[0] + (ranks[1] - ranks[0]) * (rank - 1) as f32 / (self.among - 1).max(1) as f32
        };

        for (at, one) in self.alternatives.iter().enumerate() {
            let (y, half) = (first + (at as f32 + 0.5) * step, step * 0.42);
            let words = |text: &str, x: f32, colour| Text::new(text, [x, y + SMALL * 0.36], SMALL, colour);
            board.add(words(&one.rank.to_string(), left + 14.0, SOFT).right_aligned());
            board.add(
                Text { bold: one.rank == 1, ..words(&one.name, left + 20.0, INK) }.within(beside - 20.0),
            );
            for (((value, merit), [from, to]), (name, _)) in
                one.cells.iter().zip(&columns).zip(&self.criteria)
            {
                let bar = Path::rectangle([*from, y + half - (2.0 * half * merit).max(0.3), *to, y + half]);
                board.add(Item::filled(bar, if value.is_some() { INK } else { FAINT }));
                let told = format!("{}, {name}: {}", one.name, value.map_or("missing".into(), format_number));
                board.spot(Path::rectangle([*from, y - half, *to, y + half]), told, vec![one.set]);
            }
            let [from, to] = [one.score.min(0.0), one.score.max(0.0)].map(score_x);
            let told = format!("{}: score {}, rank {}", one.name, format_number(one.score), one.rank);
            board.mark(
                Path::rectangle([from, y - half * 0.7, to, y + half * 0.7]),
                PLAIN,
                told,
                vec![one.set],
            );
            board.add(words(&format_number(one.score), to + 4.0, INK));
            board.rule([ranks[0], y], [ranks[1], y], false);
            let ([best, worst], [often, rarely]) = (one.extremes.map(rank_x), one.usual.map(rank_x));
            board.add(Item::line([best, y], [worst, y], Stroke::solid(SOFT, 0.8)));
            board.add(Item::filled(Path::rounded([often - 3.2, y - 3.2, rarely + 3.2, y + 3.2], 3.2), RANGE));
            board.add(Item::disc([rank_x(one.rank), y], 2.2, INK));
            let told =
                format!("{}: ranks {} to {} over all trials", one.name, one.extremes[0], one.extremes[1]);
            board.spot(Path::rectangle([best - 4.0, y - 4.0, worst + 4.0, y + 4.0]), told, vec![one.set]);
            if one.leads > 0.0 {
                board.add(words(&format_percent(one.leads), right, INK).right_aligned());
            }
        }
        board.finish()
    }
}
