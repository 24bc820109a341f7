//! A deck of playing cards from any records.

use std::{collections::BTreeMap, path::PathBuf};

use serde::{Deserialize, Serialize};
use sherd_figures::{
    cards::{Card, CardPicture, CardSize, CardTheme, Crop, Deck, Flaw, Imposition},
    icons::Icon,
    paper::PageSize,
    scene::Format,
    style::palette::family_colour,
};
use sherd_model::{Kind, Query, Record, RecordId, key, text::fold};
use sherd_records::{
    Error, Project, RecordRef, Result,
    classify::{Classified, field_for, region_field, words_in},
    media::picture_view,
    publication::Publisher,
};
use sherd_store::Store;
use ts_rs::TS;

use super::{
    Family, Places, UsedFields,
    families::{self, Candidate},
    name_of, note_on, photographs, published,
};
use crate::common::{
    base_map::{BaseLayer, BaseLayers},
    written::{FigureWritten, format_of, preview_of, write_scene},
};

const MOST_CATEGORIES: usize = 8;
const PRINT_DPI: f32 = 350.0;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum CardLayout {
    #[default]
    Sheets,
    Press,
}

/// What differs on a card from its record, which stays as it is.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
pub struct CardEdit {
    pub name: Option<String>,
    pub text: Option<String>,
    pub crop: Option<Crop>,
}

/// A field left empty is chosen by Sherd.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct DeckSettings {
    pub query: Query,
    /// Take only the first so many.
    pub limit: Option<usize>,
    pub title: String,
    pub theme: CardTheme,
    pub size: CardSize,
    pub layout: CardLayout,
    pub paper: PageSize,
    pub backs: bool,
    /// How far to move the backs, right and down, in millimetres.
    pub offset: [f32; 2],
    /// For the rules card: a heading, and the rules from the second line.
    pub rules: String,
    pub name_field: String,
    pub text_field: String,
    pub category_field: String,
    /// "location" proposes families by nearness alone.
    pub family_field: String,
    /// As the user has arranged them.
    pub families: Vec<Family>,
    pub edits: BTreeMap<RecordId, CardEdit>,
    /// The user's own, as SVG, by category.
    pub icons: BTreeMap<String, String>,
    pub base: BaseLayer,
}

impl Default for DeckSettings {
    fn default() -> Self {
        let (limit, title, theme, size, layout, paper, offset, base) = Default::default();
        let (name_field, text_field, category_field, family_field, families, edits, icons) =
            Default::default();
        let query = Query::all(Kind::Heritage);
        Self {
            query,
            limit,
            title,
            theme,
            size,
            layout,
            paper,
            backs: true,
            rules: String::new(),
            offset,
            name_field,
            text_field,
            category_field,
            family_field,
            families,
            edits,
            icons,
            base,
        }
    }
}

impl DeckSettings {
    fn imposition(&self) -> Imposition {
        match self.layout {
            CardLayout::Press => Imposition::Press,
            CardLayout::Sheets => {
                Imposition::Sheets { paper: self.paper.points(), backs: self.backs, offset: self.offset }
            }
        }
    }
}

/// A deck with, for each card, its record and the hash of its picture.
pub(super) struct BuiltDeck {
    pub deck: Deck,
    pub records: Vec<Record>,
    pub hashes: Vec<Option<String>>,
    /// The cards whose records name a picture that the project does not hold.
    pub lost_pictures: Vec<usize>,
    /// For the designer; the deck's own notes are printed.
    pub notes: Vec<String>,
    /// Sentences that name the fields that go out.
    pub published: Vec<String>,
}

/// The cards of these families, in their order.
pub(super) fn build_cards(
    store: &Store,
    settings: &DeckSettings,
    records: Vec<Record>,
    families: Vec<Family>,
    layers: &BaseLayers,
    places: &Places,
    used: &mut UsedFields,
) -> Result<BuiltDeck> {
    let mut by_id: BTreeMap<RecordId, Record> =
        records.into_iter().map(|record| (record.id, record)).collect();
    let members = families
        .iter()
        .enumerate()
        .flat_map(|(family, members)| members.cards.iter().map(move |id| (family, id)));
    let (family_of, records): (Vec<usize>, Vec<Record>) =
        members.filter_map(|(family, id)| Some((family, by_id.remove(id)?))).unzip();
    let name =
        field_for(store, &records, &settings.name_field, &[])?.map(|field| field.key).unwrap_or_default();
    let text = used.choose(store, &records, &settings.text_field, &[key::DESCRIPTION, "story"])?;
    let category = used.choose(store, &records, &settings.category_field, &["categories", key::TYPE])?;
    let classified = Classified::commonest(store, &records, category.as_ref(), MOST_CATEGORIES)?;

    let (mut cards, mut hashes, mut lost_pictures) = (Vec::new(), Vec::new(), Vec::new());
    let (mut numbers, mut publisher) = (store.numbers(), Publisher::new(store)?);
    used.0.insert(key::MEDIA.to_owned());
    for ((record, family), categories) in records.iter().zip(family_of).zip(classified.of) {
        let edit = settings.edits.get(&record.id).cloned().unwrap_or_default();
        let pictures = publisher.pictures(record)?;
        let view = pictures.first().map(|picture| picture_view(store, picture)).transpose()?.flatten();
        let original = store.record(record.id)?;
        let mut named = original.get(key::MEDIA).into_iter().flat_map(|media| media.items());
        let deleted = named.any(|item| item.links().next().is_none_or(|id| !numbers.is_live(id)));
        lost_pictures.extend((view.is_none() && (deleted || !pictures.is_empty())).then_some(cards.len()));
        hashes.push(view.as_ref().map(|view| view.hash.clone()));
        cards.push(Card {
            name: edit.name.unwrap_or_else(|| used.name_of(record, &name)),
            text: edit
                .text
                .or_else(|| text.as_ref().map(|field| words_in(store, record, field).join(", ")))
                .unwrap_or_default(),
            categories,
            picture: view.map(|view| CardPicture {
                pixels: [view.width, view.height],
                crop: edit.crop.unwrap_or_default(),
                credit: view.credit,
                image: None,
            }),
            place: places.of(record),
            family,
        });
    }
    let (names, mut unused) = (classified.classes.names, Vec::new());
    let mut categories: Vec<(String, Icon)> =
        names.iter().cloned().zip(Icon::for_categories(&names)).collect();
    for (name, svg) in &settings.icons {
        match categories.iter_mut().find(|(category, _)| fold(category) == fold(name)) {
            Some((_, icon)) => {
                *icon = Icon::from_svg(svg)
                    .map_err(|why| Error::refused(format!("The icon for “{name}” cannot be used: {why}.")))?;
            }
            None => unused.push(name.clone()),
        }
    }
    let notes = Vec::from_iter(note_on("Icons not used, since the cards have no such category", unused));
    let deck = Deck {
        title: Some(settings.title.trim())
            .filter(|title| !title.is_empty())
            .unwrap_or(&store.schema()?.settings.name)
            .to_owned(),
        size: settings.size,
        theme: settings.theme,
        categories,
        families: families.into_iter().map(|family| family.name).collect(),
        cards,
        base: layers.map.clone(),
        rules: settings.rules.clone(),
        notes: Vec::new(),
    };
    Ok(BuiltDeck { deck, records, hashes, lost_pictures, notes, published: Vec::new() })
}

fn build(store: &Store, settings: &DeckSettings) -> Result<BuiltDeck> {
    store.long_read(&|_, _, _| true, |store| {
        let ((records, tally), layers) =
            (published(store, &settings.query, settings.limit)?, BaseLayers::load(store, &settings.base)?);
        let name =
            field_for(store, &records, &settings.name_field, &[])?.map(|field| field.key).unwrap_or_default();
        // Names from another field are often in another language than an imported region is.
        let by = if settings.name_field.is_empty() {
            region_field(store, &records, &settings.family_field)?
        } else {
            field_for(store, &records, &settings.family_field, &["region", "place"])?
        };
        let mut used = UsedFields::default();
        let by = used.add(by.filter(|field| field.key != key::LOCATION))?;
        let class = |record| {
            by.as_ref()
                .and_then(|field| words_in(store, record, field).into_iter().next())
                .unwrap_or_default()
        };
        let places = Places::find(store, &records)?;
        let candidates: Vec<Candidate> = records
            .iter()
            .map(|record| Candidate {
                id: record.id,
                name: name_of(record, &name),
                class: class(record),
                place: places.of(record),
            })
            .collect();
        used.add_places(&places);
        let mut built = build_cards(
            store,
            settings,
            records,
            families::arrange(&candidates, &settings.families),
            &layers,
            &places,
            &mut used,
        )?;
        (built.deck.notes, built.published) = (tally.notes(), used.announcement(&tally));
        built.notes.extend(places.note(&built.records));
        built.notes.extend(if layers.backdrop.is_some() {
            vec!["A GeoTIFF is drawn only on posters. Cards need a layer of lines or areas.".to_owned()]
        } else {
            layers.notes(candidates.iter().filter_map(|one| one.place))
        });
        Ok(built)
    })
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct CardSummary {
    pub record: RecordRef,
    pub name: String,
    pub text: String,
    pub family: usize,
    pub picture: Option<String>,
    /// What the preflight found.
    pub flaws: Vec<String>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct DeckPlan {
    pub cards: Vec<CardSummary>,
    /// Each with its name and colour.
    pub families: Vec<(String, String)>,
    pub categories: Vec<String>,
    /// Whether it has ranks, suits and jokers.
    pub standard: bool,
    pub pages: usize,
    pub notes: Vec<String>,
    /// Sentences that name the fields that go out.
    pub published: Vec<String>,
}

fn plan(
    BuiltDeck { deck, records, hashes, lost_pictures, notes, published }: &BuiltDeck,
    settings: &DeckSettings,
) -> DeckPlan {
    use rayon::prelude::*;
    let words = |flaw| match flaw {
        Flaw::NameCut => "its name had to be cut".to_owned(),
        Flaw::TextCut => "its text had to be cut".to_owned(),
        Flaw::Coarse(dpi) => format!("its picture has only {dpi} dpi, under the 200 that print needs"),
        Flaw::NoFont(characters) => format!("no font on this computer has the characters {characters}"),
        Flaw::Blank => "it has neither a picture nor a location".to_owned(),
    };
    let flaws: Vec<Vec<Flaw>> = (0..deck.cards.len()).into_par_iter().map(|card| deck.flaws(card)).collect();
    let summary = |(at, flaws): (usize, Vec<Flaw>)| {
        let (card, record, hash) = (&deck.cards[at], &records[at], &hashes[at]);
        let flaws = flaws
            .into_iter()
            .map(words)
            .chain(lost_pictures.contains(&at).then(|| "its picture is missing".to_owned()))
            .collect();
        CardSummary {
            record: record.into(),
            name: card.name.clone(),
            text: card.text.clone(),
            family: card.family,
            picture: hash.clone(),
            flaws,
        }
    };
    let short = deck.cards.chunk_by(|a, b| a.family == b.family).filter(|family| family.len() < 4);
    let short = short.map(|family| {
        format!(
            "The family “{}” has only {} of its four cards.",
            deck.families[family[0].family],
            family.len()
        )
    });
    DeckPlan {
        cards: flaws.into_iter().enumerate().map(summary).collect(),
        families: deck
            .families
            .iter()
            .enumerate()
            .map(|(at, name)| (name.clone(), family_colour(at)))
            .collect(),
        categories: deck.categories.iter().map(|(name, _)| name.clone()).collect(),
        standard: deck.is_standard(),
        pages: deck.page_count(settings.imposition()),
        notes: deck.notes.iter().chain(notes).cloned().chain(short).chain(deck.extras_note()).collect(),
        published: published.clone(),
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct DeckRequest {
    pub settings: DeckSettings,
}

/// The deck's families and cards, with the preflight.
pub fn deck_plan(project: &mut Project, DeckRequest { settings }: DeckRequest) -> Result<DeckPlan> {
    Ok(plan(&build(&project.store, &settings)?, &settings))
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct PreviewDeck {
    pub settings: DeckSettings,
    /// A card's place in the deck, or with `page` a page's.
    pub index: usize,
    #[serde(default)]
    pub page: bool,
}

/// A picture of one card or one page of a deck.
pub fn preview_deck(
    project: &mut Project,
    PreviewDeck { settings, index, page }: PreviewDeck,
) -> Result<String> {
    let (BuiltDeck { mut deck, hashes, .. }, imposition) =
        (build(&project.store, &settings)?, settings.imposition());
    let index = index.min(if page { deck.page_count(imposition) } else { deck.cards.len() } - 1);
    let cards = if page { deck.cards_on(imposition, index) } else { index..index + 1 };
    photographs::load(&project.store, &mut deck, &hashes, cards, PRINT_DPI, &project.progress)?;
    if page {
        preview_of(&deck.scene(imposition, index..index + 1), 0, 1400)
    } else {
        preview_of(&deck.trimmed(index), 0, 760)
    }
}

#[derive(Debug, Clone, Deserialize, TS)]
#[ts(optional_fields)]
pub struct ExportDeck {
    pub settings: DeckSettings,
    pub path: PathBuf,
    /// Which page an SVG or a PNG holds, from 1.
    pub page: Option<usize>,
    /// Write the two pages that measure a printer's offset instead.
    pub test_page: Option<bool>,
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct DeckWritten {
    #[serde(flatten)]
    pub written: FigureWritten,
    pub cards: usize,
    /// Each card that is at fault.
    pub preflight: Vec<CardSummary>,
}

/// Writes a deck, and says what a printer would find wrong with it.
pub fn export_deck(
    project: &mut Project,
    ExportDeck { settings, path, page, test_page }: ExportDeck,
) -> Result<DeckWritten> {
    let format = format_of(&path)?;
    if test_page == Some(true) {
        let written = write_scene(
            &Imposition::test_pages(settings.paper.points(), settings.offset),
            &path,
            Vec::new(),
        )?;
        return Ok(DeckWritten { written, cards: 0, preflight: Vec::new() });
    }
    let (mut built, imposition) = (build(&project.store, &settings)?, settings.imposition());
    project.progress.announce(&built.published);
    let DeckPlan { cards: mut preflight, mut notes, pages: count, .. } = plan(&built, &settings);
    let (pages, cards) = match page.or((format != Format::Pdf).then_some(1)) {
        None => (0..count, 0..built.deck.cards.len()),
        Some(page) if (1..=count).contains(&page) => {
            (page - 1..page, built.deck.cards_on(imposition, page - 1))
        }
        Some(page) => return Err(Error::refused(format!("The deck has {count} pages, and no page {page}."))),
    };
    notes.extend(
        (pages.len() < count)
            .then(|| format!("This is page {} of {count}; a PDF holds them all.", pages.end)),
    );
    notes.extend(photographs::load(
        &project.store,
        &mut built.deck,
        &built.hashes,
        cards,
        PRINT_DPI,
        &project.progress,
    )?);
    project.progress.stage("Writing the cards", 0)?;
    preflight.retain(|card| !card.flaws.is_empty());
    Ok(DeckWritten {
        written: write_scene(&built.deck.scene(imposition, pages), &path, notes)?,
        cards: built.deck.cards.len(),
        preflight,
    })
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct ReadIcon {
    pub path: PathBuf,
}

/// An SVG file's text, if it can serve as an icon. It is then kept with the deck's settings.
pub fn read_icon(_: &mut Project, ReadIcon { path }: ReadIcon) -> Result<String> {
    let svg = sherd_formats::read_plain_text(&path).map_err(|why| Error::file("read", &path, why))?;
    Icon::from_svg(&svg)
        .map_err(|why| Error::file("use", &path, why).with_hint("An icon is an SVG file of plain shapes."))?;
    Ok(svg)
}
