//! What a new figure starts from. The window holds no defaults of its own, and the command line chooses a kind of
//! record by the same lists.

use serde::{Deserialize, Serialize};
use sherd_figures::paper::{LabelStock, PageSize};
use sherd_model::{Kind, Query};
use sherd_records::{Nothing, Project, Result};
use sherd_store::Store;
use ts_rs::TS;

use super::{Figure, NamedFigure, check_name};
use crate::{
    harris::{MatrixSettings, Reach},
    outreach::{DeckSettings, GlyphSettings, PosterSettings},
    tables::{self, BertinScale, TableFigure},
};

/// The kinds of record that each figure shows unless it is told, in order of preference.
pub const CARD_KINDS: &[Kind] = &[Kind::Heritage, Kind::Object, Kind::Site];
pub const GLYPH_KINDS: &[Kind] = &[Kind::Heritage, Kind::Site, Kind::Object, Kind::Institution];
pub const COUNTED_GLYPH_KINDS: &[Kind] = &[Kind::Find, Kind::Object];
pub const EXPLORE_KINDS: &[Kind] = &[Kind::Object, Kind::Find, Kind::Site, Kind::Heritage];
pub const TABLE_KINDS: &[Kind] =
    &[Kind::Find, Kind::Object, Kind::Sample, Kind::Site, Kind::Heritage, Kind::Context];
/// What a project with no contexts, such as a museum's, may open on.
const MAIN_KINDS: &[Kind] = &[Kind::Find, Kind::Sample, Kind::Object, Kind::Institution, Kind::Heritage];

const MASK_CELLS: usize = 15;
const FULL_DECK: usize = 52;
/// More records than this start as one full deck.
const LONG_SELECTION: usize = 200;

/// Those of the kinds that the project has records of, each with its count.
fn present(store: &Store, kinds: &[Kind]) -> Result<Vec<(Kind, usize)>> {
    let counts = kinds.iter().map(|kind| Ok((*kind, store.count(*kind)?)));
    counts.filter(|counted| !matches!(counted, Ok((_, 0)))).collect()
}

/// The first of the preferred kinds that the project has records of, or else the first of all.
pub fn default_kind(store: &Store, preferred: &[Kind]) -> Result<Kind> {
    let found = present(store, preferred)?.first().map(|(kind, _)| *kind);
    Ok(found.or(preferred.first().copied()).unwrap_or(Kind::Context))
}

#[derive(Debug, Clone, Serialize, TS)]
pub struct Defaults {
    /// The kind that the table of records opens on.
    first_kind: Kind,
    harris: MatrixSettings,
    /// It has no query if the project has no records.
    table: TableFigure,
    /// Those that the project has, with the default first.
    explore_kinds: Vec<Kind>,
    paper: PageSize,
    label_stock: LabelStock,
    /// What a painted neighbourhood starts as: a northern half and a southern.
    first_mask: Vec<String>,
    unset: UnsetValues,
}

/// What the settings that can be left empty then stand for.
#[derive(Debug, Clone, Serialize, TS)]
struct UnsetValues {
    harris_scale: u16,
    reach: Reach,
    clusters: usize,
    bins: usize,
    min_count: f64,
    spread: f64,
    full_deck: usize,
}

/// What the window's screens start from in this project.
pub fn defaults(project: &mut Project, _: Nothing) -> Result<Defaults> {
    let store = &project.store;
    let commonest = present(store, MAIN_KINDS)?.into_iter().rev().max_by_key(|(_, count)| *count);
    let has_contexts = store.count(Kind::Context)? > 0;
    let mut table = TableFigure::default();
    let countable = present(store, &[TABLE_KINDS, &store.schema()?.kinds()].concat())?;
    table.source.query = countable.first().map(|(kind, _)| Query::all(*kind));
    // A first look compares the rows' profiles, which raw counts would hide.
    table.matrix.scale = BertinScale::Row;
    Ok(Defaults {
        first_kind: commonest.filter(|_| !has_contexts).map_or(Kind::Context, |(kind, _)| kind),
        harris: MatrixSettings::default(),
        table,
        explore_kinds: present(store, EXPLORE_KINDS)?.into_iter().map(|(kind, _)| kind).collect(),
        paper: PageSize::default(),
        label_stock: LabelStock::default(),
        first_mask: (0..MASK_CELLS)
            .map(|row| if row > MASK_CELLS / 2 { "2" } else { "1" }.repeat(MASK_CELLS))
            .collect(),
        unset: UnsetValues {
            harris_scale: MatrixSettings::DEFAULT_SCALE,
            reach: Reach::default(),
            clusters: tables::DEFAULT_CLUSTERS,
            bins: tables::DEFAULT_BINS,
            min_count: tables::DEFAULT_MIN_COUNT,
            spread: tables::DEFAULT_SPREAD,
            full_deck: FULL_DECK,
        },
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
enum DesignKind {
    Cards,
    Glyphs,
    Poster,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct NewDesign {
    kind: DesignKind,
    /// The filters in force. The one for the kind of record that is chosen applies.
    #[serde(default)]
    filters: Vec<Query>,
}

/// A first deck, sheet of glyphs or poster, with a name that it can be saved under.
pub fn new_design(project: &mut Project, NewDesign { kind, filters }: NewDesign) -> Result<NamedFigure> {
    let store = &project.store;
    let shown = default_kind(store, if kind == DesignKind::Cards { CARD_KINDS } else { GLYPH_KINDS })?;
    let query = filters.into_iter().find(|query| query.kind == shown).unwrap_or_else(|| Query::all(shown));
    let mut cards = DeckSettings { query: query.clone(), ..Default::default() };
    let glyphs = GlyphSettings { query, ..Default::default() };
    let (usual, figure) = match kind {
        DesignKind::Cards => {
            cards.limit = (store.select(&cards.query)?.len() > LONG_SELECTION).then_some(FULL_DECK);
            ("Deck", Figure::Cards(Box::new(cards)))
        }
        DesignKind::Glyphs => ("Glyphs", Figure::Glyphs(Box::new(glyphs))),
        DesignKind::Poster => {
            ("Poster", Figure::Poster(Box::new(PosterSettings { glyphs, cards, ..Default::default() })))
        }
    };
    let numbered = (2..100).map(|number| format!("{usual} {number}"));
    let free =
        [usual.to_owned()].into_iter().chain(numbered).find(|name| check_name(store, name, &figure).is_ok());
    Ok(NamedFigure { name: free.unwrap_or_else(|| usual.to_owned()), figure })
}
