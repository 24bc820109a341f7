import { call, type CardLayout, type CardSize, chooseNewFile, formatFilters } from '../../../api';
import {
  attempt,
  bind,
  Button,
  Checkbox,
  Choice,
  fileName,
  Labelled,
  type Options,
  tell,
} from '../../../kit';
import { PaperChoice } from '../RecordPapers';
import type { DeckProps } from './DeckPanel';

const LAYOUTS: Options<CardLayout> = [
  ['sheets', 'Sheets, for an office printer'],
  ['press', 'A card to a page, for a print shop'],
];
const SIZES: Options<CardSize> = [
  ['poker', 'Poker, 63.5 × 88.9 mm'],
  ['bridge', 'Bridge, 57.15 × 88.9 mm'],
  ['tarot', 'Tarot, 70 × 120 mm'],
];
const MOST_OFFSET = 20;

export function PrintPanel({ settings, change }: DeckProps) {
  const [right, down] = settings.offset;
  async function testPage() {
    const path = await chooseNewFile('Save the test page', 'Test page.pdf', formatFilters('pdf'));
    if (!path) return;
    await call('export_deck', { settings, path, test_page: true });
    tell(`Wrote ${fileName(path)}. Print it on both sides of one sheet.`);
  }
  const distance = (label: string, value: number, offset: (by: number) => [number, number]) => (
    <Labelled label={label}>
      <input
        type="number"
        step={0.5}
        min={-MOST_OFFSET}
        max={MOST_OFFSET}
        defaultValue={value}
        onChange={({ target }) =>
          Math.abs(target.valueAsNumber) <= MOST_OFFSET && change({ offset: offset(target.valueAsNumber) })
        }
      />
    </Labelled>
  );
  return (
    <>
      <Choice
        label="Layout"

        options={LAYOUTS}
        {...bind(settings, change, 'layout')}
      />
      <Choice label="Card size" options={SIZES} {...bind(settings, change, 'size')} />
      {settings.layout === 'press' ? (
        <p className="soft small">Each page has 3 mm of bleed and a TrimBox. The last page is the back.</p>
      ) : (
        <>
          <PaperChoice {...bind(settings, change, 'paper')} />
          <Checkbox
            label="Backs, for printing on both sides"

            {...bind(settings, change, 'backs')}
          />
          <div className="two-columns">
            {distance('Backs right, mm', right, (by) => [by, down])}
            {distance('Backs down, mm', down, (by) => [right, by])}
          </div>
          <Button onClick={() => attempt(testPage())}>Test page for the offset…</Button>
        </>
      )}
    </>
  );
}
