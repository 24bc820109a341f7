import { createWriteStream } from 'node:fs';
import { once } from 'node:events';
import { join } from 'node:path';

import { measure, median, SHERD, table } from './measure';
import { seededBelow } from './random';

const SIZES = [20_000, 200_000];
const NAMES = ['cup', 'ring', 'amulet', 'lamp', 'statuette', 'seal', 'bowl', 'bead', 'coin', 'relief'];
const MATERIALS = ['bronze', 'faience', 'gold', 'limestone', 'glass', 'pottery', 'silver'];

/** An invented catalogue whose records are about as long as a real one's. */
async function writeCatalogue(path: string, count: number) {
  const file = createWriteStream(path);
  const random = seededBelow(1);
  file.write('number,name,type,classification,culture,dating,materials,dimensions,credit_line,provenance\n');
  for (let at = 0; at < count; at++) {
    const [type, material, year] = [NAMES[random(10)], MATERIALS[random(7)], 1900 + random(120)];
    const provenance = `"Dealer ${random(300)}, Paris, by ${year - 9}; collector ${random(900)}, London, ${year - 3}, by purchase; the museum, ${year}, by bequest"`;
    const row = [
      `${year}.${at}`,
      `${material} ${type} with motif m${random(count / 5)}x`,
      type,
      `class ${random(25)}`,
      `culture ${random(40)}`,
      `c. ${10 * (1 + random(300))} BC`,
      material,
      `H: ${random(400) / 10} cm`,
      `"Bequest of collector ${random(900)}, ${year}"`,
      provenance,
    ];
    if (!file.write(`${row.join(',')}\n`)) await once(file, 'drain');
  }
  await new Promise((done) => file.end(done));
}

export async function run(folder: string): Promise<void> {
  const query = (more = {}) => ({ kind: 'object', ...more });
  const page = (more = {}, offset = 0) => ['page', { query: query(more), offset, limit: 100 }] as const;
  const tasks = [
    ['The first page', page()],
    ['The 100th page', page({}, 9_900)],
    ['A search for a rare word', page({ search: 'm77x' })],
    ['A search that finds a tenth', page({ search: 'amulet' })],
    ['A page filtered by a field', page({ conditions: [{ field: 'type', test: 'is', value: 'lamp' }] })],
    ['Facets', ['facets', { query: query() }]],
  ] as const;
  const rows = tasks.map(([name]): (string | number)[] => [name]);
  for (const size of SIZES) {
    const [csv, project] = [join(folder, `${size}.csv`), join(folder, `${size}.sherd`)];
    await writeCatalogue(csv, size);
    measure(SHERD, ['new', project]);
    measure(SHERD, ['import', project, csv, '--as', 'object']);
    tasks.forEach(([, [name, request]], at) => {
      const afresh = median(7, () => measure(SHERD, ['call', project, name, JSON.stringify(request)]));
      // As in the window: the project stays open, and an edit comes between two askings.
      const edit = (round: number) => [
        'set_record',
        { kind: 'object', number: 'x', values: [['name', `${name} ${at} ${round}`]] },
      ];
      const calls = Array.from({ length: 8 }, (_, round) => [edit(round), [name, request]]).flat();
      const replies = measure(SHERD, ['calls', project], calls.map((call) => JSON.stringify(call)).join('\n'))
        .stdout.trim()
        .split('\n');
      const times = replies
        .filter((_, line) => line % 2 === 1)
        .map((line) => JSON.parse(line).seconds as number)
        .slice(1);
      rows[at]?.push(afresh.seconds * 1000, (times.sort((a, b) => a - b)[3] ?? NaN) * 1000);
    });
  }
  table(
    ['Milliseconds', ...SIZES.flatMap((size) => [`${size.toLocaleString('en-GB')}, afresh`, 'open'])],
    rows,
  );
}
