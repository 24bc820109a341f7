import { useState } from 'react';

import { call, type RecordId, useReply } from '../../../api';
import { counted, Notice, Tabs } from '../../../kit';
import { PreviewPane } from '../PreviewPane';
import { useDesign } from '../useDesign';
import { CardPanel } from './CardPanel';
import { DeckPanel } from './DeckPanel';
import { FamilyList } from './FamilyList';
import { PrintPanel } from './PrintPanel';

const TABS = [
  ['deck', 'Deck'],
  ['card', 'This card'],
  ['print', 'Printing'],
] as const;

export function Cards() {
  const { name, settings, settled, change, controls } = useDesign('cards');
  const [tab, setTab] = useState<(typeof TABS)[number][0]>('deck');
  const [shown, setShown] = useState<RecordId>();
  const [pageShown, setPageShown] = useState(0);

  const plan = useReply('deck_plan', settled && { settings: settled }, { keepPrevious: true }).data;
  const at = Math.max(plan?.cards.findIndex(({ record }) => record.id === shown) ?? 0, 0);
  const [card, page] = [plan?.cards[at], tab === 'print'];
  const parts = (page ? plan?.pages : plan?.cards.length) ?? 1;
  const index = page ? Math.min(pageShown, parts - 1) : at;
  const { data, error, isFetching } = useReply(
    'preview_deck',
    settled && { settings: settled, index, page },
    { keepPrevious: true },
  );
  const flawed = plan?.cards.filter(({ flaws }) => flaws.length > 0) ?? [];
  const show = (id: RecordId) => {
    setShown(id);
    setTab('card');
  };
  const panel = { settings, change };
  return (
    <PreviewPane
      title={name}
      preview={{
        data:
          data === undefined
            ? undefined
            : {
                pages: [data],
                part: index,
                parts,
                notes: plan?.notes ?? [],
                published: plan?.published ?? [],
              },
        error,
        isFetching,
      }}
      partName={page ? 'Page' : 'Card'}
      onPart={(part) => (page ? setPageShown(part) : setShown(plan?.cards[part]?.record.id))}
      formats={['svg', 'png']}
      print={async (path) => {
        const one = /\.pdf$/i.test(path) ? undefined : pageShown + 1;
        const { pages, notes, preflight } = await call('export_deck', { settings, path, page: one });
        const warning = `The preflight names ${counted(preflight.length, 'card')}; see Printing.`;
        return { pages, notes: preflight.length > 0 ? [warning, ...notes] : notes };
      }}
      beside={
        plan && (
          <FamilyList
            plan={plan}
            arranged={settings.families}
            current={page ? undefined : card?.record.id}
            onShow={show}
            onArrange={(families) => change({ families })}
          />
        )
      }
    >
      {controls}
      <Tabs label="Settings" value={tab} options={TABS} onChange={setTab} />
      {tab === 'deck' && <DeckPanel {...panel} categories={plan?.categories ?? []} />}
      {tab === 'card' && plan && card && <CardPanel {...panel} plan={plan} card={card} />}
      {tab === 'card' &&
        card?.flaws.map((flaw) => (
          <Notice key={flaw} tone="warn">
            Preflight: {flaw}.
          </Notice>
        ))}
      {page && <PrintPanel key={name} {...panel} />}
      {page && plan && (
        <Notice tone={flawed.length > 0 ? 'warn' : 'info'}>
          {flawed.length > 0
            ? `The preflight names ${counted(flawed.length, 'card')}.`
            : 'The preflight finds no fault.'}{' '}
          {plan.standard
            ? 'The deck has ranks, suits and jokers.'
            : 'It is a quartet game; thirteen families of four get ranks and suits.'}
          <ul className="preflight">
            {flawed.map(({ record, name, flaws }) => (
              <li key={record.id}>
                <button className="link" onClick={() => show(record.id)}>
                  {name}
                </button>
                : {flaws.join('; ')}.
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </PreviewPane>
  );
}
