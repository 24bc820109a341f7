import { copyFileSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

import { fill, findAnything } from '../e2e/support/recording';
import { Scratch } from '../e2e/support/scratch';
import { AppWindow } from '../e2e/support/window';
import { measure, median, SHERD, table } from './measure';
import { seededBelow } from './random';

const SIZES = [50_000, 500_000];
const NEW_CHANGES = [100, 1_000, 10_000];
const MATERIALS = ['pottery', 'bone', 'flint', 'glass', 'iron', 'copper alloy', 'shell'];

/** Invented finds, a hundred to a context. Each `edition` differs from the others in three fields. */
function finds(count: number, edition: string): string {
  const random = seededBelow(1);
  const row = (_: unknown, at: number) =>
    `${at + 1},${1 + Math.floor(at / 100)},${MATERIALS[random(7)]},Fragment ${edition}${random(900)},` +
    `Abraded on ${edition} side ${random(50)},c. ${10 * (1 + random(300)) + edition.length} BC`;
  return ['number,context,material,name,description,dating', ...Array.from({ length: count }, row)].join(
    '\n',
  );
}

/** A project of `size` records and four times as many changes, some of them made one at a time. */
function build(folder: string, size: number): string {
  const [project, csv] = [join(folder, `${size}.sherd`), join(folder, 'finds.csv')];
  measure(SHERD, ['new', project]);
  for (const edition of ['one', 'another']) {
    writeFileSync(csv, finds(size, edition));
    measure(SHERD, ['import', project, csv, '--as', 'find', '--update']);
  }
  timeCalls(
    project,
    Array.from({ length: size / 100 }, (_, at) => edit(at + 1, 'checked')),
  );
  return project;
}

function edit(number: number, name: string) {
  return ['set_record', { kind: 'find', number: String(number), values: [['name', name]] }];
}

/** Milliseconds for each call, with the project kept open as the window keeps it. */
function timeCalls(project: string, calls: unknown[]): number[] {
  const { stdout } = measure(SHERD, ['calls', project], calls.map((call) => JSON.stringify(call)).join('\n'));
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).seconds * 1000);
}

function everyday(project: string, size: number): Record<string, number> {
  const afresh = (args: () => string[]) => median(15, () => measure(SHERD, args())).seconds * 1000;
  const page = ['page', { query: { kind: 'find' }, offset: 0, limit: 100 }] as const;
  let round = 0;
  const rounds = Array.from({ length: 31 }, (_, at) => [edit(size / 2 + at, 'open'), page]);
  const open = timeCalls(project, rounds.flat());
  const middle = (which: number) => open.filter((_, at) => at % 2 === which).sort((a, b) => a - b)[15] ?? NaN;
  return {
    'Opening (ms)': afresh(() => ['call', project, 'overview']),
    'Opening and saving an edit (ms)': afresh(() => [
      'set',
      project,
      'find',
      '777',
      `name=afresh ${round++}`,
    ]),
    'Opening and showing a page (ms)': afresh(() => ['call', project, page[0], JSON.stringify(page[1])]),
    'Saving an edit (ms)': middle(0),
    'Showing a page (ms)': middle(1),
  };
}

function merges(project: string, folder: string): Record<string, number> {
  const [other, csv, shared] = [join(folder, 'other.sherd'), join(folder, 'new.csv'), join(folder, 'shared')];
  copyFileSync(project, other);
  const change = (count: number, name: string) => {
    writeFileSync(
      csv,
      ['number,name', ...Array.from({ length: count }, (_, at) => `${at * 4 + 1},${name}`)].join('\n'),
    );
    measure(SHERD, ['import', other, csv, '--as', 'find', '--update']);
  };
  const times: Record<string, number> = {};
  for (const count of NEW_CHANGES) {
    const run = median(3, () => {
      change(count, `merged ${performance.now()}`);
      return measure(SHERD, ['merge', project, other]);
    });
    times[`Merging ${count.toLocaleString('en-GB')} changes (ms)`] = run.seconds * 1000;
  }
  mkdirSync(shared);
  times['The first exchange, with all the history (s)'] = measure(SHERD, ['exchange', other, shared]).seconds;
  change(1_000, 'exchanged');
  const both = [other, project].map((copy) => measure(SHERD, ['exchange', copy, shared]).seconds * 1000);
  times['Sending and receiving 1,000 changes (ms)'] = both.reduce((sum, one) => sum + one);
  [other, shared].forEach((path) => rmSync(path, { recursive: true }));
  return times;
}

/** Proportional set size, so that what the window's processes share is counted once. */
function megabytesOf(processes: number[]): number {
  const kilobytes = (id: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))?.[1]);
  return Math.round(processes.reduce((sum, id) => sum + kilobytes(id), 0) / 1024);
}

async function inTheWindow(project: string): Promise<Record<string, number>> {
  const scratch = new Scratch();
  try {
    const app = await AppWindow.launch(scratch, project);
    await app.browser.$('[role="gridcell"]').waitForExist();
    const usable = (performance.now() - app.startedAt) / 1000;
    let peak = 0;
    const watch = setInterval(() => (peak = Math.max(peak, megabytesOf(app.processIds()))), 200);
    await findAnything(app, 'find 4242');
    await fill(app, 'name', 'Typed in the window\t');
    await app.sees('Typed in the window', '[role="grid"]');
    // Long enough for the automatic backup to be under way.
    await pause(12_000);
    clearInterval(watch);
    return { 'The window shows its table after (s)': usable, 'The window’s memory (MB)': peak };
  } finally {
    scratch.dispose();
  }
}

export async function run(folder: string): Promise<void> {
  const columns: Record<string, number>[] = [];
  for (const size of SIZES) {
    const project = build(folder, size);
    const count = (name: string) =>
      Number(measure('sqlite3', [project, `SELECT count(*) FROM ${name}`]).stdout);
    columns.push({
      Records: count('record'),
      Changes: count('change'),
      'File (MB)': Math.round(statSync(project).size / 1e6),
      ...everyday(project, size),
      ...(await inTheWindow(project)),
      ...merges(project, folder),
      'Verifying the file (s)': measure(SHERD, ['call', project, 'verify_file']).seconds,
    });
    rmSync(project);
  }
  const [small = {}, large = {}] = columns;
  table(
    ['', 'Small', 'Large', 'Ratio'],
    Object.entries(small).map(([name, value]) => [
      name,
      value,
      large[name] ?? NaN,
      (large[name] ?? NaN) / value,
    ]),
  );
}
