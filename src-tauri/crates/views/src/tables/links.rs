//! The lines of each kind of network, and those lines as numbers and as GraphML. A threshold only hides lines.

use std::{path::Path, sync::Arc};

use sherd_analysis::tables::{mini_max, shared_classes, spanning_tree};
use sherd_figures::map::{BaseMap, Place};
use sherd_formats::{NetworkEdge, NetworkNode};
use sherd_records::{Error, Result, output};

use super::{
    NetworkKind, NetworkSettings, TableFigure, Tables,
    network::{NetworkLayout, Networks},
    pictures::{Cell, sheet},
    places::ClassPlaces,
    slice::{Line, nothing_in_it},
};

/// The lines of one panel, between the nodes of a network.
pub(super) struct Links {
    pub layout: usize,
    /// The source whose tree it is.
    pub material: Option<usize>,
    pub lines: Vec<([usize; 2], f64)>,
    pub threshold: Option<f64>,
}

/// The networks of a figure, with each node where it is shown, if it can be.
pub(super) struct PlacedNetworks {
    pub networks: Arc<Networks>,
    pub places: Vec<Vec<Option<Place>>>,
    pub base: Option<BaseMap>,
    pub notes: Vec<String>,
}

impl PlacedNetworks {
    fn tree(&self, at: usize, column: usize) -> Vec<([usize; 2], f64)> {
        let (layout, places) = (&self.networks.all[at], &self.places[at]);
        let sites = (0..layout.slice.rows.len()).filter(|site| layout.slice.grid.at(*site, column) > 0.0);
        let nodes: Vec<(usize, Place)> = sites
            .chain([layout.slice.rows.len() + column])
            .filter_map(|node| Some((node, places[node]?)))
            .collect();
        let distance = |a: usize, b: usize| {
            let ((a, [x, y]), (b, [u, v])) = (nodes[a], nodes[b]);
            match &self.base {
                Some(base) if base.site_grid => (x - u).hypot(y - v),
                // The haversine, which grows with the distance on the globe.
                Some(_) => {
                    let half = |degrees: f64| (degrees / 2.0).to_radians().sin().powi(2);
                    half(y - v) + y.to_radians().cos() * v.to_radians().cos() * half(x - u)
                }
                None => 1.0 - layout.similarity.at(a, b),
            }
        };
        spanning_tree(nodes.len(), distance)
            .into_iter()
            .map(|ends| (ends.map(|end| nodes[end].0), 1.0))
            .collect()
    }

    /// The lines of each panel. `least` is the threshold; without one, the mini-max threshold is used.
    pub(super) fn links(&self, kind: NetworkKind, least: Option<f64>) -> Vec<Links> {
        let mut links = Vec::new();
        for (at, layout @ NetworkLayout { slice, .. }) in self.networks.all.iter().enumerate() {
            let (sites, totals) = (slice.rows.len(), slice.grid.totals());
            let of = |lines, threshold| Links { layout: at, material: None, lines, threshold };
            match kind {
                NetworkKind::Trees => links.extend(slice.columns.iter().enumerate().map(|(column, line)| {
                    Links { material: Some(line.class), ..of(self.tree(at, column), None) }
                })),
                NetworkKind::TwoMode => {
                    let cells = (0..sites)
                        .flat_map(|site| (0..slice.columns.len()).map(move |column| (site, column)));
                    let lines = cells.map(|(site, column)| {
                        ([site, sites + column], slice.grid.at(site, column) / totals[site])
                    });
                    links.push(of(
                        lines.filter(|line| line.1 > 0.0 && line.1 >= least.unwrap_or(0.0)).collect(),
                        least,
                    ));
                }
                _ => {
                    let weights = if kind == NetworkKind::Projection {
                        shared_classes(&slice.grid)
                    } else {
                        layout.among_sites()
                    };
                    let least = least.unwrap_or_else(|| mini_max(&weights));
                    let lines = (0..sites)
                        .flat_map(|b| (0..b).map(move |a| [a, b]))
                        .map(|[a, b]| ([a, b], weights.at(b, a)));
                    links.push(of(
                        lines.filter(|line| line.1 > 0.0 && line.1 >= least).collect(),
                        Some(least),
                    ));
                }
            }
        }
        links
    }

    pub(super) fn material_of(&self, own: &Links) -> &str {
        own.material.map_or("", |class| &self.networks.table.columns.names[class])
    }

    pub(super) fn numbers(&self, settings: &NetworkSettings) -> sherd_formats::Sheet {
        let all = &self.networks.all;
        let names: Vec<Vec<&String>> =
            all.iter().map(|layout| layout.nodes().map(|node| &node.0.name).collect()).collect();
        if settings.kind != NetworkKind::Similarity {
            let links = self.links(settings.kind, settings.threshold.or(Some(0.0)));
            let lines = links.iter().flat_map(|own| own.lines.iter().map(move |line| (own, line)));
            let row = |(own, ([a, b], weight)): (&Links, &([usize; 2], f64))| {
                let words = [
                    &all[own.layout].period,
                    self.material_of(own),
                    names[own.layout][*a],
                    names[own.layout][*b],
                ];
                words.into_iter().map(Cell::from).chain([Cell::from(*weight)]).collect()
            };
            return sheet(["period", "material", "from", "to", "weight"], lines.map(row));
        }
        let sheets = all.iter().zip(&names).map(|(layout, names)| {
            let row = |(node, (line, _, count)): (usize, (&Line, bool, f64))| {
                let numbers = [count, layout.places[node][0], layout.places[node][1]]
                    .into_iter()
                    .chain(layout.similarity.row(node).iter().copied());
                [Cell::from(&layout.period), (&line.name).into()]
                    .into_iter()
                    .chain(numbers.map(Cell::from))
                    .collect()
            };
            let likenesses = layout
                .nodes()
                .zip(names)
                .map(|(node, name)| format!("to {}{name}", if node.1 { "source " } else { "" }));
            sheet(
                ["period", "name", "count", "x", "y"].map(String::from).into_iter().chain(likenesses),
                layout.nodes().enumerate().map(row),
            )
        });
        sherd_formats::Sheet::stacked(sheets.collect())
    }
}

impl Tables<'_> {
    pub(super) fn placed(self, figure: &TableFigure, is_public: bool) -> Result<PlacedNetworks> {
        let networks = self.networks(figure)?;
        let mut notes = networks.notes.clone();
        if networks.all.is_empty() {
            return Err(nothing_in_it(notes));
        }
        if !figure.network.on_map {
            let places =
                networks.all.iter().map(|layout| layout.places.iter().copied().map(Some).collect()).collect();
            return Ok(PlacedNetworks { networks, places, base: None, notes });
        }
        let data = self.data(&figure.source)?;
        let mut class_places = ClassPlaces::new(&data, is_public)?;
        let known =
            [class_places.places(&networks.table.rows)?, class_places.own_places(&networks.table.columns)?];
        let of = |layout: &NetworkLayout| {
            layout.nodes().map(|(line, is_source, _)| known[usize::from(is_source)][line.class]).collect()
        };
        let places: Vec<Vec<_>> = networks.all.iter().map(of).collect();
        if figure.network.kind == NetworkKind::TwoMode && known[1].iter().all(Option::is_none) {
            return Err(Error::refused(format!(
                "No “{}” has a place on the map for its lines to lead to.",
                networks.table.columns.title
            ))
            .with_hint("Make the columns a field that links to places, or draw the projection."));
        }
        let (base, told) = class_places.finish();
        notes.extend(told);
        Ok(PlacedNetworks { networks, places, base: Some(base), notes })
    }

    /// Writes the network with every line, unless a threshold is given as a number.
    pub(super) fn write_graphml(self, figure: &TableFigure, path: &Path) -> Result<Vec<String>> {
        let placed = self.placed(figure, true)?;
        let (mut nodes, mut ids) = (Vec::new(), Vec::new());
        for (layout, places) in placed.networks.all.iter().zip(&placed.places) {
            let mut own = Vec::new();
            for ((line, is_source, count), place) in layout.nodes().zip(places) {
                own.push(place.map(|_| nodes.len()));
                nodes.extend(place.map(|at| NetworkNode {
                    name: &line.name,
                    is_source,
                    period: &layout.period,
                    count,
                    at,
                }));
            }
            ids.push(own);
        }
        let links = placed.links(figure.network.kind, figure.network.threshold.or(Some(0.0)));
        let lines = links.iter().flat_map(|own| own.lines.iter().map(move |line| (own, line)));
        let edges = lines.filter_map(|(own, &([a, b], weight))| {
            Some(NetworkEdge {
                ends: [ids[own.layout][a]?, ids[own.layout][b]?],
                weight,
                material: placed.material_of(own),
            })
        });
        output::write_format(path, |out| sherd_formats::write_network(&nodes, edges, out))?;
        Ok(placed.notes.clone())
    }
}
