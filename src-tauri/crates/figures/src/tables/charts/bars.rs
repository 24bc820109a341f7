//! Bars, stacked bars and dot plots lie on their side, so that every name can be read. Histograms stand.

use super::{Chart, ChartKind};
use crate::{
    glyphs::marks::shape,
    scene::{Drawing, Item, Path, Text},
    style::{
        legend::{Entry, Key},
        palette::SOFT,
    },
    tables::{
        axes::Axis,
        board::{Board, Frame, HALO, Needs, SMALL, colour_key, colour_of, room_for},
    },
};

const ROW: f32 = 11.5;

impl Chart {
    fn amounts(&self, depth: usize, most_ticks: usize) -> Axis {
        let mut axis = Axis::over([0.0, self.tallest(depth)].into_iter(), &self.measure, most_ticks);
        let are_whole = !self.relative && self.tallies.iter().all(|tally| tally.value.fract() == 0.0);
        axis.ticks.retain(|tick| !are_whole || tick.fract() == 0.0);
        Axis { of_shares: self.relative, ..axis }
    }

    /// Shape says the series too, so that a dot plot survives a greyscale printer.
    fn dot(&self, series: usize, at: [f32; 2]) -> Item {
        let dot = Item::outlined(shape(Some(series), 3.3), colour_of(&self.variables[1], series), HALO);
        Item::placed(at, 1.0, vec![dot])
    }

    pub(super) fn bars(&self, frame: &Frame) -> Drawing {
        let ([categories, series, _], is_dots) = (&self.variables, self.kind == ChartKind::DotPlot);
        let dots =
            series.names.iter().enumerate().map(|(at, name)| Entry::small(self.dot(at, [0.0; 2]), name));
        let key = if is_dots { Key::new(&series.title, dots) } else { colour_key(series) };
        let (beside, count) = (room_for(&categories.names, 150.0) + 6.0, categories.names.len() as f32);
        let (mut board, areas) = Board::split(
            frame,
            vec![key],
            &self.panels,
            Needs::rows([96.0, count * ROW + Axis::BELOW], 2.2, beside),
        );
        let axis = self.amounts(if is_dots { 2 } else { 1 }, if areas.len() > 2 { 4 } else { 8 });
        for (panel, &[left, top, right, bottom]) in areas.iter().enumerate() {
            let step = ((bottom - top - Axis::BELOW) / count).min(ROW * 3.0);
            let plot = [left, top, right - if areas.len() > 2 { 10.0 } else { 30.0 }, top + step * count];
            let middle = |category: usize| top + (category as f32 + 0.5) * step;
            axis.draw_below(&mut board, plot, true);
            for (category, name) in categories.names.iter().enumerate() {
                if left == areas[0][0] {
                    board.name(name, [left - 5.0, middle(category)], beside - 5.0);
                }
                if is_dots {
                    board.rule([left, middle(category)], [plot[2], middle(category)], false);
                }
            }
            for (classes, pile) in self.piles(panel, 1) {
                let (y, half, mut reached) = (middle(classes[0]), step * 0.39, 0.0);
                for (set, tally) in pile {
                    let [from, to] =
                        [reached, reached + self.amount(tally)].map(|amount| axis.x(amount, plot));
                    let outline = if is_dots {
                        board.add(self.dot(tally.classes[1], [to, y]));
                        Path::circle([to, y], 4.0)
                    } else {
                        reached += self.amount(tally);
                        let bar = Path::rectangle([from, y - half, to.max(from + 0.3), y + half]);
                        board.add(Item::filled(bar.clone(), colour_of(series, tally.classes[1])));
                        bar
                    };
                    board.spot(outline, self.words_of(tally), vec![set]);
                }
                if self.kind == ChartKind::Bar || !is_dots && !self.relative {
                    let at = [axis.x(reached, plot) + 3.0, y + SMALL * 0.33];
                    board.add(Text::new(&self.amount_words(reached), at, SMALL - 1.0, SOFT));
                }
            }
        }
        board.finish()
    }

    pub(super) fn histogram(&self, frame: &Frame) -> Drawing {
        let [bins, series, _] = &self.variables;
        let (mut board, areas) =
            Board::split(frame, vec![colour_key(series)], &self.panels, Needs::squarish([150.0, 110.0]));
        let (up, across) = (
            self.amounts(1, 6),
            Axis { ticks: self.bin_edges.clone(), title: bins.title.clone(), of_shares: false },
        );
        for (panel, [left, top, right, bottom]) in areas.into_iter().enumerate() {
            let plot = [left + up.beside(), top + 4.0, right - 10.0, bottom - Axis::BELOW];
            up.draw_beside(&mut board, plot);
            across.draw_below(&mut board, plot, false);
            for (classes, pile) in self.piles(panel, 1) {
                let [from, to] =
                    [classes[0], classes[0] + 1].map(|edge| across.x(self.bin_edges[edge], plot));
                let (gap, mut reached) = (((to - from) * 0.04).min(0.5), 0.0);
                for (set, tally) in pile {
                    let [low, high] =
                        [reached, reached + self.amount(tally)].map(|amount| up.y(amount, plot));
                    reached += self.amount(tally);
                    let bar = Path::rectangle([from + gap, high.min(low - 0.3), to - gap, low]);
                    board.add(Item::filled(bar.clone(), colour_of(series, tally.classes[1])));
                    board.spot(bar, self.words_of(tally), vec![set]);
                }
            }
        }
        board.finish()
    }
}
