import type { BaseLayer, DeckSettings, GlyphSettings, PosterSettings, Query } from '../../api';

const COASTLINES: BaseLayer = { path: null, crs: null, without_coastlines: false };

export function newDeck(query: Query): DeckSettings {
  return {
    query,
    limit: null,
    title: '',
    theme: 'bright',
    size: 'poker',
    layout: 'sheets',
    paper: 'a4',
    backs: true,
    offset: [0, 0],
    rules: '',
    name_field: '',
    text_field: '',
    category_field: '',
    family_field: '',
    families: [],
    edits: {},
    icons: {},
    base: COASTLINES,
  };
}

export function newGlyphs(query: Query): GlyphSettings {
  return {
    query,
    title: '',
    type: 'symbol',
    shape: '',
    colour: '',
    size: '',
    logarithmic: false,
    fields: [],
    by: '',
    period: '',
    periods: [],
    paper: 'a4',
  };
}

export function newPoster(query: Query): PosterSettings {
  return {
    layout: 'glyphs',
    glyphs: newGlyphs(query),
    cards: newDeck(query),
    subtitle: '',
    credit: '',
    size: 'a2',
    landscape: null,
    tiles: null,
    keep_order: false,
    symbol_size: null,
    nudges: {},
    base: COASTLINES,
  };
}
