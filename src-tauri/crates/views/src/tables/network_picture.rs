//! A network as a picture: its panels, its colours and its caption.

use sherd_figures::tables::{Graph, Network, Node, Panels};
use sherd_model::{Classes, numbers::format_number};
use sherd_records::Result;

use super::{
    NetworkKind, NetworkSettings, TableFigure, Tables,
    data::in_sentence,
    links::{Links, PlacedNetworks},
    network::{NetworkLayout, Networks},
    observations::{COLOURS, Shown},
    pictures::Picture,
};

const MOST_DRAWN: usize = 8_000;
const MOST_TREES: usize = 12;

impl Tables<'_> {
    /// The colours, and each site's in each network: its commonest column, or its commonest value of a field.
    fn node_colours(self, figure: &TableFigure, networks: &Networks) -> Result<(Classes, Vec<Vec<usize>>)> {
        let field = Some(figure.network.colour.trim())
            .filter(|name| !name.is_empty() && figure.source.file.is_none());
        let variable = field.map(|name| self.data(&figure.source)?.variable(name, false)).transpose()?;
        let shown = variable.as_ref().unwrap_or(&networks.table.columns);
        let commonest = |layout: &NetworkLayout, site: usize| {
            let mut amounts = vec![0.0; shown.names.len()];
            match &variable {
                Some(variable) => {
                    (layout.slice.rows[site].members.iter().flat_map(|member| variable.of(*member as usize)))
                        .for_each(|class| amounts[*class as usize] += 1.0)
                }
                None => (layout.slice.columns.iter().zip(layout.slice.grid.row(site)))
                    .for_each(|(line, value)| amounts[line.class] = *value),
            }
            (0..amounts.len())
                .rev()
                .filter(|class| amounts[*class] > 0.0)
                .max_by(|a, b| amounts[*a].total_cmp(&amounts[*b]))
        };
        // Where there is only presence, nothing is commonest.
        let is_plain =
            variable.is_none() && networks.all.iter().all(|layout| layout.slice.grid.largest() <= 1.0);
        let classes: Vec<Vec<Option<usize>>> = networks
            .all
            .iter()
            .map(|layout| (0..layout.slice.rows.len()).map(|site| commonest(layout, site)).collect())
            .collect();
        let mut ranked = Shown::new(shown, classes.iter().flatten().map(|class| (*class, 1.0)), COLOURS);
        if variable.is_none() {
            ranked.classes.title = format!("Commonest {}", in_sentence(&shown.title));
        }
        let colours =
            classes.iter().map(|sites| sites.iter().map(|class| ranked.place_of(*class)).collect()).collect();
        Ok((if is_plain { Classes::default() } else { ranked.classes }, colours))
    }

    pub(super) fn network_picture(self, whole: &TableFigure, is_public: bool) -> Result<Picture> {
        let (settings, placed) = (whole.network.clone(), self.placed(whole, is_public)?);
        let (Networks { table, all, .. }, mut notes) = (&*placed.networks, placed.notes.clone());
        let (mut links, mut across) = (placed.links(settings.kind, settings.threshold), None);
        if settings.kind == NetworkKind::Trees {
            links = widespread_trees(links, all.len(), &mut notes);
            across = (all.len() > 1).then_some(all.len());
        }
        let (colours, colour_of) = self.node_colours(whole, &placed.networks)?;
        let (mut sets, mut graphs, mut titles) = (Vec::new(), Vec::new(), Vec::new());
        let most = MOST_DRAWN / links.len().clamp(1, 4);
        for own in &mut links {
            let (layout, mut graph, mut node_of) = (&all[own.layout], Graph::default(), Vec::new());
            if own.lines.len() > most && own.material.is_none() {
                own.lines.select_nth_unstable_by(most, |a, b| b.1.total_cmp(&a.1));
                let period =
                    if layout.period.is_empty() { String::new() } else { format!("{}: ", layout.period) };
                notes.push(format!(
                    "{period}Only the heaviest {} of {} lines are drawn.",
                    format_number(most as f64),
                    format_number(own.lines.len() as f64)
                ));
                own.lines.truncate(most);
            }
            let column = layout.slice.columns.iter().position(|line| Some(line.class) == own.material);
            for (node, (line, is_source, total)) in layout.nodes().enumerate() {
                let count = match (own.material, is_source) {
                    (None, _) => total,
                    (Some(class), true) => total * f64::from(class == line.class),
                    (Some(_), false) => column.map_or(0.0, |column| layout.slice.grid.at(node, column)),
                };
                let at = placed.places[own.layout][node].filter(|_| count > 0.0);
                node_of.push(at.map(|_| graph.nodes.len()));
                let colour = colour_of[own.layout].get(node).copied().unwrap_or_default();
                graph.nodes.extend(at.map(|at| Node {
                    name: line.name.clone(),
                    at,
                    count,
                    is_source,
                    colour,
                    set: sets.len(),
                }));
                let is_behind = |member: &u32| {
                    column.is_none_or(|column| {
                        layout.slice.columns[column].members.binary_search(member).is_ok()
                    })
                };
                sets.extend(at.map(|_| line.members.iter().copied().filter(is_behind).collect()));
            }
            graph.lines = own
                .lines
                .iter()
                .filter_map(|&([a, b], weight)| Some(([node_of[a]?, node_of[b]?], weight)))
                .collect();
            graphs.push(graph);
            let title = [placed.material_of(own), &layout.period]
                .into_iter()
                .filter(|part| !part.is_empty())
                .collect::<Vec<_>>();
            let fit = (!settings.on_map)
                .then(|| format!("stress {:.3}, RMSE {:.3}", layout.fit.stress, layout.fit.rmse));
            titles.push([title.join(" · "), fit.unwrap_or_default()]);
        }
        let heaviest = graphs.iter().flat_map(|graph| &graph.lines).map(|line| line.1).fold(1.0, f64::max);
        let [row, column] = [&table.rows, &table.columns].map(|side| in_sentence(&side.title));
        let weight = match settings.kind {
            NetworkKind::Trees => None,
            NetworkKind::TwoMode => Some((format!("Share of the {row}"), 1.0)),
            NetworkKind::Projection => Some(("Classes in common".to_owned(), heaviest)),
            _ => Some((settings.measure_name().to_owned(), 1.0)),
        };
        let (title, caption) = (table.title.clone(), caption(&settings, &placed, &links, &column));
        let (count, base, names) = (table.measure.clone(), placed.base.clone(), !settings.without_names);
        let panels = Panels { titles, across };
        let network = Network { panels, graphs, base: None, weight, count, sources: column, colours, names };
        Ok(Picture {
            title,
            caption,
            draw: Box::new((network, base)),
            numbers: Box::new(move || placed.numbers(&settings)),
            sets,
            notes,
        })
    }
}

/// A row of panels for each of the sources with the most lines, with a panel for every period.
fn widespread_trees(mut links: Vec<Links>, periods: usize, notes: &mut Vec<String>) -> Vec<Links> {
    let mut reach = std::collections::BTreeMap::<Option<usize>, usize>::new();
    links.iter().for_each(|own| *reach.entry(own.material).or_default() += own.lines.len());
    let mut materials: Vec<_> = reach.keys().copied().collect();
    materials.sort_by_key(|material| std::cmp::Reverse(reach[material]));
    if materials.len() > MOST_TREES {
        notes.push(format!(
            "These are the {MOST_TREES} most widespread of {}. CSV and GraphML have all.",
            materials.len()
        ));
    }
    let wanted = materials
        .into_iter()
        .take(MOST_TREES)
        .flat_map(|material| (0..periods).map(move |layout| (material, layout)));
    let panel = |(material, layout)| match links
        .iter()
        .position(|own| (own.material, own.layout) == (material, layout))
    {
        Some(at) => links.swap_remove(at),
        None => Links { layout, material, lines: Vec::new(), threshold: None },
    };
    wanted.map(panel).collect()
}

fn caption(settings: &NetworkSettings, placed: &PlacedNetworks, links: &[Links], column: &str) -> String {
    let mut sentences = Vec::new();
    let fit = |of: fn(&NetworkLayout) -> f64| range(placed.networks.all.iter().map(of));
    if !settings.on_map {
        let (stress, rmse) = (fit(|layout| layout.fit.stress), fit(|layout| layout.fit.rmse));
        sentences.push(format!(
            "Distance is {} dissimilarity: stress {stress}, RMSE {rmse}.",
            settings.measure_name()
        ));
    }
    let least = range(links.iter().filter_map(|own| own.threshold));
    sentences.extend(match (settings.kind, settings.threshold) {
        (NetworkKind::Trees, _) => {
            Some(format!("Lines are the shortest tree through all that have each {column}."))
        }
        (NetworkKind::TwoMode, None) | (_, Some(..=0.0)) => None,
        (_, None) if least == "0" => None,
        (_, None) => Some(format!("Lines under the mini-max threshold ({least}) are hidden.")),
        (_, Some(_)) => Some(format!("Lines under {least} are hidden.")),
    });
    let total = settings.least(&placed.networks.table);
    sentences.extend((total > 1.0).then(|| format!("Totals under {} are left out.", format_number(total))));
    sentences.join(" ")
}

/// "0.062", or "0.04 to 0.09".
fn range(values: impl Iterator<Item = f64> + Clone) -> String {
    let [low, high] = [f64::min, f64::max]
        .map(|pick| format_number((values.clone().reduce(pick).unwrap_or(0.0) * 1e3).round() / 1e3));
    if low == high { low } else { format!("{low} to {high}") }
}
