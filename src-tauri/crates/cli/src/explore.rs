//! `explore`.

use std::path::PathBuf;

use clap::Args;
use sherd_model::Kind;
use sherd_records::{Error, Result, recording::QueryRequest};
use sherd_views::{
    explore::{self, ExploreSettings},
    figure::{
        ExportFigure, Figure,
        defaults::{EXPLORE_KINDS, default_kind},
        export_figure,
    },
};

use crate::{
    console::{Console, ProjectFile, watched},
    figure::draw_and_save,
    parse::recorded_kind,
    records::Filter,
};

#[derive(Args)]
pub struct Explore {
    #[command(flatten)]
    file: ProjectFile,
    /// The kind of record [default: object, or else the first that there is of find, site and heritage]
    #[arg(long, value_parser = recorded_kind)]
    kind: Option<Kind>,
    #[command(flatten)]
    filter: Filter,
    /// Also draw the views, with the strongest group selected: .pdf, .svg or .png; or their numbers, .csv
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also save the views in the project, with that group selected, for `sherd figure` and the window
    #[arg(long, value_name = "NAME")]
    save_as: Option<String>,
}

impl Explore {
    pub fn run(self, console: &Console) -> Result<()> {
        let mut project = console.open(&self.file)?;
        let kind = self.kind.unwrap_or(default_kind(&project.store, EXPLORE_KINDS)?);
        let query = self.filter.query(&project, console, kind)?;
        let guidance =
            watched(&mut project, explore::explore_guidance, QueryRequest { query: query.clone() })?;
        let explore::Explored { records, notes } =
            explore::explore(&mut project, QueryRequest { query: query.clone() })?;
        if records.is_empty() {
            return Err(Error::refused(format!("There are no {} to explore.", kind.plural())).with_hint(
                "Choose other records with --kind (object, find, site or heritage), or loosen the filter.",
            ));
        }
        let ids = |members: &[u32]| {
            members.iter().filter_map(|member| records.get(*member as usize).copied()).collect::<Vec<_>>()
        };
        let selection = guidance.groups.first().map(|group| ids(&group.members)).unwrap_or_default();
        let figure = Figure::Explore(Box::new(ExploreSettings::new(query, selection)));
        let request = self.output.map(|path| ExportFigure { figure: figure.clone(), path });
        let draw = |project: &mut _, request: Option<_>| {
            request.map(|request| export_figure(project, request)).transpose()
        };
        let drawn = draw_and_save(&mut project, (self.save_as, figure), draw, request)?;
        let notes = drawn.map_or(notes, |drawn| drawn.notes);
        let (mut numbers, mut groups, mut lines) = (project.store.numbers(), Vec::new(), Vec::new());
        for (group, rank) in guidance.groups.iter().zip(1..) {
            let members: Vec<String> = ids(&group.members).into_iter().map(|id| numbers.of(id)).collect();
            groups.push(serde_json::json!({ "sentence": group.sentence, "strength": group.strength, "rank_distance": group.rank_distance, "numbers": members }));
            lines.push(format!("{rank}. {}", group.sentence));
        }
        let summary = match (&guidance.views[..], lines.is_empty()) {
            ([], _) => "Too few records have two of a place, a dating and a shape to compare.".to_owned(),
            (views, true) => format!(
                "No group is more alike in {} than chance would give.",
                sherd_model::text::listed(views, 3)
            ),
            _ => lines.join("\n"),
        };
        console.done(
            &serde_json::json!({ "views": guidance.views, "compared": guidance.compared, "groups": groups }),
            &notes,
            &summary,
        )
    }
}
