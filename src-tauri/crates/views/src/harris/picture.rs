//! From records and settings to a drawing.

use std::{collections::HashMap, sync::Arc};

use sherd_analysis::stratigraphy::{
    Sequence,
    layout::{BoxRequest, Layout, Pin},
};
use sherd_figures::harris::{
    MatrixBand, MatrixBar, MatrixBox, MatrixDrawing, MatrixLink, MatrixSigns, MatrixStem, Swatch, box_width,
};
use sherd_model::{BoxShape, RecordId};
use sherd_records::{
    Error, Project, Result,
    stratigraphy::{
        bands::{self, ContextClasses},
        dates::Dates,
        shapes,
        site::Site,
    },
};
use sherd_store::ActionRow;

use super::{
    MatrixSettings, colours, pins,
    stable_layout::{StableLayout, Stage},
    ties::Ties,
    units::Units,
};

/// Longer labels are cut short.
const LONGEST_LABEL: usize = 160;

pub(super) struct Picture {
    pub site: Site,
    pub dates: Dates,
    pub units: Units,
    pub bands: ContextClasses,
    colours: Option<ContextClasses>,
    /// The order of the units.
    pub sequence: Sequence,
    /// For each of its links, whether someone recorded it, rather than it passing through hidden contexts.
    recorded: Vec<bool>,
    /// The units in each box.
    pub boxes: Vec<Vec<usize>>,
    labels: Vec<String>,
    pub pins: HashMap<RecordId, Pin>,
    stage: Arc<Stage>,
}

impl Picture {
    pub fn draw(project: &Project, settings: &MatrixSettings) -> Result<Self> {
        let store = &project.store;
        project.progress.stage("Reading the contexts", 0)?;
        let (site, former, dates, units, bands, colours, pins, tidied) = store.snapshot(|| {
            let site = Site::read(store, settings.site)?;
            let (dates, units) = (Dates::read(store, &site)?, Units::choose(store, &site, settings)?);
            let bands = bands::stacked(store, &site, settings.bands.as_deref())?;
            let colours = settings
                .colour_by
                .as_deref()
                .map(|name| colours::by(store, &site, &dates, name, &units.of_context));
            let (former, pins, tidied) =
                (site.former(store)?, pins::read(store, settings)?, pins::tidied(store, settings)?);
            Ok::<_, Error>((site, former, dates, units, bands, colours.transpose()?, pins, tidied))
        })?;

        let (sequence, recorded) = if units.are_the_contexts() {
            (site.sequence.clone(), vec![true; site.relations.len()])
        } else {
            let view = site.sequence.view(&units.of_context);
            let (links, recorded) = view.into_iter().map(|seen| (seen.link, seen.recorded.is_some())).unzip();
            (Sequence::new(units.all.len(), links), recorded)
        };
        let label = |members: &[usize]| label(&site, &units, members, settings.show_dates.then_some(&dates));
        let request = |members: &[usize]| BoxRequest {
            width: box_width(&label(members)),
            band: common(&units, members, &bands.of_context),
        };
        let requests: Vec<BoxRequest> = (0..units.all.len()).map(|unit| request(&[unit])).collect();
        let request_of_box =
            &|members: &[usize]| if let [only] = members { requests[*only] } else { request(members) };
        // A summary or a close-up is not what the recording was done in, so it has no picture to keep to.
        let afresh = settings.focus.is_some() || units.all.iter().any(|unit| unit.group.is_some());
        let tidied = if afresh { ActionRow::MAX } else { tidied };
        let stable_layout = StableLayout {
            site: &site,
            units: &units,
            sequence: &sequence,
            former,
            tidied,
            pins: &pins,
            requests: &requests,
            request_of_box,
        };
        let stage = stable_layout.layout(&project.progress)?;
        let boxes = sequence.boxes();
        let labels = boxes.iter().map(|members| label(members)).collect();
        Ok(Self { site, dates, units, bands, colours, sequence, recorded, boxes, labels, pins, stage })
    }

    pub fn layout(&self) -> &Layout {
        &self.stage.layout
    }

    pub fn label(&self, of_box: usize) -> &str {
        &self.labels[of_box]
    }

    /// A box's label without its dates.
    pub fn name(&self, of_box: usize) -> String {
        label(&self.site, &self.units, &self.boxes[of_box], None)
    }

    pub fn box_of(&self, context: usize) -> Option<usize> {
        self.units.of_context[context].map(|unit| self.sequence.box_of(unit))
    }

    /// The recorded relations that need no line.
    pub fn implied(&self) -> impl Iterator<Item = MatrixLink> {
        let implied = self
            .sequence
            .relations()
            .iter()
            .filter(|r| r.redundant && r.links.iter().any(|&link| self.recorded[link]));
        implied.map(|relation| MatrixLink(relation.later, relation.earlier, relation.uncertain))
    }

    /// The pairs of units whose order cannot be drawn, because groups interleave.
    pub fn interleaved(&self) -> Vec<[usize; 2]> {
        let review = self
            .sequence
            .loops()
            .iter()
            .flat_map(|one| &one.review)
            .filter(|_| !self.units.are_the_contexts());
        let mut pairs: Vec<[usize; 2]> =
            review.map(|&link| self.sequence.links()[link]).map(|link| [link.from, link.to]).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// The boxes that stand in a band, or in a strip between bands, to which they do not belong.
    pub fn outsiders(&self) -> Vec<usize> {
        let layout = self.layout();
        let is_outsider = |&of_box: &usize| {
            let (y, members) = (layout.boxes[of_box].y, &self.boxes[of_box]);
            let mut contexts = members.iter().flat_map(|&unit| &self.units.all[unit].contexts);
            layout.bands.iter().find(|band| band.top < y && y < band.bottom).is_some_and(|band| {
                match band.band {
                    None => contexts.any(|&context| self.bands.of_context[context].is_some()),
                    band => band != common(&self.units, members, &self.bands.of_context),
                }
            })
        };
        (0..self.boxes.len()).filter(is_outsider).collect()
    }

    pub fn drawing(&self, show_implied: bool) -> (MatrixDrawing, MatrixSigns) {
        let (layout, site, ties) = (self.layout(), &self.site, Ties::of(self));
        let mut flagged = vec![false; self.boxes.len()];
        let faulty = site
            .loop_closers()
            .chain(site.self_links())
            .flat_map(|recorded| [recorded.link.from, recorded.link.to]);
        let interleaved = self.interleaved().into_iter().flatten().map(|unit| self.sequence.box_of(unit));
        let marked = faulty
            .filter_map(|context| self.box_of(context))
            .chain(interleaved)
            .chain(layout.misfits.iter().copied());
        marked.for_each(|of_box| flagged[of_box] = true);

        let shapes = shapes::of_contexts(site);
        let shape = |unit: &usize| match &self.units.all[*unit] {
            unit if unit.group.is_some() => BoxShape::Group,
            unit => shapes[unit.contexts[0]],
        };
        let boxes =
            layout.boxes.iter().zip(&self.boxes).enumerate().map(|(index, (placed, members))| MatrixBox {
                label: self.labels[index].clone(),
                x: placed.x,
                y: placed.y,
                w: placed.width,
                h: placed.height,
                shape: members
                    .iter()
                    .map(shape)
                    .find(|shape| *shape != BoxShape::Unrecorded)
                    .unwrap_or(BoxShape::Unrecorded),
                swatch: self
                    .colours
                    .as_ref()
                    .and_then(|colours| common(&self.units, members, &colours.of_context)),
                flagged: flagged[index],
            });
        let band = |band: &sherd_analysis::stratigraphy::layout::Band| MatrixBand {
            label: band.band.map_or_else(
                || format!("No {}", self.bands.name.to_lowercase()),
                |band| self.bands.labels[band].clone(),
            ),
            top: band.top,
            bottom: band.bottom,
        };
        let drawing = MatrixDrawing {
            width: layout.width,
            height: layout.height,
            boxes: boxes.collect(),
            stems: layout.stems.iter().map(|s| MatrixStem(s.x, s.top, s.bottom, s.uncertain)).collect(),
            bars: layout
                .bars
                .iter()
                .map(|b| MatrixBar(b.y, b.left, b.right, b.uncertain, b.jumps.clone()))
                .collect(),
            ties: ties.contemporary,
            implied: self.implied().filter(|_| show_implied).collect(),
            bands: layout.bands.iter().map(band).collect(),
            coloured_by: self.colours.as_ref().map(|colours| colours.name.clone()),
            swatches: self
                .colours
                .as_ref()
                .map(|colours| Swatch::series(colours.labels.clone()))
                .unwrap_or_default(),
            unrelated_top: layout.unrelated_top,
        };
        let is_named = |band: usize| layout.bands[band].band.is_some();
        let signs = MatrixSigns::new(&drawing, &ties.perhaps_same, self.outsiders(), is_named);
        (drawing, signs)
    }
}

fn label(site: &Site, units: &Units, members: &[usize], dates: Option<&Dates>) -> String {
    let name = |unit: &usize| match &units.all[*unit] {
        unit if let Some(group) = unit.group => {
            format!("{} ({})", site.groups.label(group), unit.contexts.len())
        }
        unit => site.number(unit.contexts[0]).to_owned(),
    };
    let mut label = members.iter().map(name).collect::<Vec<_>>().join("=");
    if let Some((end, _)) = label.char_indices().nth(LONGEST_LABEL) {
        label.replace_range(end.., "…");
    }
    let first = &units.all[members[0]];
    match dates.filter(|_| first.group.is_none()).and_then(|dates| dates.range(first.contexts[0])) {
        Some(range) => format!("{label} · {range}"),
        None => label,
    }
}

/// The class of a box: that of its units, if all that have one agree. A group has one only if all its contexts do.
fn common(units: &Units, members: &[usize], class_of: &[Option<usize>]) -> Option<usize> {
    let classes = |&unit: &usize| {
        let contexts = &units.all[unit].contexts;
        contexts
            .iter()
            .map(|&context| class_of[context])
            .filter(|class| class.is_some() || contexts.len() > 1)
    };
    let mut classes = members.iter().flat_map(classes);
    classes.next().filter(|first| classes.all(|other| other == *first)).flatten()
}
