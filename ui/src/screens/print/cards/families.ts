import type { DeckPlan, Family, RecordId } from '../../../api';

export function familiesOf({ families, cards }: DeckPlan): Family[] {
  return families.map(([name], at) => ({
    name,
    cards: cards.filter(({ family }) => family === at).map(({ record }) => record.id),
  }));
}

/** Two cards change places, so every family keeps its size. */
export function swapped(families: Family[], one: RecordId, other: RecordId): Family[] {
  const inPlaceOf = (id: RecordId) => (id === one ? other : id === other ? one : id);
  return families.map((family) => ({ ...family, cards: family.cards.map(inPlaceOf) }));
}
