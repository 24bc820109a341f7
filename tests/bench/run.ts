import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

/** Each is a module here whose `run` takes a scratch folder and prints its tables. */
const SUITES = [
  'matrix',
  'import',
  'browse',
  'placement',
  'cards',
  'explore',
  'shapes',
  'tables',
  'landscape',
  'season',
];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite “${unknown}”. The suites are ${SUITES.join(', ')}.`);

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : SUITES) {
  const folder = mkdtempSync(join(tmpdir(), 'sherd-bench-'));
  try {
    console.log(`\n## ${name}`);
    const suite: { run: (folder: string) => unknown } = await import(`./${name}.ts`);
    await suite.run(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
