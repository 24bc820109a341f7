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

/** A finds register, the same on every run: ten columns, with a link, two numbers and a dating. */
function writeFinds(path: string, rows: number): void {
  let state = 1;
  const random = (below: number) => (state = (state * 48271) % 2147483647) % below;
  const pick = (from: string[]) => from[random(from.length)];
  writeFileSync(path, 'number,context,type,material,count,weight,dating,description,box,finder\n');
  for (let start = 0; start < rows; start += 10_000) {
    const lines = Array.from({ length: 10_000 }, (_, index) => {
      const description = Array.from({ length: 6 + random(10) }, () => pick(WORDS)).join(' ');
      const [context, count, weight] = [1000 + random(2000), 1 + random(40), random(50_000) / 10];
      const cells = [context, 'bulk find', pick(MATERIALS), count, weight, pick(DATINGS), `"${description}"`];
      return [start + index + 1, ...cells, `B${random(900)}`, `Digger ${random(30)}`].join(',');
    });
    appendFileSync(path, `${lines.join('\n')}\n`);
  }
}

export function run(folder: string): void {
  const [csv, project, plain] = [join(folder, 'finds.csv'), join(folder, 'p.sherd'), join(folder, 'p.db')];
  const results = [10_000, 100_000, 1_000_000].map((rows) => {
    writeFinds(csv, rows);
    const runs = rows < 1_000_000 ? 5 : 3;
    const ours = median(runs, () => {
      rmSync(project, { force: true });
      measure(SHERD, ['new', project]);
      const imported = measure(SHERD, ['import', project, csv, '--as', 'find', '--json']);
      const { created } = JSON.parse(imported.stdout) as { created: number };
      if (created !== rows) throw new Error(`Only ${created} of ${rows} rows were imported.`);
      return imported;
    });
    const peer = median(runs, () => {
      rmSync(plain, { force: true });
      return measure('sqlite3', [plain, `.import --csv "${csv}" finds`]);
    });
    return { rows, megabytes: statSync(csv).size / 1e6, ours, peer };
  });
  table(
    ['Rows', 'File, MB', 'Sherd, s', 'sqlite3, s', 'Times sqlite3', 'Times the row above', 'Memory, MB'],
    results.map(({ rows, megabytes, ours, peer }, index) => {
      const before = results[index - 1]?.ours.seconds;
      const ratios = [ours.seconds / peer.seconds, before ? ours.seconds / before : ''];
      return [rows, megabytes, ours.seconds, peer.seconds, ...ratios, ours.megabytes];
    }),
  );
}
