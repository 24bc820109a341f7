import { TriangleAlert } from 'lucide-react';
import { type CSSProperties, type PointerEvent, useState } from 'react';

import type { DeckPlan, Family, RecordId } from '../../../api';
import { familiesOf, swapped } from './families';

interface FamilyListProps {
  plan: DeckPlan;
  /** As arranged so far, which may be ahead of the plan. */
  arranged: Family[];
  /** The card on show, if the preview is of one. */
  current: RecordId | undefined;
  onShow: (card: RecordId) => void;
  onArrange: (families: Family[]) => void;
}

/** The deck by family. Dragging uses the pointer, since the shell takes the system's drags for files. */
export function FamilyList({ plan, arranged, current, onShow, onArrange }: FamilyListProps) {
  const [held, setHeld] = useState<RecordId>();
  const families = familiesOf(plan);
  const typedName = ({ name, cards }: Family) =>
    arranged.find((family) => family.cards.join() === cards.join())?.name ?? name;
  const named = families.map((family) => ({ ...family, name: typedName(family) }));
  function drop({ clientX, clientY }: PointerEvent) {
    const target = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-card]')
      ?.dataset.card;
    if (held && target && target !== held) onArrange(swapped(named, held, target));
    setHeld(undefined);
  }
  return (
    <section
      aria-label="Families"
      className={`families ${held ? 'dragging' : ''} ${current ? 'of-card' : ''}`}
      onPointerUp={drop}
      onPointerLeave={() => setHeld(undefined)}
    >
      <p className="soft small">Drag a card onto another to swap them.</p>
      {named.map(({ name }, at) => (
        <div key={at} className="family" style={{ '--family': plan.families[at]?.[1] } as CSSProperties}>
          <input
            aria-label={`Name of family ${at + 1}`}
            dir="auto"
            value={name}
            onChange={({ target }) =>
              onArrange(
                named.map((family, other) => (other === at ? { ...family, name: target.value } : family)),
              )
            }
          />
          {plan.cards
            .filter(({ family }) => family === at)
            .map(({ record: { id }, name, flaws }) => (
              <button
                key={id}
                data-card={id}
                title={name}
                aria-current={id === (held ?? current)}
                onPointerDown={() => setHeld(id)}
                onClick={() => onShow(id)}
              >
                <span className="grow clip" dir="auto">
                  {name}
                </span>
                {flaws.length > 0 && <TriangleAlert size={13} aria-hidden />}
              </button>
            ))}
        </div>
      ))}
    </section>
  );
}
