//! `cards`, `glyphs`, `poster` and `place`.

use std::path::PathBuf;

use clap::Args;
use sherd_figures::{
    cards::{CardSize, CardTheme},
    glyphs::GlyphType,
    paper::PageSize,
};
use sherd_model::{Kind, Query};
use sherd_records::{Project, Result};
use sherd_views::{
    common::{base_map::BaseLayer, written::FigureWritten},
    figure::{
        Figure,
        defaults::{self, default_kind},
    },
    outreach::{self, *},
};

use crate::{
    console::{Console, ProjectFile},
    figure::draw_and_save,
    parse::{assignment, choice, point, recorded_kind},
    records::Filter,
};

#[derive(Args)]
struct Subject {
    #[command(flatten)]
    file: ProjectFile,
    /// The kind of record [default: heritage, or else object or site; for glyphs and posters the first that there is of heritage, site and object]
    #[arg(long, value_parser = recorded_kind)]
    kind: Option<Kind>,
    #[command(flatten)]
    filter: Filter,
    #[arg(long, default_value = "", hide_default_value = true)]
    title: String,
    /// Ends in .pdf, .svg or .png
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Also save the settings in the project, for `sherd figure`
    #[arg(long, value_name = "NAME")]
    save_as: Option<String>,
}

impl Subject {
    /// The project, and the query for the chosen kind or else the first of the usual ones that it has.
    fn open(&mut self, console: &Console, usual: &[Kind]) -> Result<(Project, Query)> {
        let project = console.open(&self.file)?;
        let kind = self.kind.unwrap_or(default_kind(&project.store, usual)?);
        let query = std::mem::take(&mut self.filter).query(&project, console, kind)?;
        Ok((project, query))
    }
}

fn wrote(written: &FigureWritten) -> String {
    format!(
        "Wrote {}{}.",
        written.path.display(),
        if written.pages > 1 { format!(": {} pages", written.pages) } else { String::new() }
    )
}

#[derive(Args)]
struct Faces {
    /// bright, atlas or night
    #[arg(long, default_value = "bright", value_parser = choice::<CardTheme>)]
    theme: CardTheme,
    /// The field for each card's name, such as one in another language
    #[arg(long, value_name = "FIELD")]
    name: Option<String>,
    /// The field for its text [default: description]
    #[arg(long, value_name = "FIELD")]
    text: Option<String>,
    /// The field for its icons [default: categories, or type]
    #[arg(long, value_name = "FIELD")]
    categories: Option<String>,
    /// Your own icon for a category
    #[arg(long, value_name = "CATEGORY=FILE.svg", value_parser = assignment)]
    icon: Vec<(String, String)>,
    /// Take only the first so many records
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// A map of your own: GeoJSON, a zipped shapefile, GeoPackage or, for a poster, GeoTIFF or layer:NAME
    #[arg(long, value_name = "FILE")]
    base: Option<PathBuf>,
    /// Its coordinate system, if it does not say
    #[arg(long, value_name = "EPSG:N", requires = "base")]
    base_crs: Option<String>,
    /// Leave out the built-in coastlines
    #[arg(long)]
    no_coastlines: bool,
}

impl Faces {
    fn settings(self, project: &mut Project) -> Result<DeckSettings> {
        let read = |(category, path): (String, String)| {
            Ok((category, outreach::read_icon(project, ReadIcon { path: path.into() })?))
        };
        let [name_field, text_field, category_field] =
            [self.name, self.text, self.categories].map(Option::unwrap_or_default);
        let is_layer =
            |path: &PathBuf| path.to_string_lossy().starts_with(sherd_views::common::backdrop::LAYER_PREFIX);
        let path = self
            .base
            .map(|path| if is_layer(&path) { path } else { std::path::absolute(&path).unwrap_or(path) });
        let (icons, base) = (
            self.icon.into_iter().map(read).collect::<Result<_>>()?,
            BaseLayer { path, crs: self.base_crs, without_coastlines: self.no_coastlines },
        );
        Ok(DeckSettings {
            theme: self.theme,
            name_field,
            text_field,
            category_field,
            icons,
            limit: self.limit,
            base,
            ..DeckSettings::default()
        })
    }
}

#[derive(Args)]
pub struct Cards {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    faces: Faces,
    /// sheets, for an office printer; or press, a card to a page with bleed
    #[arg(long, default_value = "sheets", value_parser = choice::<CardLayout>)]
    layout: CardLayout,
    /// a4 or letter
    #[arg(long, default_value = "a4", value_parser = choice::<PageSize>)]
    paper: PageSize,
    /// poker, bridge or tarot
    #[arg(long, default_value = "poker", value_parser = choice::<CardSize>)]
    size: CardSize,
    /// The field by which families are proposed, or "location" for nearness [default: region]
    #[arg(long, value_name = "FIELD")]
    families: Option<String>,
    /// Your own rules card: a heading, and the rules from the second line
    #[arg(long, value_name = "TEXT")]
    rules: Option<String>,
    /// Leave the backs off the sheets
    #[arg(long)]
    no_backs: bool,
    /// Move the backs right and down, in millimetres
    #[arg(long, value_name = "X,Y", value_parser = offset, default_value = "0,0", allow_hyphen_values = true)]
    offset: [f32; 2],
    /// Print the two pages that measure that offset instead
    #[arg(long)]
    test_page: bool,
    /// Only this page
    #[arg(long, value_name = "N")]
    page: Option<usize>,
}

fn offset(text: &str) -> Result<[f32; 2], &'static str> {
    let near = point(text).ok().filter(|both| both.iter().all(|by| by.abs() <= 20.0));
    near.map(|both| both.map(|by| by as f32)).ok_or("write two distances of at most 20 mm, such as 1.5,-2")
}

impl Cards {
    pub fn run(mut self, console: &Console) -> Result<()> {
        let (mut project, query) = self.subject.open(console, defaults::CARD_KINDS)?;
        let Self { subject, faces, layout, paper, size, offset, .. } = self;
        let (title, family_field) = (subject.title.clone(), self.families.unwrap_or_default());
        let settings = DeckSettings {
            query,
            title,
            layout,
            paper,
            size,
            offset,
            family_field,
            backs: !self.no_backs,
            rules: self.rules.unwrap_or_default(),
            ..faces.settings(&mut project)?
        };
        let request = ExportDeck {
            settings: settings.clone(),
            path: subject.output.clone(),
            page: self.page,
            test_page: Some(self.test_page),
        };
        let figure = Figure::Cards(Box::new(settings));
        let done = draw_and_save(&mut project, (subject.save_as, figure), outreach::export_deck, request)?;
        let preflight = done.preflight.iter().map(|card| {
            format!("preflight: {} ({}): {}.", card.name, card.record.number, card.flaws.join("; "))
        });
        console.done(
            &done,
            &preflight.chain(done.written.notes.clone()).collect::<Vec<_>>(),
            &wrote(&done.written),
        )
    }
}

#[derive(Args)]
struct Mapping {
    /// symbol, stack, bars, angular_fan, radial_fan or block
    #[arg(long, default_value = "symbol", value_parser = choice::<GlyphType>)]
    r#type: GlyphType,
    #[arg(long, value_name = "FIELD")]
    shape: Option<String>,
    /// For fans and blocks, the class
    #[arg(long, value_name = "FIELD", visible_alias = "class")]
    colour: Option<String>,
    /// For fans and blocks, the field that holds the counts
    #[arg(long, value_name = "FIELD", visible_alias = "count")]
    size: Option<String>,
    /// Scale sizes logarithmically
    #[arg(long)]
    log: bool,
    /// For a stack or bars
    #[arg(long, value_delimiter = ',', value_name = "FIELD,…")]
    fields: Vec<String>,
    /// For fans and blocks, what each glyph stands for [default: site]
    #[arg(long, value_name = "FIELD")]
    by: Option<String>,
    /// For fans, blocks and a ring's strips [default: dating]
    #[arg(long, value_name = "FIELD")]
    period: Option<String>,
    /// The periods from the earliest, where their names do not tell
    #[arg(long, value_delimiter = ',', value_name = "NAME,…")]
    periods: Vec<String>,
}

impl Mapping {
    fn usual_kinds(&self) -> &'static [Kind] {
        if self.r#type.is_of_counts() { defaults::COUNTED_GLYPH_KINDS } else { defaults::GLYPH_KINDS }
    }

    fn settings(self, query: Query, title: &str) -> GlyphSettings {
        let [shape, colour, size, by, period] =
            [self.shape, self.colour, self.size, self.by, self.period].map(Option::unwrap_or_default);
        let Self { r#type, log: logarithmic, fields, periods, .. } = self;
        GlyphSettings {
            query,
            title: title.into(),
            r#type,
            shape,
            colour,
            size,
            logarithmic,
            fields,
            by,
            period,
            periods,
            ..GlyphSettings::default()
        }
    }
}

#[derive(Args)]
pub struct Glyphs {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    mapping: Mapping,
    /// a4 or letter
    #[arg(long, default_value = "a4", value_parser = choice::<PageSize>)]
    paper: PageSize,
    /// Take the output for a folder, and write an SVG of each glyph into it
    #[arg(long)]
    singles: bool,
}

impl Glyphs {
    pub fn run(mut self, console: &Console) -> Result<()> {
        let (mut project, query) = self.subject.open(console, self.mapping.usual_kinds())?;
        let settings =
            GlyphSettings { paper: self.paper, ..self.mapping.settings(query, &self.subject.title) };
        let request = ExportGlyphs {
            settings: settings.clone(),
            path: self.subject.output.clone(),
            singles: Some(self.singles),
        };
        let figure = Figure::Glyphs(Box::new(settings));
        let done =
            draw_and_save(&mut project, (self.subject.save_as, figure), outreach::export_glyphs, request)?;
        console.done(&done, &done.notes, &wrote(&done))
    }
}

#[derive(Args)]
pub struct Poster {
    #[command(flatten)]
    subject: Subject,
    /// glyphs, cards or stacks on the map; ring or grid round it
    #[arg(long, default_value = "glyphs", value_parser = choice::<PosterLayout>)]
    layout: PosterLayout,
    #[command(flatten)]
    mapping: Mapping,
    #[command(flatten)]
    faces: Faces,
    /// a4, a3, a2, a1 or a0
    #[arg(long, default_value = "a2", value_parser = choice::<PosterSize>)]
    paper: PosterSize,
    /// [default: whichever suits the map]
    #[arg(long, num_args = 0..=1, default_missing_value = "true", require_equals = true)]
    landscape: Option<bool>,
    /// Cut it into tiles of a4 or letter
    #[arg(long, value_name = "PAPER", value_parser = choice::<PageSize>)]
    tiles: Option<PageSize>,
    /// Never let one symbol pass another, from west to east or north to south
    #[arg(long)]
    keep_order: bool,
    /// From 0.2 to 4 [default: 1]
    #[arg(long, value_name = "FACTOR")]
    symbol_size: Option<f32>,
    #[arg(long)]
    subtitle: Option<String>,
    #[arg(long)]
    credit: Option<String>,
}

impl Poster {
    pub fn run(mut self, console: &Console) -> Result<()> {
        let (mut project, query) = self.subject.open(console, self.mapping.usual_kinds())?;
        let Self { subject, layout, paper: size, landscape, tiles, keep_order, symbol_size, .. } = self;
        let (glyphs, cards) =
            (self.mapping.settings(query, &subject.title), self.faces.settings(&mut project)?);
        let ([subtitle, credit], base) =
            ([self.subtitle, self.credit].map(Option::unwrap_or_default), cards.base.clone());
        let settings = PosterSettings {
            layout,
            glyphs,
            cards,
            subtitle,
            credit,
            size,
            landscape,
            tiles,
            keep_order,
            symbol_size,
            base,
            ..PosterSettings::default()
        };
        let request = ExportPoster { settings: settings.clone(), path: subject.output.clone() };
        let figure = Figure::Poster(Box::new(settings));
        let done = draw_and_save(&mut project, (subject.save_as, figure), outreach::export_poster, request)?;
        console.done(&done, &done.notes, &wrote(&done))
    }
}

#[derive(Args)]
pub struct Place {
    /// A table with the columns id, x, y, w and h; x and y are centres
    #[arg(value_name = "RECTANGLES.csv")]
    source: PathBuf,
    /// Never let one rectangle pass another, across or down
    #[arg(long)]
    keep_order: bool,
    #[arg(short, long, value_name = "OUT.csv")]
    output: PathBuf,
}

impl Place {
    pub fn run(self, console: &Console) -> Result<()> {
        let placed = outreach::place_rectangles(PlaceRectangles {
            source: self.source,
            keep_order: self.keep_order,
            path: self.output,
        })?;
        console.done(
            &placed,
            &[],
            &format!(
                "Placed {} rectangles, moving each {:.3} on average.",
                placed.rectangles, placed.mean_displacement
            ),
        )
    }
}
