//! Decision support: the rows ranked by a weighted sum of the columns.

use serde::Serialize;
use sherd_analysis::tables::{Criterion, Ranking};
use sherd_figures::tables::{Alternative, Frame, RankingTable};
use sherd_model::{
    numbers::{format_number, format_percent},
    text::listed,
};
use sherd_records::{Error, Project, Result};
use ts_rs::TS;

use super::{
    TableFigure, Tables,
    pictures::{Cell, Picture, sheet},
    slice::Slice,
};

const MOST_DRAWN: usize = 200;

#[derive(Debug, Clone, Serialize, TS)]
pub struct Ranked {
    pub name: String,
    pub score: f64,
    pub rank: usize,
    /// With the weights varied: its best and worst rank, those of nine trials in ten, and the share that it leads.
    pub extremes: [usize; 2],
    pub usual: [usize; 2],
    pub leads: f64,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Weighed {
    pub name: String,
    pub weight: f64,
    pub less_is_better: bool,
    /// The nearest weight at which another draws level with the leader, and which.
    pub tipping: Option<(f64, String)>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct RankReport {
    pub ranking: Vec<Ranked>,
    pub criteria: Vec<Weighed>,
    /// How far the lead rests on the weights.
    pub verdict: String,
    pub notes: Vec<String>,
}

/// Ranks a table's rows by weighted criteria.
pub fn rank_table(project: &mut Project, figure: TableFigure) -> Result<RankReport> {
    Tables::of(project).rank(&figure)
}

impl Tables<'_> {
    pub fn rank(self, figure: &TableFigure) -> Result<RankReport> {
        Ok(self.ranked(figure)?.2)
    }

    fn ranked(
        self,
        TableFigure { source, matrix, ranking: settings, .. }: &TableFigure,
    ) -> Result<(Slice, Ranking, RankReport)> {
        let table = self.table(source)?;
        let slice = table
            .slice(table.part_named(matrix.period.as_deref())?, source.file.is_some())?
            .require_cells()?;
        let criterion = |name: &String| Criterion {
            weight: settings.weights.get(name).copied().unwrap_or(1.0),
            less_is_better: settings.less_is_better.contains(name),
        };
        let criteria: Vec<Criterion> = slice.columns.iter().map(|line| criterion(&line.name)).collect();
        let spread = settings.spread.unwrap_or(super::DEFAULT_SPREAD);
        if criteria.iter().any(|one| !(0.0..=1e9).contains(&one.weight)) || !(0.0..=1.0).contains(&spread) {
            return Err(Error::refused(
                "A weight cannot be negative, and weights can be varied by 0 to 100%.",
            )
            .with_hint("To turn a criterion round, say that less is better."));
        }
        let found = Ranking::of(&slice.grid, &criteria, settings.rescale, spread);
        let name = |row: usize| slice.rows[row].name.clone();
        let ranking: Vec<Ranked> = (found.standings.iter())
            .map(|one| Ranked {
                name: name(one.row),
                score: one.score,
                rank: one.rank,
                extremes: one.extremes,
                usual: one.usual,
                leads: one.leads,
            })
            .collect();
        let criteria: Vec<Weighed> = (slice.columns.iter().zip(criteria).zip(&found.tippings))
            .map(|((line, Criterion { weight, less_is_better }), tipping)| Weighed {
                name: line.name.clone(),
                weight,
                less_is_better,
                tipping: tipping.map(|tipping| (tipping.weight, name(tipping.rival))),
            })
            .collect();
        let mut notes = table.notes.clone();
        notes.extend(
            slice.grid.has_missing().then(|| "A missing value counts as the mean of its criterion.".into()),
        );
        let strangers = settings
            .weights
            .keys()
            .chain(&settings.less_is_better)
            .filter(|name| criteria.iter().all(|one| one.name != **name));
        let strangers: Vec<&String> = strangers.collect();
        notes.extend(
            (!strangers.is_empty())
                .then(|| format!("The table has no criterion called {}.", listed(&strangers, 6))),
        );
        let verdict = verdict(&ranking, &criteria, spread, found.trials);
        Ok((slice, found, RankReport { ranking, criteria, verdict, notes }))
    }

    pub(super) fn ranking_picture(self, whole: &TableFigure) -> Result<Picture> {
        let (slice, found, RankReport { ranking, criteria, verdict, mut notes }) = self.ranked(whole)?;
        if criteria.iter().all(|one| one.weight == 0.0) {
            return Err(Error::refused("Every weight is 0, so there is nothing to rank by."));
        }
        let merits = found.merits.transposed();
        let ranges: Vec<[f64; 2]> = (0..merits.rows())
            .map(|column| [f64::min, f64::max].map(|pick| merits.row(column).iter().copied().fold(0.0, pick)))
            .collect();
        let alternative = |(standing, one): (&sherd_analysis::tables::Standing, &Ranked)| {
            let cell = |(column, [low, high]): (usize, &[f64; 2])| {
                let merit = (merits.at(column, standing.row) - low) / (high - low).max(f64::MIN_POSITIVE);
                (Some(slice.grid.at(standing.row, column)).filter(|value| !value.is_nan()), merit as f32)
            };
            let Ranked { name, score, rank, extremes, usual, leads } = one.clone();
            Alternative {
                name,
                cells: ranges.iter().enumerate().map(cell).collect(),
                score,
                rank,
                extremes,
                usual,
                leads,
                set: standing.row,
            }
        };
        notes.extend(
            (ranking.len() > MOST_DRAWN)
                .then(|| format!("These are the first {MOST_DRAWN} of {}. The CSV has all.", ranking.len())),
        );
        let table = RankingTable {
            criteria: criteria
                .iter()
                .map(|one| {
                    (format!("{}{}", one.name, if one.less_is_better { " (less)" } else { "" }), one.weight)
                })
                .collect(),
            alternatives: found.standings.iter().zip(&ranking).take(MOST_DRAWN).map(alternative).collect(),
            among: ranking.len(),
        };
        let row = |one: Ranked| {
            let ranks = [one.rank, one.extremes[0], one.usual[0], one.usual[1], one.extremes[1]]
                .map(|rank| rank as f64);
            [Cell::from(&one.name)]
                .into_iter()
                .chain([one.score].into_iter().chain(ranks).chain([one.leads]).map(Cell::from))
                .collect()
        };
        Ok(Picture {
            title: self.table(&whole.source)?.title.clone(),
            caption: verdict,
            draw: Box::new(move |frame: &Frame| table.drawing(frame)),
            numbers: Box::new(move || {
                sheet(
                    ["name", "score", "rank", "best", "usual_best", "usual_worst", "worst", "leads"],
                    ranking.into_iter().map(row),
                )
            }),
            sets: slice.rows.into_iter().map(|line| line.members).collect(),
            notes,
        })
    }
}

fn verdict(ranking: &[Ranked], criteria: &[Weighed], spread: f64, trials: usize) -> String {
    let leaders: Vec<&String> = ranking.iter().filter(|one| one.rank == 1).map(|one| &one.name).collect();
    let [leader] = leaders[..] else {
        return format!(
            "{} share the lead, so the least change of a weight decides it.",
            listed(&leaders, 6)
        );
    };
    let held = format!(
        "“{leader}” leads, and does so in {} of {} trials with every weight varied by up to {}.",
        format_percent(ranking[0].leads),
        format_number(trials as f64),
        format_percent(spread)
    );
    let tippings = criteria.iter().filter_map(|one| Some((one, one.tipping.as_ref()?)));
    match tippings.min_by(|a, b| (a.1.0 - a.0.weight).abs().total_cmp(&(b.1.0 - b.0.weight).abs())) {
        Some((criterion, (weight, rival))) => {
            format!(
                "{held} “{rival}” draws level if “{}” weighs {} and not {}.",
                criterion.name,
                format_number(*weight),
                format_number(criterion.weight)
            )
        }
        None => format!("{held} No one weight can unseat it."),
    }
}
