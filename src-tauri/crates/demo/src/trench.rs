//! Trench 1. Its contexts are laid down phase by phase, each on what was there before, as in a real one.

use std::{collections::HashSet, ops::Range};

use Event::*;
use sherd_model::{Kind, RecordId, Relation, RelationType, Value, key};
use sherd_records::Result;

use crate::Demo;

/// The trench is thought of as this many strips, side by side, each with its own top.
const STRIPS: usize = 8;
const FIRST_NUMBER: usize = 1001;

#[derive(Clone)]
enum Event {
    /// A deposit over some strips: its type and its name.
    Spread(Range<usize>, &'static str, &'static str),
    /// A deposit that a later cut has parted, so that its two pieces were dug under two numbers.
    Parted(Range<usize>, Range<usize>, &'static str),
    /// A cut with some fills.
    Dug(Range<usize>, &'static str, usize),
    Wall(usize, &'static str),
    /// A floor that abuts the walls on either side of it.
    Floor(Range<usize>, &'static str),
    Grave(usize),
}

/// Name, period and events of each phase, the earliest first.
#[rustfmt::skip]
const PHASES: [(&str, &str, &[Event]); 6] = [
    ("First huts", "Early Bronze Age", &[
        Spread(0..8, "natural", "beach gravel"), Spread(0..5, "layer", "buried soil"), Dug(0..1, "posthole", 1),
        Dug(1..2, "posthole", 2), Dug(3..4, "hearth pit", 2), Dug(6..8, "shell pit", 3), Spread(1..4, "surface", "trampled floor"),
    ]),
    ("Potters' yard", "Late Bronze Age", &[
        Parted(0..3, 4..8, "storm sand"), Dug(0..2, "clay pit", 3), Wall(4, "yard wall"), Dug(5..6, "kiln pit", 3),
        Dug(7..8, "waster pit", 2), Floor(5..8, "yard surface"), Dug(2..3, "posthole", 1),
        Dug(3..4, "settling tank", 3), Dug(0..1, "posthole", 1),
    ]),
    ("Merchant's house", "Hellenistic", &[
        Spread(0..8, "layer", "levelling dump"), Wall(0, "west wall"), Wall(3, "partition wall"), Wall(6, "east wall"),
        Floor(1..3, "pebble floor"), Floor(4..6, "clay floor"), Dug(7..8, "well", 3), Dug(4..5, "pit for a storage jar", 1),
        Floor(1..3, "mortar floor"), Spread(4..6, "layer", "burnt roof fall"),
    ]),
    ("Warehouse", "Roman", &[
        Spread(0..7, "layer", "demolition rubble"), Wall(1, "warehouse wall"), Wall(5, "warehouse wall"), Floor(2..5, "tile floor"),
        Dug(6..8, "drain", 2), Dug(0..1, "rubbish pit", 3), Dug(3..4, "posthole", 1), Spread(2..4, "layer", "spill of broken jars"),
    ]),
    ("Chapel yard", "Medieval", &[
        Spread(0..8, "layer", "dark earth"), Dug(1..2, "robber trench", 1), Grave(3), Grave(4), Grave(6), Grave(4),
        Dug(7..8, "boundary ditch", 2), Dug(0..1, "bell-casting pit", 2), Grave(5), Dug(2..3, "lime pit", 2),
    ]),
    ("Customs house garden", "Modern", &[
        Spread(0..8, "layer", "garden soil"), Dug(1..3, "pipe trench", 1), Dug(6..7, "planting hole", 1), Spread(0..8, "layer", "topsoil"),
    ]),
];

/// A context, before it is written.
pub struct PlannedContext {
    pub id: RecordId,
    pub r#type: &'static str,
    pub name: String,
    pub period: &'static str,
    phase: usize,
    /// The name of the subgroup that it begins or, if empty, continues.
    subgroup: Option<&'static str>,
}

#[derive(Default)]
struct Section {
    laid: Vec<PlannedContext>,
    relations: Vec<(usize, RelationType, usize)>,
    top: [Option<usize>; STRIPS],
    phase: usize,
}

impl Section {
    fn lay(
        &mut self,
        strips: Range<usize>,
        r#type: &'static str,
        name: &str,
        relation: RelationType,
        subgroup: Option<&'static str>,
    ) -> usize {
        let (new, mut seen) = (self.laid.len(), HashSet::new());
        let under = self.top[strips]
            .iter_mut()
            .filter_map(|top| top.replace(new))
            .filter(|under| seen.insert(*under));
        self.relations.extend(under.map(|under| (new, relation, under)));
        self.laid.push(PlannedContext {
            id: RecordId::fresh(),
            r#type,
            name: name.into(),
            period: PHASES[self.phase].1,
            phase: self.phase,
            subgroup,
        });
        new
    }

    fn happen(&mut self, event: Event) {
        use RelationType::{Abuts, Cuts, Fills, LaterThan, SameAs};
        match event {
            Spread(strips, r#type, name) => drop(self.lay(strips, r#type, name, LaterThan, None)),
            Parted(west, east, name) => {
                let [a, b] = [west, east].map(|strips| self.lay(strips, "layer", name, LaterThan, None));
                self.relations.push((a, SameAs, b));
            }
            Dug(strips, name, fills) => {
                let cut = self.lay(strips.clone(), "cut", &format!("cut of {name}"), Cuts, Some(name));
                for place in [
                    &["fill"][..],
                    &["lower fill", "upper fill"],
                    &["primary fill", "main fill", "upper fill"],
                ][fills - 1]
                {
                    let first = self.laid.len() == cut + 1;
                    let fill = self.lay(
                        strips.clone(),
                        "fill",
                        &format!("{place} of {name}"),
                        if first { Fills } else { LaterThan },
                        Some(""),
                    );
                    self.relations.extend((!first).then_some((fill, Fills, cut)));
                }
            }
            Wall(at, name) => {
                self.lay(at..at + 1, "cut", "foundation trench", Cuts, Some(name));
                self.lay(at..at + 1, "masonry", &format!("footing of {name}"), Fills, Some(""));
                self.lay(at..at + 1, "masonry", name, LaterThan, Some(""));
            }
            Floor(strips, name) => {
                let beside = [strips.start - 1, strips.end].map(|at| self.top.get(at).copied().flatten());
                let floor = self.lay(strips, "surface", name, LaterThan, None);
                let walls = beside.into_iter().flatten().filter(|wall| self.laid[*wall].r#type == "masonry");
                self.relations.extend(walls.map(|wall| (floor, Abuts, wall)));
            }
            Grave(at) => {
                let cut = self.lay(at..at + 1, "cut", "cut of grave", Cuts, Some("grave"));
                self.lay(at..at + 1, "skeleton", "burial", LaterThan, Some(""));
                let fill = self.lay(at..at + 1, "fill", "fill of grave", LaterThan, Some(""));
                self.relations.push((fill, Fills, cut));
            }
        }
    }
}

pub fn add(demo: &mut Demo, site: RecordId) -> Result<Vec<PlannedContext>> {
    let mut section = Section::default();
    let in_site = || (key::SITE, Value::link(site));
    let mut phases = Vec::new();
    for (at, (name, period, events)) in PHASES.into_iter().enumerate() {
        section.phase = at;
        events.iter().for_each(|event| section.happen(event.clone()));
        let typed = [
            (key::NUMBER, &*format!("Phase {}", at + 1)),
            (key::TYPE, "phase"),
            (key::NAME, name),
            (key::DATING, period),
        ];
        phases.push(demo.add(Kind::Group, &typed, [in_site()])?);
    }
    let (count, mut subgroups) = (section.laid.len(), Vec::new());
    let mut groups = Vec::new();
    for laid in &section.laid {
        if let Some(name) = laid.subgroup.filter(|name| !name.is_empty()) {
            let typed = [
                (key::NUMBER, &*format!("G{}", subgroups.len() + 1)),
                (key::TYPE, "subgroup"),
                (key::NAME, name),
            ];
            subgroups.push(demo.add(
                Kind::Group,
                &typed,
                [in_site(), (key::PARENT, Value::link(phases[laid.phase]))],
            )?);
        }
        groups.push(laid.subgroup.and(subgroups.last().copied()).unwrap_or(phases[laid.phase]));
    }
    // Contexts are numbered as they are dug, from the top down.
    for (dug, (laid, group)) in section.laid.iter_mut().zip(groups).rev().enumerate() {
        let depth = dug as f64 / count as f64;
        let mut typed = sheet(demo, laid, depth);
        typed.extend([
            (key::NUMBER, (FIRST_NUMBER + dug).to_string()),
            (key::TYPE, laid.r#type.into()),
            (key::NAME, laid.name.clone()),
        ]);
        let typed: Vec<(&str, &str)> = typed.iter().map(|(key, text)| (*key, text.as_str())).collect();
        laid.id = demo.add(Kind::Context, &typed, [in_site(), (key::GROUP, Value::link(group))])?;
    }
    for (later, r#type, earlier) in &section.relations {
        let (later, earlier) = (&section.laid[*later], &section.laid[*earlier]);
        let uncertain = later.name == "cut of grave" && earlier.name == "fill of grave";
        let note = if uncertain { "The two grave fills were hard to tell apart." } else { "" };
        demo.writer.put_relation(&Relation {
            uncertain,
            note: note.into(),
            ..Relation::new(later.id, *r#type, earlier.id)
        })?;
    }
    Ok(section.laid)
}

/// What a digger would write on this context's sheet. `depth` runs from 0 at the turf to 1.
fn sheet(demo: &mut Demo, laid: &PlannedContext, depth: f64) -> Vec<(&'static str, String)> {
    let prompts: &[(&str, &[&str])] = match laid.r#type {
        "cut" => &[
            ("shape_in_plan", &["oval", "sub-circular", "sub-rectangular"]),
            ("sides", &["steep", "vertical", "concave"]),
            ("base", &["flat", "concave", "uneven"]),
            ("break_of_slope_top", &["sharp", "gradual"]),
        ],
        "masonry" => &[
            ("masonry_materials", &["limestone", "limestone; tile"]),
            ("stone_finish", &["roughly hewn", "squared"]),
            ("coursing", &["random coursed", "regular courses"]),
            ("bonding_material", &["clay", "lime mortar"]),
        ],
        "skeleton" => &[
            ("body_position", &["extended, supine"]),
            ("head_position", &["at the west end, facing up"]),
            ("preservation", &["good", "fair"]),
            ("articulated", &["yes"]),
        ],
        _ => &[
            ("compaction", &["loose", "friable", "firm", "compact"]),
            ("colour", &["mid reddish brown", "dark greyish brown", "light yellowish brown", "dark grey"]),
            ("composition", &["sandy silt", "silty clay", "silty sand"]),
            (
                "inclusions",
                &["occasional charcoal flecks", "frequent small stones", "moderate shell and pottery"],
            ),
        ],
    };
    let mut typed: Vec<_> =
        prompts.iter().map(|(key, choices)| (*key, demo.pick(choices).to_owned())).collect();
    let [a, b, c, d] = [0, 1, 2, 3].map(|at| typed[at].1.replace("; ", " and "));
    let description = match laid.r#type {
        "cut" => format!("{a} in plan, with {b} sides; the base is {c}."),
        "masonry" => format!("{b} {a}, {c}, bonded with {d}."),
        "skeleton" => format!("An adult, {a}, with the head {b}. The bone is in {c} condition."),
        _ => format!("{a}, {b} {c} with {d}."),
    };
    let (top, thickness) = (6.4 - 3.6 * depth, demo.between(0.06, 0.45));
    typed.extend([
        (key::DESCRIPTION, sherd_model::text::capitalised(&description)),
        ("trench", "1".into()),
        ("length", format!("{:.2}", demo.between(1.2, 3.4))),
        ("width", format!("{:.2}", demo.between(0.4, 1.2))),
        ("depth", format!("{thickness:.2}")),
        ("level_top", format!("{top:.2}")),
        ("level_bottom", format!("{:.2}", top - thickness)),
        ("excavation_method", demo.pick(&["trowel", "mattock; trowel", "trowel; dry sieved"]).into()),
        ("recorder", demo.pick(&["Team A", "Team B"]).into()),
        ("recorded_on", format!("2026-07-{:02}", 1 + (depth * 30.0) as u32)),
    ]);
    typed
}
