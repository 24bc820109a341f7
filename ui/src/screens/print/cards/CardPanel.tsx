import type { CardEdit, CardSummary, DeckPlan } from '../../../api';
import { Button, Choice, Slider, TextBox } from '../../../kit';
import type { DeckProps } from './DeckPanel';
import { familiesOf, swapped } from './families';

/** One card's own words and crop. */
export function CardPanel({
  settings: { edits },
  change,
  plan,
  card,
}: DeckProps & { plan: DeckPlan; card: CardSummary }) {
  const { id } = card.record;
  const own = edits[id];
  const edit = (part: CardEdit) => change({ edits: { ...edits, [id]: { ...own, ...part } } });
  const crop = own?.crop ?? { x: 0.5, y: 0.5, zoom: 1 };
  const others = plan.cards.filter(({ record }) => record.id !== id);
  return (
    <>
      <TextBox label="Name on the card" value={own?.name ?? card.name} onChange={(name) => edit({ name })} />
      <TextBox
        label="Text on the card"
        rows={6}
        hint="The record itself stays as it is."
        value={own?.text ?? card.text}
        onChange={(text) => edit({ text })}
      />
      {card.picture && (
        <>
          <Slider
            label="Zoom"
            min={1}
            max={4}
            value={crop.zoom}
            onChange={(zoom) => edit({ crop: { ...crop, zoom } })}
          />
          <Slider
            label="Left to right"
            min={0}
            max={1}
            value={crop.x}
            onChange={(x) => edit({ crop: { ...crop, x } })}
          />
          <Slider
            label="Top to bottom"
            min={0}
            max={1}
            value={crop.y}
            onChange={(y) => edit({ crop: { ...crop, y } })}
          />
        </>
      )}
      <Choice
        label="Swap with"
        value=""
        options={[['', 'Choose a card'], ...others.map(({ record, name }) => [record.id, name] as const)]}
        onChange={(other) => change({ families: swapped(familiesOf(plan), id, other) })}
      />
      {own && (
        <Button
          onClick={() =>
            change({ edits: Object.fromEntries(Object.entries(edits).filter(([other]) => other !== id)) })
          }
        >
          Undo this card’s changes
        </Button>
      )}
    </>
  );
}
