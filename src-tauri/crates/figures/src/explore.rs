//! Explore's map, shapes and timeline on one page. They come laid out, and are only drawn here.

use std::f32::consts::TAU;

use crate::{
    map::{BaseMap, Layer, Map, View},
    scene::{Colour, Item, Path, Scene, Stroke, Text},
    style::{
        palette::{INK, SOFT, UNKNOWN},
        paper::A3,
    },
};

pub const MAP_SIZE: [f32; 2] = [600.0, 400.0];
const PAGE: [f32; 2] = [A3[1], A3[0]];
const MAP_CORNER: [f32; 2] = [40.0, 92.0];
const SHAPES: [f32; 4] = [664.0, 92.0, 1150.0, 492.0];
const TIMELINE: [f32; 4] = [40.0, 540.0, 1150.0, 780.0];
const PLAIN: Colour = Colour::hex(0x4f7d96);
const SELECTED: Colour = Colour::hex(0xd1521c);
const RULE: Stroke = Stroke::solid(UNKNOWN, 0.5);

pub struct Preview {
    pub at: [f64; 2],
    pub radius: f64,
    /// How many of its records are selected, and how many it has.
    pub counts: [usize; 2],
}

pub struct Silhouette {
    pub disc: Preview,
    pub dots: Vec<[f32; 3]>,
}

pub struct Block {
    /// Left, top, right and bottom, from 0 to 1.
    pub area: [f64; 4],
    pub open: [bool; 2],
    pub circa: bool,
    pub counts: [usize; 2],
}

pub struct Views<'a> {
    pub title: String,
    pub base: &'a BaseMap,
    pub view: View,
    pub previews: Vec<Preview>,
    pub unplaced: usize,
    pub silhouettes: Vec<Silhouette>,
    pub balloons: Vec<([f64; 2], f64)>,
    pub links: Vec<[[f64; 2]; 2]>,
    /// Half the width and height of the shapes' layout.
    pub reach: [f64; 2],
    pub blocks: Vec<Block>,
    pub undated: usize,
    /// Outside these two places, time is squeezed.
    pub linear: [f64; 2],
    /// The roundest first.
    pub ticks: Vec<(f64, String)>,
}

fn narrow(point: [f64; 2]) -> [f32; 2] {
    point.map(|value| value as f32)
}

impl Preview {
    fn drawn(&self, fill: Colour) -> Vec<Item> {
        let (at, radius, [selected, all]) = (narrow(self.at), self.radius as f32, self.counts);
        let arc = (selected > 0).then(|| {
            Item::filled(Path::wedge(at, radius, [0.0, TAU * selected as f32 / all as f32]), SELECTED)
        });
        let rim = Item::outlined(Path::circle(at, radius), Colour::WHITE, RULE);
        [Some(rim), arc, Some(Item::disc(at, radius - 3.0, fill))].into_iter().flatten().collect()
    }

    fn count(&self, down: f64, colour: Colour) -> Item {
        Text::new(&self.counts[1].to_string(), narrow([self.at[0], self.at[1] + down]), 9.0, colour)
            .bold()
            .centred()
            .into()
    }
}

impl Views<'_> {
    pub fn scene(&self) -> Scene {
        let heading = |name: &str, key: &str, [x, y]: [f32; 2]| {
            [
                Text::new(name, [x, y - 8.0], 12.0, INK).bold().into(),
                Text::new(key, [x + 52.0, y - 8.0], 8.5, SOFT).into(),
            ]
        };
        let mut items: Vec<Item> = vec![Text::new(&self.title, [40.0, 52.0], 22.0, INK).bold().into()];
        items.extend(heading("Place", &format!("Discs grow with the logarithm of their count; orange is the selected share. With no place: {}.", self.unplaced), MAP_CORNER));
        items.extend(heading(
            "Shape",
            "Mean silhouettes. Dots run from blue to red as their records differ there.",
            [SHAPES[0], SHAPES[1]],
        ));
        items.extend(heading("Time", &format!("Each block spans the years that its records’ own datings allow, and is as high as their count. Pale ones are circa, and a point is an open end. Undated: {}.", self.undated), [TIMELINE[0], TIMELINE[1]]));
        items.extend([Item::placed(MAP_CORNER, 1.0, self.map()), self.shapes()]);
        items.extend(self.timeline());
        let lack = |words: &str, at: [f32; 2]| Item::from(Text::new(words, at, 11.0, SOFT).centred());
        if self.previews.is_empty() && self.unplaced > 0 {
            let middle = [0, 1].map(|axis| MAP_CORNER[axis] + MAP_SIZE[axis] / 2.0);
            items.push(lack("No record has a place on this map.", middle));
        }
        if self.blocks.is_empty() {
            items.push(lack(
                "No record has a dating.",
                [0, 1].map(|axis| TIMELINE[axis].midpoint(TIMELINE[axis + 2])),
            ));
        }
        Scene::single(&self.title, [PAGE[0], PAGE[1]], items)
    }

    fn map(&self) -> Vec<Item> {
        let disc =
            |preview: &Preview| preview.drawn(PLAIN).into_iter().chain([preview.count(3.2, Colour::WHITE)]);
        let mut map = Map::plain(self.view, self.base);
        map.add(Layer::Marks(self.previews.iter().flat_map(disc).collect(), Vec::new()), "");
        let (mut items, _) = map.drawn();
        items.extend(self.view.scale_and_north([MAP_SIZE[0] - 10.0, MAP_SIZE[1] - 10.0], 110.0, 8.0));
        vec![Item::clipped(Path::rectangle([0.0, 0.0, MAP_SIZE[0], MAP_SIZE[1]]), items)]
    }

    fn shapes(&self) -> Item {
        let mut items: Vec<Item> = self
            .balloons
            .iter()
            .map(|(at, radius)| {
                Item::outlined(Path::circle(narrow(*at), *radius as f32), Colour::hex(0xeef3f5), RULE)
            })
            .collect();
        items.extend(self.links.iter().map(|[a, b]| Item::line(narrow(*a), narrow(*b), RULE)));
        for Silhouette { disc, dots } in &self.silhouettes {
            let ([x, y], reach) = (narrow(disc.at), disc.radius as f32 - 6.0);
            items.extend(disc.drawn(Colour::WHITE));
            let dot = |[across, down, deviation]: &[f32; 3]| {
                Item::disc(
                    [x + across * reach, y + down * reach],
                    1.0,
                    Colour::hex(0x1f5f8b).towards(Colour::hex(0xe0301e), *deviation),
                )
            };
            items.extend(dots.iter().map(dot).chain((disc.counts[1] > 1).then(|| disc.count(3.2, SOFT))));
        }
        if self.silhouettes.is_empty() {
            items.push(
                Text::new("No record has a picture with a clear outline.", [0.0; 2], 9.0, SOFT)
                    .centred()
                    .into(),
            );
        }
        let scale = [0, 1].map(|axis| (SHAPES[axis + 2] - SHAPES[axis]) / 2.0 / self.reach[axis] as f32);
        Item::placed(
            [0, 1].map(|axis| SHAPES[axis].midpoint(SHAPES[axis + 2])),
            scale[0].min(scale[1]).min(1.3),
            items,
        )
    }

    fn timeline(&self) -> Vec<Item> {
        let along =
            |axis: usize, share: f64| TIMELINE[axis] + (TIMELINE[axis + 2] - TIMELINE[axis]) * share as f32;
        let (mut items, mut labelled) = (Vec::new(), Vec::<f32>::new());
        for [from, to] in
            [[0.0, self.linear[0]], [self.linear[1], 1.0]].into_iter().filter(|[from, to]| from < to)
        {
            let [left, right] = [from, to].map(|share| along(0, share));
            items.push(Item::rectangle([left, TIMELINE[1], right, TIMELINE[3]], Colour::hex(0xf3efe8)));
            items.push(Text::new("time squeezed", [left + 4.0, TIMELINE[1] + 12.0], 8.0, SOFT).into());
        }
        for (x, year) in self.ticks.iter().map(|(at, year)| (along(0, *at), year)) {
            if labelled.iter().all(|other| (other - x).abs() > 64.0) {
                labelled.push(x);
                items.push(Item::line([x, TIMELINE[1]], [x, TIMELINE[3] + 4.0], RULE));
                items.push(Text::new(year, [x, TIMELINE[3] + 16.0], 9.0, SOFT).centred().into());
            }
        }
        for Block { area, open, circa, counts: [selected, all] } in &self.blocks {
            let [left, top, right, bottom] = [0, 1, 2, 3].map(|edge| along(edge % 2, area[edge]));
            let ([start, end], middle) =
                (open.map(|open| if open { (right - left) / 2.0 } else { 0.0 }), top.midpoint(bottom));
            let outline = Path::polygon(&[
                [left + start, top],
                [right - end, top],
                [right, middle],
                [right - end, bottom],
                [left + start, bottom],
                [left, middle],
            ]);
            let seam = Stroke::solid(Colour::WHITE, ((bottom - top) / 5.0).min(0.5));
            items.push(Item::outlined(
                outline,
                PLAIN.towards(Colour::WHITE, if *circa { 0.45 } else { 0.0 }),
                seam,
            ));
            let level = bottom - (bottom - top) * *selected as f32 / *all as f32;
            items.extend(
                (*selected > 0)
                    .then(|| Item::rectangle([left + start, level, right - end, bottom], SELECTED)),
            );
        }
        items
    }
}
