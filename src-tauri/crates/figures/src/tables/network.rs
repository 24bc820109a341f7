//! Nodes and weighted lines, in a plane or on a map. All panels share one scale.

use sherd_model::{
    Classes,
    numbers::{format_number, round_steps},
};

use super::{
    board::{Board, FAINT, Frame, HALO, LogDiscs, Needs, Panels, SMALL, colour_key, colour_of},
    maps::TableMaps,
};
use crate::{
    map::{BaseMap, MapWindow, ScreenMap, View, bounds_of},
    scene::{Colour, Drawing, Item, Path, Stroke, Text},
    style::{
        labels::Label,
        legend::{Entry, Key},
        palette::{INK, SOFT},
    },
};

const LEAST_PANEL: [f32; 2] = [150.0, 120.0];
/// Lines of nearly the same weight are drawn as one path.
const PENS: usize = 40;
/// Among more lines than this, none can be picked out with the pointer.
const MOST_POINTED_AT: usize = 1_500;
/// In more panels than this, only the sources are named.
const MOST_PANELS_NAMED: usize = 6;
/// Up to so many sources are named before any site: in a few panels, and in many.
const MOST_SOURCES_NAMED: [usize; 2] = [40, 12];

pub struct Node {
    pub name: String,
    pub at: [f64; 2],
    pub count: f64,
    pub is_source: bool,
    pub colour: usize,
    pub set: usize,
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub lines: Vec<([usize; 2], f64)>,
}

pub struct Network<'a> {
    pub panels: Panels,
    pub graphs: Vec<Graph>,
    /// With a map, nodes are at places on it. Without, distance is dissimilarity.
    pub base: Option<&'a BaseMap>,
    /// What a line's weight is, if lines differ, and the greatest that it could be.
    pub weight: Option<(String, f64)>,
    /// What the sizes count, and what the sources are.
    pub count: String,
    pub sources: String,
    pub colours: Classes,
    pub names: bool,
}

/// A line's width is in proportion to its weight, and its darkness spans the weights that are shown. The more lines
/// there are, the finer they all get.
struct Pens {
    range: Option<[f64; 2]>,
    crowd: f32,
}

impl Pens {
    fn of(&self, weight: f64) -> Stroke {
        let Some([least, most]) = self.range else { return Stroke::solid(SOFT, 0.8) };
        let place = if most > least { ((weight - least) / (most - least)).max(0.0) as f32 } else { 0.5 };
        let colour = FAINT.towards(INK, 0.14 * (1.0 - self.crowd) + place * (0.8 - 0.25 * self.crowd));
        Stroke::solid(colour, (weight / most) as f32 * (2.2 - 1.6 * self.crowd))
    }
}

impl Network<'_> {
    fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.graphs.iter().flat_map(|graph| &graph.nodes)
    }

    fn pens(&self) -> Pens {
        let weights = || self.graphs.iter().flat_map(|graph| &graph.lines).map(|line| line.1);
        Pens {
            range: self.weight.as_ref().map(|(_, most)| [weights().fold(*most, f64::min), *most]),
            crowd: ((weights().count() as f32 + 1.0).log10() - 1.5).clamp(0.0, 2.0) / 2.0,
        }
    }

    fn keys(&self, discs: &LogDiscs, pens: &Pens) -> Vec<Key> {
        let mut keys = vec![colour_key(&self.colours), discs.key(&self.count)];
        if self.nodes().any(|node| node.is_source) {
            keys[1]
                .entries
                .push(Entry::small(Item::filled(Path::star([0.0; 2], 5.5, 3, 0.5), INK), &self.sources));
        }
        if let Some(((title, most), [least, _])) = self.weight.as_ref().zip(pens.range) {
            let sample = |weight: f64| Entry::line(pens.of(weight), &format_number(weight));
            let steps = round_steps(least, *most, 5).into_iter().filter(|step| *step >= least && step < most);
            let steps = steps.filter(|step| *most == 1.0 || step.fract() == 0.0).chain([*most]);
            keys.push(Key::new(title, steps.map(sample)));
        }
        keys
    }

    fn discs(&self) -> LogDiscs {
        let crowd = self.graphs.iter().map(|graph| graph.nodes.len()).max().unwrap_or(0) * self.graphs.len();
        let largest = self.nodes().filter(|node| !node.is_source).map(|node| node.count).fold(0.0, f64::max);
        LogDiscs { largest, widest: (66.0 / (crowd as f32).sqrt()).clamp(3.0, 10.0) }
    }

    fn maps(&self) -> Option<TableMaps<'_>> {
        let (base, discs, pens) = (self.base?, self.discs(), self.pens());
        let (keys, places) = (self.keys(&discs, &pens), self.nodes().map(|node| node.at).collect());
        let draw = move |board: &mut Board, panel: usize, view: &View| {
            let Some(graph) = self.graphs.get(panel) else { return };
            let at: Vec<[f32; 2]> = graph.nodes.iter().map(|node| view.at(node.at)).collect();
            self.draw_lines(board, graph, &at, &pens);
            self.draw_nodes(board, graph, &at, &discs, view.area);
        };
        Some(TableMaps { base, places, panels: &self.panels, keys, draw: Box::new(draw) })
    }

    /// `None` unless it has a base.
    pub fn map_for_screen(&self, window: &MapWindow) -> Option<ScreenMap> {
        Some(self.maps()?.for_screen(window))
    }

    pub fn drawing(&self, frame: &Frame) -> Drawing {
        if let Some(maps) = self.maps() {
            return maps.drawing(frame, LEAST_PANEL);
        }
        let (discs, pens) = (self.discs(), self.pens());
        let (mut board, areas) =
            Board::split(frame, self.keys(&discs, &pens), &self.panels, Needs::squarish(LEAST_PANEL));
        let places: Vec<[f64; 2]> = self.nodes().map(|node| node.at).collect();
        for (graph, area) in self.graphs.iter().zip(areas) {
            let at = in_plane(&mut board, &graph.nodes, &places, area);
            self.draw_lines(&mut board, graph, &at, &pens);
            self.draw_nodes(&mut board, graph, &at, &discs, area);
        }
        board.finish()
    }

    fn draw_lines(&self, board: &mut Board, Graph { nodes, lines }: &Graph, at: &[[f32; 2]], pens: &Pens) {
        let most = self.weight.as_ref().map_or(1.0, |(_, most)| *most);
        let mut paths = vec![Path::default(); PENS + 1];
        for &(ends, weight) in lines {
            let [from, to] = ends.map(|end| at[end]);
            paths[((weight / most * PENS as f64).round() as usize).clamp(1, PENS)].extend(&[from, to], false);
            if lines.len() * self.graphs.len() <= MOST_POINTED_AT {
                let [a, b] = ends.map(|end| &nodes[end]);
                let amount =
                    self.weight.as_ref().map_or(String::new(), |_| format!(": {}", format_number(weight)));
                board.spot(
                    Path::line(from, to),
                    format!("{} and {}{amount}", a.name, b.name),
                    vec![a.set, b.set],
                );
            }
        }
        for (pen, path) in paths.into_iter().enumerate().filter(|(_, path)| !path.is_empty()) {
            board.add(Item::stroked(path, pens.of(most * pen as f64 / PENS as f64)));
        }
    }

    fn draw_nodes(
        &self,
        board: &mut Board,
        graph: &Graph,
        at: &[[f32; 2]],
        discs: &LogDiscs,
        area: [f32; 4],
    ) {
        let mut order: Vec<(&Node, [f32; 2])> = graph.nodes.iter().zip(at.iter().copied()).collect();
        order.sort_by(|(a, _), (b, _)| a.is_source.cmp(&b.is_source).then(b.count.total_cmp(&a.count)));
        let most_sources = MOST_SOURCES_NAMED[usize::from(self.graphs.len() > MOST_PANELS_NAMED)];
        let few_sources = order.iter().filter(|(node, _)| node.is_source).count() <= most_sources;
        let mut labels = Vec::new();
        for (node, at) in order {
            let radius = if node.is_source { discs.widest.clamp(4.5, 7.5) } else { discs.radius(node.count) };
            let (outline, colour) = match node.is_source {
                true => (Path::star(at, radius, 3, 0.5), INK),
                false => (Path::circle(at, radius), colour_of(&self.colours, node.colour)),
            };
            let edge = if colour.lightness() > 0.6 {
                Stroke::solid(colour.towards(Colour(0, 0, 0), 0.3), 0.5)
            } else {
                HALO
            };
            board.add(Item::outlined(outline.clone(), colour, edge));
            board.spot(outline, format!("{}: {}", node.name, format_number(node.count)), vec![node.set]);
            labels.push(Label {
                words: &node.name,
                at,
                radius,
                colour: INK,
                bold: node.is_source && few_sources,
            });
        }
        labels.sort_by_key(|label| !label.bold);
        labels.retain(|label| label.bold || self.graphs.len() <= MOST_PANELS_NAMED);
        if self.names {
            board.label(&labels, area);
        }
    }
}

/// Fits all the places into an area with a bar for the scale, and gives where these nodes fall.
fn in_plane(board: &mut Board, nodes: &[Node], places: &[[f64; 2]], area: [f32; 4]) -> Vec<[f32; 2]> {
    let [left, top, right, bottom] = area;
    let bounds = bounds_of(places.iter().copied());
    let fitting = |room: f32, span: f64| f64::from(room) / span.max(0.05);
    let scale =
        fitting(right - left - 44.0, bounds.width()).min(fitting(bottom - top - 32.0, bounds.height()));
    board.add(Item::stroked(Path::rounded(area, 3.0), Stroke::solid(FAINT, 0.6)));
    let unit = round_steps(0.0, f64::from(right - left) / scale, 12)[1].min(1.0);
    let (end, y) = (right - 7.0, bottom - 7.0);
    let mut bar = Path::default();
    let start = end - (unit * scale) as f32;
    bar.extend(&[[start, y - 2.5], [start, y], [end, y], [end, y - 2.5]], false);
    board.add(Item::stroked(bar, Stroke::solid(SOFT, 0.6)));
    let words = if right - left > 300.0 {
        format!("dissimilarity {}", format_number(unit))
    } else {
        format_number(unit)
    };
    board.add(Text::new(&words, [end, y - 5.0], SMALL - 1.0, SOFT).right_aligned());
    let place = |node: &Node| {
        let offset = (geo::Coord::from(node.at) - bounds.center()) * scale;
        [left.midpoint(right) + offset.x as f32, top.midpoint(bottom) - offset.y as f32]
    };
    nodes.iter().map(place).collect()
}
