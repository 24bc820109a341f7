//! `table`, `seriate` and `network`.

use clap::Args;
use sherd_records::{Error, Result};
use sherd_views::tables::*;

use crate::{
    console::{self, Console, say},
    parse::choice,
    table_source::Source,
};

#[derive(Args)]
pub struct Table {
    /// Show only this period
    #[arg(long, value_name = "PERIOD", requires = "period")]
    only: Option<String>,
    #[command(flatten)]
    source: Source,
}

impl Table {
    pub fn run(self, console: &Console) -> Result<()> {
        let is_written = self.source.output.is_some();
        let mut opened = self.source.open(console)?;
        opened.figure.matrix.period = self.only;
        let table = opened.run(|tables, figure| tables.values(figure))?;
        opened.finish(&table.notes)?;
        console.reply(&table, |table| {
            let header = [&["name".to_owned()], &table.columns[..]].concat();
            let row = |(name, values): (&String, &Vec<Option<f64>>)| {
                let cells = values.iter().map(|value| value.map_or("?".into(), number_words));
                Vec::from_iter([name.clone()].into_iter().chain(cells))
            };
            let rows = table.rows.iter().zip(&table.values).map(row);
            if is_written { String::new() } else { console::table(&header, rows) }
        })
    }
}

#[derive(Args)]
struct Likeness {
    /// brainerd-robinson or jaccard
    #[arg(long, default_value = "brainerd-robinson", value_parser = choice::<SimilarityMeasure>)]
    measure: SimilarityMeasure,
    /// Leave rows with a smaller total out of a network [default: 10; none for Jaccard or presence]
    #[arg(long, value_name = "N", value_parser = amount)]
    min_count: Option<f64>,
}

pub fn amount(text: &str) -> Result<f64, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0)
        .ok_or("it should be a number, 0 or more".into())
}

#[derive(Args)]
pub struct Seriate {
    /// ca (correspondence analysis), order (least disorder), association (greatest gamma), cluster or given
    #[arg(long, default_value = "ca", value_parser = choice::<OrderMethod>)]
    method: OrderMethod,
    /// Keep the rows or the columns in their own order
    #[arg(long, value_name = "SIDE", value_parser = choice::<TableSide>)]
    hold: Option<TableSide>,
    /// table (the values as given), row, column or shares
    #[arg(long, default_value = "table", value_parser = choice::<BertinScale>)]
    scale: BertinScale,
    /// plain, weighted, battleship or symmetric
    #[arg(long, default_value = "plain", value_parser = choice::<BertinVariant>)]
    variant: BertinVariant,
    /// bars, circles or squares
    #[arg(long, default_value = "bars", value_parser = choice::<BertinSymbol>)]
    symbol: BertinSymbol,
    /// Draw at most so many range-graded classes
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(2..=12))]
    classes: Option<u8>,
    /// With --method cluster, mark so many clusters as groups
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    clusters: Option<u16>,
    /// Write those groups to this field of the records
    #[arg(long, value_name = "FIELD", requires = "clusters")]
    write_groups: Option<String>,
    /// Take only this period
    #[arg(long, value_name = "PERIOD", requires = "period")]
    only: Option<String>,
    /// What -o draws
    #[arg(long, default_value = "matrix", value_parser = ["matrix", "biplot", "dendrogram"])]
    picture: String,
    #[command(flatten)]
    likeness: Likeness,
    #[command(flatten)]
    source: Source,
}

impl Seriate {
    pub fn run(self, console: &Console) -> Result<()> {
        let Self {
            method,
            hold: held,
            scale,
            variant,
            symbol,
            only: period,
            likeness: Likeness { measure, min_count },
            ..
        } = self;
        let (classes, clusters) = (self.classes.map(usize::from), self.clusters.map(usize::from));
        let mut opened = self.source.open(console)?;
        opened.figure.view = choice(&self.picture).map_err(Error::usage)?;
        opened.figure.matrix =
            BertinSettings { variant, symbol, scale, classes, held, period, clusters, ..Default::default() };
        opened.figure.network = NetworkSettings { measure, min_count, ..Default::default() };
        if self.write_groups.is_some() && (opened.project.is_none() || method != OrderMethod::Cluster) {
            return Err(Error::usage("--write-groups needs a project and --method cluster."));
        }
        let request =
            OrderTable { figure: opened.figure.clone(), method, rows: Vec::new(), columns: Vec::new() };
        let found = opened.run(|tables, _| tables.order(&request))?;
        opened.figure.matrix.arrangement = Arrangement {
            rows: found.rows.clone(),
            columns: found.columns.clone(),
            groups: found.groups.clone(),
        };
        opened.finish(&found.notes)?;
        if let Some((project, field)) = opened.project.as_mut().zip(self.write_groups) {
            write_groups(project, WriteGroups { figure: opened.figure, side: TableSide::Rows, field })?
                .notes
                .iter()
                .for_each(|note| say(note));
        }
        let Orderliness { disorder, gamma, relations, contradicted, contradictions } = &found.orderliness;
        if *contradicted > 0 {
            let some: Vec<String> = contradictions
                .iter()
                .take(5)
                .map(|[later, earlier]| format!("{later} is later than {earlier}"))
                .collect();
            say(&format!(
                "warning: the order contradicts {contradicted} of {relations} stratigraphic relations, such as: {}.",
                some.join("; ")
            ));
        }
        console.reply(&found, |found| {
            let mut lines = vec![
                format!("Rows: {}", found.rows.join(", ")),
                format!("Columns: {}", found.columns.join(", ")),
            ];
            lines.extend(
                found.groups.iter().map(|group| format!("{}: {}", group.name, group.members.join(", "))),
            );
            lines.extend(
                found.eigenvalues.map(|[first, second]| format!("Eigenvalues {first:.6} and {second:.6}.")),
            );
            lines.push(format!("Disorder {}, gamma {gamma:.4}.", number_words(*disorder)));
            console::strip_controls(&lines.join("\n"), true)
        })
    }
}

#[derive(Args)]
pub struct Network {
    #[command(flatten)]
    likeness: Likeness,
    /// Add each column as a landmark
    #[arg(long)]
    sources: bool,
    /// What -o joins: similarity, two-mode, projection or trees
    #[arg(long, default_value = "similarity", value_parser = choice::<NetworkKind>)]
    lines: NetworkKind,
    /// Hide lighter lines [default: the mini-max threshold in a picture, and none in CSV and GraphML]
    #[arg(long, value_name = "WEIGHT", value_parser = amount)]
    threshold: Option<f64>,
    /// Draw it on the map
    #[arg(long)]
    map: bool,
    /// The field that colours the nodes [default: each one's commonest column]
    #[arg(long, value_name = "FIELD", default_value = "", hide_default_value = true)]
    colour: String,
    /// Leave the names out of the picture
    #[arg(long)]
    no_names: bool,
    #[command(flatten)]
    source: Source,
}

impl Network {
    pub fn run(self, console: &Console) -> Result<()> {
        let Self {
            likeness: Likeness { measure, min_count },
            sources,
            lines: kind,
            threshold,
            map: on_map,
            colour,
            no_names,
            source,
        } = self;
        let is_written = source.output.is_some();
        let mut opened = source.open(console)?;
        opened.figure.view = TableView::Network;
        opened.figure.network = NetworkSettings {
            kind,
            measure,
            min_count,
            sources,
            on_map,
            threshold,
            colour,
            without_names: no_names,
        };
        let found = opened.run(|tables, figure| tables.network(figure))?;
        opened.finish(&found.notes)?;
        if console.json {
            // On one line, since indenting each of millions of similarities would double them.
            return console::print_json(serde_json::to_string(&found));
        }
        let told = |network: &NetworkReport| {
            let row = |NetworkSite { name, count, x, y, .. }: &NetworkSite| {
                [name.clone(), number_words(*count), format!("{x:.4}"), format!("{y:.4}")]
            };
            let table = || console::table(&["name", "count", "x", "y"], network.sites.iter().map(row));
            let NetworkReport { period, stress, rmse, mini_max, .. } = network;
            let (period, colon) =
                (console::strip_controls(period, false), if period.is_empty() { "" } else { ": " });
            let summary = format!(
                "{period}{colon}{} nodes, stress {stress:.4}, RMSE {rmse:.4}, mini-max threshold {mini_max:.4}.",
                network.sites.len()
            );
            if is_written { summary } else { format!("{summary}\n{}\n", table()) }
        };
        console::print(&[&found].into_iter().chain(&found.periods).map(told).collect::<Vec<_>>().join("\n"))
    }
}
