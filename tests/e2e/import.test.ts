import { existsSync, readFileSync } from 'node:fs';

import { AppWindow, corpus, expect, Key, test } from './support';
import { Scratch } from './support/scratch';

/** As a German Excel saves it: a title, semicolons, decimal commas and a Windows code page. */
const REGISTER = Buffer.from(
  [
    'Grabung Mühlacker 2026;;;;;;',
    ';;;;;;',
    'Befund;Typ;Beschreibung;Tiefe;above;Datierung;Notiz',
    '1;deposit;Oberboden, dunkelbraun;0,25;;20. Jh.;',
    '2;fill;Grubenfüllung mit Holzkohle;0,4;1;um 1500;Probe',
    '3;cut;Grube;0,45;2;2. Hälfte 15. Jh.;',
    '4;deposit;Löß;n/a;0003, 9?;;',
    '5;masonry;Fundament aus Bruchstein;1,1;11,321,140;römisch;',
  ].join('\r\n'),
  'latin1',
);

async function open(app: AppWindow, path: string) {
  app.answerDialog(path);
  await app.press(Key.Ctrl, 'i');
}

test('a register is previewed, asked about, remapped, imported and exported', async ({ scratch }) => {
  const project = scratch.project();
  const app = await AppWindow.launch(scratch, project);
  await open(app, scratch.write('Befunde.csv', REGISTER));
  await app.sees('That could mean either direction');
  expect(await app.browser.$('.toolbar .primary').isEnabled()).toBe(false);
  await app.screenshot('import-question');
  await app.click('1 lies above 2');

  await app.sees('Oberboden, dunkelbraun', '.import-columns');
  await app.screenshot('import-columns');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Rows');
  await app.sees('is earlier than 3, 9?', '.import-grid');
  await app.sees('about AD 1490 to 1510', '.import-grid');
  await app.sees('Under “Tiefe”, n/a is taken to mean no value.', '.import-warnings');
  await app.click('Row 8 · above');
  await app.sees('11,321,140', '[data-aimed]');
  await app.browser.$('select[aria-label="Where “Notiz” goes"]').selectByAttribute('value', 'interpretation');
  await app.until('the preview is current', () => app.browser.$('.toolbar .primary').isEnabled());
  await app.screenshot('import-preview');
  expect(await app.accessibilityFaults()).toEqual([]);
  expect(scratch.json('list', project, 'context')).toEqual([]);

  await app.click('Import 5 rows');
  await app.sees('Imported Befunde.csv');
  await app.screenshot('import-done');
  expect(await app.accessibilityFaults()).toEqual([]);
  expect(scratch.json('list', project, 'context')).toMatchObject([
    { number: '1', depth: 0.25, later_than: ['2'] },
    { number: '2', description: 'Grubenfüllung mit Holzkohle', interpretation: 'Probe' },
    { number: '3', dating_earliest: 1451 },
    { number: '4', earlier_than: ['3', '9'] },
    { number: '5', 'above as written': '11,321,140' },
    { number: '9', unrecorded: 'yes' },
  ]);

  await open(app, scratch.path('Befunde.csv'));
  await app.sees('The columns go where you sent them last time.');
  await app.sees('Unchanged\n5', '.import-tally');

  await app.press(Key.Ctrl, 'e');
  await app.sees('6 contexts', 'dialog');
  await app.click('CSV');
  await app.screenshot('export-dialog');
  expect(await app.accessibilityFaults()).toEqual([]);
  app.answerDialog(scratch.path('out.csv'));
  await app.click('Export…');
  await app.sees('Exported 6 records and 4 relations to out.csv.');
  expect(readFileSync(scratch.path('out.csv'), 'utf8')).toContain('2,fill,,Grubenfüllung mit Holzkohle');

  await app.press(Key.Ctrl, 'e');
  await app.click('Archive');
  app.answerDialog(scratch.path('deposit'));
  await app.click('Export…');
  await app.until('the archive is there', () => existsSync(scratch.path('deposit/data-dictionary.csv')));

  await app.press(Key.Ctrl, 'z');
  await app.sees('Undone: Import 5 contexts from Befunde.csv');
  expect(scratch.json('list', project, 'context')).toEqual([]);
});

test('a damaged file is refused with its cause', async ({ scratch }) => {
  const app = await AppWindow.launch(scratch, scratch.project());
  await open(app, scratch.write('contexts.csv', 'number,description\n1,"never closed\n2,cut\n'));
  await app.sees('a quotation mark in row 2 is never closed');
  expect(await app.browser.$('.toolbar .primary').isEnabled()).toBe(false);
});

const silchester = corpus('stratigraphy/silchester');

test.skipIf(!silchester)('Silchester goes in through the window', async ({ onTestFinished }) => {
  const scratch = new Scratch('dark');
  onTestFinished(() => scratch.dispose());
  const project = scratch.project();
  const app = await AppWindow.launch(scratch, project);
  await open(app, `${silchester}/contexts.csv`);
  await app.sees('“FILL_OF” is kept as a field');
  await app.screenshot('import-silchester');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Import 1,210 rows');
  await app.sees('Imported contexts.csv');

  await open(app, `${silchester}/strat.csv`);
  await app.click('Relations');
  await app.click('1017 lies above 1015');
  await app.click('Rows');
  await app.sees('1017 is later than 1015', '.import-grid');
  await app.screenshot('import-silchester-relations');
  await app.click('Import 1,793 rows');
  await app.sees('Imported strat.csv');
  await app.sees('Not yet recorded\n274');

  await open(app, `${silchester}/finds.csv`);
  await app.click('Import 2,719 rows');
  await app.sees('Imported finds.csv');
  expect(scratch.json('list', project, 'find')).toHaveLength(2719);
});
