//! Posters: glyphs, cards or labels on or round a map.

use std::{collections::BTreeMap, f64::consts::TAU, path::PathBuf};

use serde::{Deserialize, Serialize};
use sherd_figures::{
    cards::Flaw,
    map::{self, Place},
    paper::PageSize,
    poster::{LaidOut, Poster, RingLabel, RingLabels, Subject},
    style::palette::DISTINCT_CLASSES,
};
use sherd_formats::Sheet;
use sherd_model::{Classes, Record, RecordId, key, text::capitalised};
use sherd_records::{
    Error, Progress, Project, Result,
    classify::{Classified, field_for},
    output,
    publication::Tally,
};
use sherd_store::Store;
use ts_rs::TS;

use super::{
    DeckSettings, Family, GlyphSettings, Places, UsedFields, cards::build_cards, glyphs::chart, name_of,
    note_on, photographs, placing::Placing, published,
};
use crate::common::{
    base_map::{BaseLayer, BaseLayers},
    written::{FigureWritten, preview_of, write_numbers, write_scene},
};

const MOST_COLOURS: usize = 13;
const COMPASS: [&str; 8] =
    ["North", "North-east", "East", "South-east", "South", "South-west", "West", "North-west"];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PosterLayout {
    #[default]
    Glyphs,
    /// Small cards on the map.
    Cards,
    /// The same, with those that are close together stacked.
    Stacks,
    /// Labels in a circle round the map.
    Ring,
    /// Full cards in a grid round the map.
    Grid,
}

impl PosterLayout {
    /// More than this could not be read even on A0.
    fn most_records(self) -> usize {
        match self {
            Self::Glyphs => 10_000,
            Self::Cards | Self::Stacks | Self::Ring => 1_500,
            Self::Grid => 600,
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum PosterSize {
    A0,
    A1,
    #[default]
    A2,
    A3,
    A4,
}

impl PosterSize {
    fn points(self) -> [f32; 2] {
        sherd_figures::style::paper::a_series(self as usize)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct PosterSettings {
    pub layout: PosterLayout,
    /// Its query and title are the poster's. Its colour also colours cards and a ring's dots, and its
    /// period fills a ring's strips.
    pub glyphs: GlyphSettings,
    /// For cards: the theme, the fields, the edits and the icons.
    pub cards: DeckSettings,
    pub subtitle: String,
    pub credit: String,
    pub size: PosterSize,
    /// Chosen to suit the map if there is none.
    pub landscape: Option<bool>,
    /// Cut it into tiles of this paper.
    pub tiles: Option<PageSize>,
    pub keep_order: bool,
    /// 1 if there is none.
    pub symbol_size: Option<f32>,
    /// Symbols put by hand, as shares of the page's width and height.
    pub nudges: BTreeMap<RecordId, [f32; 2]>,
    pub base: BaseLayer,
}

struct LaidOutPoster {
    laid_out: LaidOut,
    located: Vec<(Record, Place)>,
    tally: Tally,
    used: UsedFields,
}

fn make(store: &Store, settings: &PosterSettings, dpi: f32, progress: &Progress) -> Result<LaidOutPoster> {
    let (layers, glyphs) = (BaseLayers::load(store, &settings.base)?, &settings.glyphs);
    let mut charted = (settings.layout == PosterLayout::Glyphs)
        .then(|| chart(store, glyphs, settings.cards.limit))
        .transpose()?;
    let (mut records, withheld, tally, mut used) = match &mut charted {
        Some(charted) => (
            charted.records.clone(),
            charted.notes.clone(),
            charted.tally.clone(),
            std::mem::take(&mut charted.used),
        ),
        None => {
            let (records, tally) = published(store, &glyphs.query, settings.cards.limit)?;
            (records, tally.notes(), tally, UsedFields::default())
        }
    };
    let found = Places::find(store, &records)?;
    used.add_places(&found);
    let unlocated: Vec<String> = records
        .iter()
        .filter(|record| found.of(record).is_none())
        .map(|record| name_of(record, key::NAME))
        .collect();
    if let Some(charted) = &mut charted {
        let named = if glyphs.r#type.is_of_counts() { "" } else { &settings.cards.name_field };
        let names = field_for(store, &records, named, &[])?;
        for (glyph, record) in charted.set.glyphs.iter_mut().zip(&records) {
            glyph.label =
                names.as_ref().map_or_else(|| glyph.label.clone(), |field| used.name_of(record, &field.key));
        }
        let mut located = records.iter().map(|record| found.of(record).is_some());
        charted.set.glyphs.retain(|_| located.next() == Some(true));
    }
    records.retain(|record| found.of(record).is_some());
    if records.is_empty() {
        return Err(Error::refused("None of these records has a location, so there is no map to draw.")
            .with_hint("Type or import their coordinates."));
    } else if records.len() > settings.layout.most_records() {
        return Err(Error::refused(format!(
            "This layout holds {} records at most, and there are {}.",
            settings.layout.most_records(),
            records.len()
        ))
        .with_hint("Narrow the filter."));
    }

    let project = store.schema()?.settings.name.clone();
    let title = Some(glyphs.title.trim()).filter(|title| !title.is_empty()).unwrap_or(&project).to_owned();
    let (ring, deck);
    let mut notes = Vec::new();
    let subject = match (&charted, settings.layout) {
        (Some(charted), _) => Subject::Glyphs(&charted.set),
        (_, PosterLayout::Ring) => {
            ring = ring_labels(store, settings, &records, &mut used)?;
            Subject::Ring(&ring)
        }
        (_, layout) => {
            let families = colour_groups(store, &glyphs.colour, &records, &found, &mut used)?;
            let mut built =
                build_cards(store, &settings.cards, records, families, &layers, &found, &mut used)?;
            built.deck.title.clone_from(&title);
            let all = 0..built.deck.cards.len();
            let damaged = photographs::load(
                store,
                &mut built.deck,
                &built.hashes,
                all,
                if layout == PosterLayout::Grid { dpi } else { dpi / 2.0 },
                progress,
            )?;
            (records, deck) = (built.records, built.deck);
            let name = |card: usize| deck.cards[card].name.clone();
            let is_cut = |card: &usize| {
                layout == PosterLayout::Grid
                    && deck.flaws(*card).iter().any(|flaw| matches!(flaw, Flaw::NameCut | Flaw::TextCut))
            };
            notes.extend(built.notes.into_iter().chain(damaged));
            notes.extend(note_on(
                "Printed without their pictures, which are missing",
                built.lost_pictures.into_iter().map(name),
            ));
            notes.extend(note_on(
                "Cards whose name or text had to be cut",
                (0..deck.cards.len()).filter(is_cut).map(name),
            ));
            if layout == PosterLayout::Grid {
                Subject::Grid(&deck)
            } else {
                Subject::Cards { deck: &deck, stacked: layout == PosterLayout::Stacks }
            }
        }
    };
    progress.stage("Laying out the poster", 0)?;
    let places: Vec<Place> = records.iter().filter_map(|record| found.of(record)).collect();
    let [short, long] = settings.size.points();
    let landscape = settings.landscape.unwrap_or_else(|| {
        settings.layout != PosterLayout::Ring && Poster::suits_landscape(&layers.map, &places)
    });
    let credits = [settings.credit.trim().to_owned(), format!("Records: {project}.")]
        .into_iter()
        .chain(layers.map.coastlines.then(|| format!("{}.", map::CREDIT)))
        .chain(withheld.clone())
        .chain(picture_credits(&subject));
    let poster = Poster {
        title,
        subtitle: settings.subtitle.clone(),
        credits: credits.collect(),
        paper: if landscape { [long, short] } else { [short, long] },
        base: &layers.map,
        subject,
        nudged: records.iter().map(|record| settings.nudges.get(&record.id).copied()).collect(),
        places: places.clone(),
        symbol_size: settings.symbol_size.unwrap_or(1.0).clamp(0.2, 4.0),
    };
    let mut laid_out = poster.lay_out(&Placing { keep_order: settings.keep_order, layers: &layers });
    laid_out.notes.extend(
        withheld
            .into_iter()
            .chain(note_on("Left off the map, having no location", unlocated))
            .chain(found.note(&records))
            .chain(layers.notes(places.iter().copied()))
            .chain(notes),
    );
    Ok(LaidOutPoster { laid_out, located: records.into_iter().zip(places).collect(), tally, used })
}

fn picture_credits(subject: &Subject) -> Option<String> {
    let (Subject::Cards { deck, .. } | Subject::Grid(deck)) = subject else { return None };
    let makers: std::collections::BTreeSet<&str> = deck
        .cards
        .iter()
        .filter_map(|card| Some(card.picture.as_ref()?.credit.as_str()))
        .filter(|credit| !credit.is_empty())
        .collect();
    (!makers.is_empty()).then(|| format!("Pictures: {}.", Vec::from_iter(makers).join("; ")))
}

fn ring_labels(
    store: &Store,
    settings: &PosterSettings,
    records: &[Record],
    used: &mut UsedFields,
) -> Result<RingLabels> {
    used.0.insert(key::DATING.to_owned());
    let mut field = |name: &str, usual: &[&str]| used.choose(store, records, name, usual);
    let types = Classified::commonest(
        store,
        records,
        field(&settings.glyphs.colour, &[key::TYPE, "categories"])?.as_ref(),
        DISTINCT_CLASSES,
    )?;
    let periods = match field(&settings.glyphs.period, &[])?.filter(|field| field.key != key::DATING) {
        Some(field) => {
            Classified::in_order_of_time(store, records, Some(&field), 16, &settings.glyphs.periods)?
        }
        None => {
            let Classified { classes, of } = Classified::by_overlapping_periods(store, records)?;
            Classified {
                classes: Classes { title: "Periods that its dating overlaps".into(), ..classes },
                of,
            }
        }
    };
    let name = field(&settings.cards.name_field, &[])?.map(|field| field.key).unwrap_or_default();
    let label = |((record, types), own): ((&Record, Vec<usize>), &Vec<usize>)| RingLabel {
        name: used.name_of(record, &name),
        types,
        periods: (!own.is_empty())
            .then(|| (0..periods.classes.names.len()).map(|at| own.contains(&at)).collect()),
    };
    Ok(RingLabels {
        labels: records.iter().zip(types.of).zip(&periods.of).map(label).collect(),
        types: types.classes,
        periods: periods.classes.clone(),
    })
}

/// Cards take their colour from a field such as the region, or else from their bearing from the middle.
fn colour_groups(
    store: &Store,
    named: &str,
    records: &[Record],
    found: &Places,
    used: &mut UsedFields,
) -> Result<Vec<Family>> {
    let by = used.choose(store, records, named, &["region", "place"])?;
    let Classified { classes: Classes { mut names, .. }, mut of } =
        Classified::commonest(store, records, by.as_ref(), MOST_COLOURS)?;
    if names.is_empty() {
        let places: Vec<Place> = records.iter().filter_map(|record| found.of(record)).collect();
        let middle =
            [0, 1].map(|axis| places.iter().map(|place| place[axis]).sum::<f64>() / places.len() as f64);
        of = places
            .iter()
            .map(|[x, y]| {
                vec![((x - middle[0]).atan2(y - middle[1]) / TAU * 8.0).round().rem_euclid(8.0) as usize]
            })
            .collect();
        names = COMPASS.map(String::from).into();
    }
    let mut families: Vec<Family> = names
        .iter()
        .map(String::as_str)
        .chain(["elsewhere"])
        .map(|name| Family { name: capitalised(name), cards: Vec::new() })
        .collect();
    records.iter().zip(of).for_each(|(record, own)| {
        families[own.first().copied().unwrap_or(names.len())].cards.push(record.id)
    });
    families.retain(|family| !family.cards.is_empty());
    Ok(families)
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PosterRequest {
    pub settings: PosterSettings,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct PosterPreview {
    pub picture: String,
    /// Those that can be nudged: the record, its name, and left, top, right and bottom as shares of the page.
    pub symbols: Vec<(RecordId, String, [f32; 4])>,
    pub notes: Vec<String>,
    /// Sentences that name the fields that go out.
    pub published: Vec<String>,
}

/// A picture of a poster, with the boxes of the symbols that can be moved.
pub fn preview_poster(
    project: &mut Project,
    PosterRequest { settings }: PosterRequest,
) -> Result<PosterPreview> {
    let LaidOutPoster { laid_out: LaidOut { scene, symbols, notes }, located, tally, used } =
        make(&project.store, &settings, 100.0, &project.progress)?;
    let symbols = symbols
        .into_iter()
        .map(|(at, area)| (located[at].0.id, name_of(&located[at].0, key::NAME), area))
        .collect();
    Ok(PosterPreview {
        picture: preview_of(&scene, 0, 1600)?,
        symbols,
        notes,
        published: used.announcement(&tally),
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ExportPoster {
    pub settings: PosterSettings,
    /// A `.pdf`, `.svg` or `.png`, or a `.csv` of what is on it and where.
    pub path: PathBuf,
}

/// Writes a poster, whole or on tiles.
pub fn export_poster(
    project: &mut Project,
    ExportPoster { settings, path }: ExportPoster,
) -> Result<FigureWritten> {
    let format = output::format_of(&path, &["pdf", "svg", "png", "csv"])?;
    let dpi = if settings.size == PosterSize::A0 { 450.0 } else { 330.0 };
    let LaidOutPoster { laid_out: LaidOut { scene, notes, .. }, located, tally, mut used } =
        make(&project.store, &settings, dpi, &project.progress)?;
    if format == "csv" {
        used.0.extend([key::NUMBER, key::NAME].map(str::to_owned));
    }
    project.progress.announce(&used.announcement(&tally));
    if format == "csv" {
        let rows = located.iter().map(|(record, [x, y])| {
            [record.number().into(), name_of(record, key::NAME), x.to_string(), y.to_string()]
        });
        return write_numbers(
            &Sheet::new("poster", ["number", "name", "x", "y"], rows).with_quantities(&["x", "y"]),
            path,
            notes,
        );
    }
    let scene = if let Some(paper) = settings.tiles { scene.tiled(paper.points()) } else { scene };
    write_scene(&scene, &path, notes)
}
