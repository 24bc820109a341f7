//! `rank` and `chart`.

use clap::Args;
use sherd_records::{Error, Result};
use sherd_views::tables::*;

use crate::{
    console::{self, Console},
    parse::{assignment, choice},
    table_source::Source,
    tables::amount,
};

#[derive(Args)]
pub struct Rank {
    /// The weight of a criterion [default: 1]
    #[arg(long, value_name = "COLUMN=WEIGHT", value_parser = weight)]
    weight: Vec<(String, f64)>,
    /// A criterion of which less is better
    #[arg(long, value_name = "COLUMN")]
    less: Vec<String>,
    /// Bring each criterion to 0–1 first, as those in different units need
    #[arg(long)]
    rescale: bool,
    /// By how much the weights are varied, to see how far the ranking depends on them
    #[arg(long, value_name = "PERCENT", default_value_t = 50, value_parser = clap::value_parser!(u8).range(..=100))]
    vary: u8,
    #[command(flatten)]
    source: Source,
}

fn weight(text: &str) -> Result<(String, f64), String> {
    assignment(text).and_then(|(name, weight)| Ok((name, amount(&weight)?)))
}

impl Rank {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut opened = self.source.open(console)?;
        let criteria = opened.run(|tables, figure| tables.rank(figure))?.criteria;
        let known: Vec<String> = criteria.into_iter().map(|one| one.name).collect();
        let named = |name: &String| {
            // A field's criterion has its unit after its name.
            let is_meant = |known: &&String| {
                sherd_model::text::same_name(known.split(" (").next().unwrap_or(known), name)
            };
            known.iter().find(|known| *known == name).or(known.iter().find(is_meant)).cloned().ok_or_else(
                || {
                    Error::not_found(format!("The table has no criterion “{name}”."))
                        .with_hint(format!("It has {}.", sherd_model::text::listed(&known, 30)))
                },
            )
        };
        opened.figure.view = TableView::Ranking;
        opened.figure.ranking = RankingSettings {
            weights: self
                .weight
                .iter()
                .map(|(name, weight)| Ok((named(name)?, *weight)))
                .collect::<Result<_>>()?,
            less_is_better: self.less.iter().map(named).collect::<Result<_>>()?,
            rescale: self.rescale,
            spread: Some(f64::from(self.vary) / 100.0),
        };
        let found = opened.run(|tables, figure| tables.rank(figure))?;
        opened.finish(&found.notes)?;
        console.reply(&found, |found| {
            let row = |Ranked { name, score, rank, extremes: [best, worst], leads, .. }: &Ranked| {
                let (trials, leads) = (format!("{best} to {worst}"), format!("{:.1}%", leads * 100.0));
                [rank.to_string(), name.clone(), number_words(*score), trials, leads]
            };
            let table = console::table(
                &["rank", "name", "score", "in the trials", "leads in"],
                found.ranking.iter().map(row),
            );
            format!("{table}\n{}", console::strip_controls(&found.verdict, false))
        })
    }
}

#[derive(Args)]
#[command(mut_arg("output", |output| output.required(true)))]
pub struct Chart {
    /// bar, stacked, pie, histogram, dot-plot, scatter, map, blocks or dot-table
    #[arg(long = "type", default_value = "stacked", value_parser = choice::<ChartKind>)]
    chart: ChartKind,
    /// Show shares, not amounts
    #[arg(long)]
    relative: bool,
    /// What has a bar, a slice or a place [default: the rows; for a pie, the columns]
    #[arg(long, value_name = "FIELD")]
    category: Option<String>,
    /// What has a colour, or "" for nothing [default: the columns]
    #[arg(long, value_name = "FIELD")]
    series: Option<String>,
    /// A scatter plot's shapes, the last band of blocks, or a dot table's colours
    #[arg(long, value_name = "FIELD")]
    third: Option<String>,
    /// Small multiples by this field [default: the period]
    #[arg(long, value_name = "FIELD")]
    across: Option<String>,
    /// And by a second
    #[arg(long, value_name = "FIELD")]
    down: Option<String>,
    /// The number field of a histogram, or the first of a scatter plot
    #[arg(long, value_name = "FIELD")]
    x: Option<String>,
    #[arg(long, value_name = "FIELD")]
    y: Option<String>,
    /// The number field that sizes a scatter plot's glyphs
    #[arg(long, value_name = "FIELD")]
    size: Option<String>,
    /// The most bins of a histogram [default: 30]
    #[arg(long, value_name = "N")]
    bins: Option<usize>,
    /// What a dot table's rows are grouped by
    #[arg(long, value_name = "FIELD")]
    row_groups: Option<String>,
    #[arg(long, value_name = "FIELD")]
    column_groups: Option<String>,
    #[command(flatten)]
    source: Source,
}

impl Chart {
    pub fn run(self, console: &Console) -> Result<()> {
        let Self { chart: kind, relative, category, series, across, x, y, bins, .. } = self;
        let [third, down, size, row_groups, column_groups] =
            [self.third, self.down, self.size, self.row_groups, self.column_groups]
                .map(Option::unwrap_or_default);
        let written =
            serde_json::json!({ "path": self.source.output.as_ref().map(|path| path.to_string_lossy()) });
        let mut opened = self.source.open(console)?;
        opened.figure.view = TableView::Chart;
        opened.figure.chart = ChartSettings {
            kind,
            relative,
            category,
            series,
            third,
            across,
            down,
            x,
            y,
            size,
            bins,
            row_groups,
            column_groups,
        };
        opened.finish(&[])?;
        console.done(&written, &[], "")
    }
}
