import { readFileSync } from 'node:fs';

import { AppWindow, corpus, expect, Key, test } from './support';
import { drag, measure, measures, pick, type Place, settled } from './support/tables';

/** Four graves that each share a type with the next, given with B and D in each other's place. */
const GRAVES = { A: ['axe', 'bead'], D: ['dish', 'ewer'], C: ['cup', 'dish'], B: ['bead', 'cup'] };

async function openTables(app: AppWindow) {
  await app.click('Tables');
  await settled(app);
}

test('dragging a row changes the disorder as it moves, and each step can be taken back', async ({
  scratch,
}) => {
  const project = scratch.project();
  const finds = Object.values(GRAVES).flatMap((types, grave) => types.map((type) => `G${grave + 1},${type}`));
  const rows = finds.map((find, at) => `${at + 1},${find}`);
  scratch.sherd(
    'import',
    project,
    scratch.write('finds.csv', ['number,grave,type', ...rows].join('\n')),
    '--as',
    'find',
  );
  const app = await AppWindow.launch(scratch, project);
  await openTables(app);
  // Along the rows 1 + 1 + 2 + 2, and between them 4 + 2 + 2.
  await measures(app, 'disorder', (d) => d === 14);

  await drag(app, [1, -1], [3, -1], () => measures(app, 'disorder', (d) => d === 16));
  await drag(app, [2, -1], [1, -1]);
  await measures(app, 'disorder', (d) => d === 12);
  expect(await measure(app, 'gamma')).toBe(1);
  await app.press(Key.Ctrl, 'z');
  await measures(app, 'disorder', (d) => d === 16);
  await app.click('Step forward');
  await measures(app, 'disorder', (d) => d === 12);
  expect(await app.browser.$$('.measure circle').length).toBe(6);

  await app.browser.$('.bertin').click({ x: 300, y: 200 });
  await drag(app, [0, 0], [1, 2]);
  await app.sees('4 finds selected');
  await app.click('Mark as a group');
  await app.type('Early\n');
  await drag(app, [0, 0], [2, 2]);
  await app.click('Write rows to a field');
  await app.click('Write');
  await app.sees('Wrote “Seriation group” of 4 finds');
  const early = scratch.json('list', project, 'find', '--where', 'Seriation group=Early');
  expect(early.map((find) => find.grave)).toEqual(['G1', 'G1', 'G4', 'G4']);

  await app.click('Save this figure');
  await app.type('Graves\n');
  await app.until(
    'it is saved',
    async () => (await app.browser.$('.saved-figures select').getValue()) === 'Graves',
  );
  scratch.sherd('figure', project, 'Graves', '-o', scratch.path('graves.csv'));
  const [header, ...lines] = readFileSync(scratch.path('graves.csv'), 'utf8').trim().split('\r\n');
  expect(header).toContain('dish,ewer,axe,bead,cup');
  expect(lines.map((line) => line.slice(0, 2))).toEqual(['G3', 'G2', 'G1', 'G4']);
  expect(await app.accessibilityFaults()).toEqual([]);
});

test('what is painted piecemeal during a drag is what is painted whole after it', async ({ scratch }) => {
  const app = await AppWindow.launch(scratch, scratch.project());
  const line = (row: number) => [`Site ${row}`, ...[2, 3, 5, 7, 11].map((step) => (row * step) % 13)].join();
  const lines = Array.from({ length: 12 }, (_, row) => line(row + 1));
  await app.click('Tables');
  app.answerDialog(scratch.write('counts.csv', ['site,jar,cup,jug,lid,pan', ...lines].join('\n')));
  await app.click('Read a table from a file');
  await settled(app);
  const pixels = () =>
    app.browser.execute(() => {
      const pen = document.querySelector<HTMLCanvasElement>('.bertin canvas')?.getContext('2d');
      return [...(pen?.getImageData(0, 0, 400, 400).data ?? [])].filter((_, at) => at % 4 === 1);
    });
  // The edges of marks are smoothed a little differently.
  const unlike = (one: number[], other: number[]) =>
    one.filter((green, at) => Math.abs(green - (other[at] ?? 0)) > 80).length;
  const drags: [Place, Place][] = [
    [
      [3, -1],
      [6, -1],
    ],
    [
      [-1, 0],
      [-1, 2],
    ],
  ];
  for (const [from, to] of drags) {
    await measures(app, 'disorder', Number.isFinite);
    const [before, disorder] = [await pixels(), await measure(app, 'disorder')];
    let during = before;
    await drag(app, from, to, async () => {
      await measures(app, 'disorder', (d) => d !== disorder);
      during = await pixels();
    });
    expect(unlike(during, before)).toBeGreaterThan(500);
    expect(unlike(during, await pixels())).toBe(0);
  }
});

test('a file of counts is read, and its faults are named', async ({ scratch }) => {
  const app = await AppWindow.launch(scratch, scratch.project());
  await app.click('Tables');
  app.answerDialog(scratch.write('counts.csv', 'site,jar,cup\nNorth,3,many\n'));
  await app.click('Read a table from a file');
  await app.sees('cell C2 (row “North”, column “cup”) has “many”');
  app.answerDialog(scratch.write('mended.csv', 'site,jar,cup\nNorth,3,NA\nSouth,1,2\nWest,0,0\n'));
  await pick(app, 'From', 'A file…');
  await settled(app);
  await app.sees('Rows left out as empty: West');
  await app.sees('missing', '.legend');
});

test('each of the demo’s tables draws, and a click on a mark selects its records', async ({ scratch }) => {
  const app = await AppWindow.launch(scratch, scratch.project('--demo'));
  await openTables(app);
  for (const view of ['Biplot', 'Clusters', 'Chart', 'Ranking', 'Network']) {
    await app.click(view, '.tables');
    await settled(app);
    expect(await app.accessibilityFaults()).toEqual([]);
  }
  await app.sees('Late Bronze Age', '.table-frame');
  await app.browser.$('.spots path:last-child').click();
  await app.sees('selected. Show in Records');
  await app.browser.$('.spot-lit[d^="M"]').waitForExist();
  for (const name of [
    'Obsidian on the map',
    'Obsidian routes',
    'Trench 1 by phase',
    'Which site to protect first',
  ]) {
    await pick(app, 'Saved figures', name);
    await settled(app);
  }
  await app.sees('Leads in');
});

const pots = corpus('museum/knossos/pots.xlsx');

test.skipIf(!pots)(
  'Knossos’s pots go from import to a seriation and a network of tombs',
  async ({ scratch }) => {
    const app = await AppWindow.launch(scratch, scratch.project());
    app.answerDialog(pots ?? '');
    await app.press(Key.Ctrl, 'i');
    await app.click('Read the whole column as BC');
    await app.click('Import 5,147');
    await app.sees('Imported pots.xlsx');
    await openTables(app);
    await pick(app, 'Rows', 'Tomb');
    await pick(app, 'Columns', 'Shape');
    await settled(app);
    await measures(app, 'gamma', Number.isFinite);
    const given = await measure(app, 'gamma');

    await app.click('Association');
    await measures(app, 'gamma', (gamma) => gamma > Math.abs(given) + 0.3);
    const ordered = await measure(app, 'disorder');
    await drag(app, [2, -1], [14, -1]);
    await measures(app, 'disorder', (d) => Number.isFinite(d) && d !== ordered);
    await app.click('Step back');
    await measures(app, 'disorder', (d) => d === ordered);
    await app.screenshot('tables');

    await app.click('Network', '.tables');
    await settled(app);
    await app.sees('Brainerd-Robinson dissimilarity: stress 0.');
    app.answerDialog(scratch.path('tombs.graphml'));
    await app.click('Export…', '.tables');
    await app.sees('Wrote tombs.graphml');
    const { sites } = scratch.json<{ sites: unknown[] }>(
      'network',
      scratch.path('test.sherd'),
      '--rows',
      'tomb',
      '--columns',
      'shape',
    );
    expect(sites.length).toBeGreaterThan(50);
    expect(readFileSync(scratch.path('tombs.graphml'), 'utf8').match(/<node /g)).toHaveLength(sites.length);
    await app.screenshot('network');
  },
);
