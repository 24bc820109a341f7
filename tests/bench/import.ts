import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { measure, median, SHERD, table } from './measure';

const WORDS =
  `dark light mid grey brown yellow red silty sandy clay loam gravel flint chalk charcoal mortar tile
  rim base handle body sherd abraded burnt glazed incised painted fragment with occasional frequent`.split(
    /\s+/,
  );
const MATERIALS = ['pottery', 'bone', 'iron', 'copper alloy', 'glass', 'flint', 'tile'];
const DATINGS = ['2nd century AD', 'c. AD 120-160', 'late 1st century BC', '1250-1350', '', ''];

type Random = (below: number) => number;

interface Shape {
  name: string;
  kind: string;
  header: string;
  row: (number: number, random: Random) => (string | number | undefined)[];
  sizes: number[];
}

const pick = (from: string[], random: Random) => from[random(from.length)];
const prose = (random: Random) => Array.from({ length: 6 + random(10) }, () => pick(WORDS, random)).join(' ');

const SHAPES: Shape[] = [
  {
    name: 'Finds, 10 columns',
    kind: 'find',
    header: 'number,context,type,material,count,weight,dating,description,box,finder',
    row: (number, random) => [
      ...[number, 1000 + random(2000), 'bulk find', pick(MATERIALS, random)],
      ...[1 + random(40), random(50_000) / 10, pick(DATINGS, random), prose(random)],
      ...[`B${random(900)}`, `Digger ${random(30)}`],
    ],
    sizes: [10_000, 100_000, 1_000_000],
  },
  {
    name: 'Contexts, 3 columns',
    kind: 'context',
    header: 'number,type,description',
    row: (number, random) => [number, pick(['fill', 'cut', 'layer'], random), prose(random)],
    sizes: [100_000],
  },
  {
    name: 'Relations, 2 columns',
    kind: 'relation',
    header: 'later,earlier',
    row: (number, random) => [
      Math.ceil(number / 2),
      Math.ceil(number / 2) + 1 + (number % 2) + 2 * random(20),
    ],
    sizes: [100_000],
  },
];

/** The same file on every run. */
function write(path: string, { header, row }: Shape, rows: number): void {
  let state = 1;
  const random = (below: number) => (state = (state * 48271) % 2147483647) % below;
  writeFileSync(path, `${header}\n`);
  for (let start = 1; start <= rows; start += 10_000) {
    const lines = Array.from({ length: 10_000 }, (_, index) => row(start + index, random).join(','));
    appendFileSync(path, `${lines.join('\n')}\n`);
  }
}

function compare(folder: string, shape: Shape, rows: number) {
  const [csv, project, plain] = [join(folder, 'rows.csv'), join(folder, 'p.sherd'), join(folder, 'p.db')];
  write(csv, shape, rows);
  const runs = rows < 1_000_000 ? 5 : 3;
  const ours = median(runs, () => {
    rmSync(project, { force: true });
    measure(SHERD, ['new', project]);
    const imported = measure(SHERD, ['import', project, csv, '--as', shape.kind, '--json']);
    const { created } = JSON.parse(imported.stdout) as { created: number };
    if (created !== rows) throw new Error(`Only ${created} of ${rows} rows were imported.`);
    return imported;
  });
  const peer = median(runs, () => {
    rmSync(plain, { force: true });
    return measure('sqlite3', [plain, `.import --csv "${csv}" rows`]);
  });
  const ratio = ours.seconds / peer.seconds;
  return [shape.name, rows, statSync(csv).size / 1e6, ours.seconds, peer.seconds, ratio, ours.megabytes];
}

export function run(folder: string): void {
  table(
    ['File', 'Rows', 'MB', 'Sherd, s', 'sqlite3, s', 'Ratio', 'Memory, MB'],
    SHAPES.flatMap((shape) => shape.sizes.map((rows) => compare(folder, shape, rows))),
  );
}
