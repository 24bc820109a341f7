import { execFileSync } from 'node:child_process';
import { copyFileSync, appendFileSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { measure, median, SHERD, table } from './measure';
import { seededBelow } from './random';

const CARDS = 52;
const [WIDTH, HEIGHT] = [4000, 3000];

/** A grainy 12-megapixel JPEG, as large as a camera's. Poppler does the encoding. */
function photograph(folder: string): string {
  const random = seededBelow(1);
  const pixels = Uint8Array.from(
    { length: WIDTH * HEIGHT * 3 },
    (_, at) => 110 + 90 * Math.sin(at / 3e6 + (at % 3) + (at % (WIDTH * 3)) / 900) + random(36),
  );
  const drawing = `${WIDTH} 0 0 ${HEIGHT} 0 0 cm /P Do`;
  const head = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 ${WIDTH} ${HEIGHT}]/Contents 4 0 R/Resources<</XObject<</P 5 0 R>>>>>> endobj
4 0 obj <</Length ${drawing.length}>> stream\n${drawing}\nendstream endobj
5 0 obj <</Subtype/Image/Width ${WIDTH}/Height ${HEIGHT}/ColorSpace/DeviceRGB/BitsPerComponent 8/Length ${pixels.length}>> stream\n`;
  const page = join(folder, 'photograph');
  writeFileSync(
    `${page}.pdf`,
    Buffer.concat([Buffer.from(head), pixels, Buffer.from('\nendstream endobj\ntrailer <</Root 1 0 R>>\n')]),
  );
  execFileSync(
    'pdftoppm',
    ['-r', '72', '-jpeg', '-jpegopt', 'quality=90', '-singlefile', `${page}.pdf`, page],
    { stdio: 'ignore' },
  );
  return `${page}.jpg`;
}

export function run(folder: string): void {
  const [project, csv, pictures] = [
    join(folder, 'deck.sherd'),
    join(folder, 'entries.csv'),
    join(folder, 'pictures'),
  ];
  const [original, story] = [
    photograph(folder),
    'It was built by many hands, and is looked after by a few. '.repeat(4),
  ];
  mkdirSync(pictures);
  const rows = Array.from({ length: CARDS }, (_, at) => {
    // A different ending makes each a picture of its own.
    copyFileSync(original, join(pictures, `H${at}.jpg`));
    appendFileSync(join(pictures, `H${at}.jpg`), String(at));
    return `H${at},Monument ${at},"${story}",kind ${at % 6},${20 + at / 9},${35 + (at % 7)}`;
  });
  writeFileSync(csv, ['number,name,description,type,longitude,latitude', ...rows].join('\n'));
  measure(SHERD, ['new', project]);
  measure(SHERD, ['import', project, csv, '--as', 'heritage']);
  measure(SHERD, ['attach', project, pictures, '--kind', 'heritage']);
  const deck = median(3, () => measure(SHERD, ['cards', project, '-o', join(folder, 'deck.pdf')]));

  const { id } = JSON.parse(measure(SHERD, ['call', project, 'deck_plan', '{"settings":{}}']).stdout).cards[0]
    .record;
  const preview = (round: number) =>
    JSON.stringify([
      'preview_deck',
      {
        index: 0,
        settings: { edits: { [id]: { text: `${round} ${story}`, crop: { x: round / 9, y: 0.5, zoom: 1 } } } },
      },
    ]);
  const replies = measure(
    SHERD,
    ['calls', project],
    Array.from({ length: 8 }, (_, round) => preview(round)).join('\n'),
  );
  const [first = NaN, ...later] = replies.stdout
    .trim()
    .split('\n')
    .map((line) => 1000 * (JSON.parse(line).seconds as number));
  table(
    ['Each photograph (MB)', 'Deck (s)', 'Peak (MB)', 'PDF (MB)', 'First preview (ms)', 'After an edit (ms)'],
    [
      [
        statSync(original).size / 1e6,
        deck.seconds,
        Math.round(deck.megabytes),
        statSync(join(folder, 'deck.pdf')).size / 1e6,
        first,
        later.sort((a, b) => a - b)[3] ?? NaN,
      ],
    ],
  );
}
