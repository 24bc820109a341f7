import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import Ajv from 'ajv/dist/2020';

import { AppWindow, corpus, expect, Key, test } from './support';
import { findAnything } from './support/recording';

async function enter(app: AppWindow, label: string, text: string) {
  await app.browser.$(`//dialog//label[span[.="${label}"]]//input`).setValue(text);
  await app.press(Key.Tab);
}

test('a find is accessioned, moved, lent and returned', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('set', project, 'group', 'Phase 2', 'type=phase');
  scratch.sherd('set', project, 'context', '5', 'group=Phase 2');
  scratch.sherd('set', project, 'find', 'SF1', 'context=5', 'name=brooch');
  const app = await AppWindow.launch(scratch, project);
  await app.click('Collection');
  for (const location of ['Store', 'Box 1']) {
    await app.click('Add a location');
    await app.type(`${location}\n`);
    await app.sees(location, '.store-tree');
  }

  await findAnything(app, 'SF1');
  await app.click('Accession…');
  await enter(app, 'Date', '2020-01-10');
  await enter(app, 'To location', 'Store');
  await app.click('Accession');
  await app.sees('Object 2020.1', '.inspector h2');
  await app.sees('find SF1 › context 5 › Phase 2', '.whereabouts');

  await app.click('Move…');
  await enter(app, 'Date', '2020-02-01');
  await enter(app, 'To location', 'Box 1');
  await app.click('Record');
  await app.sees('Store › Box 1', '.whereabouts');

  await app.click('Loan or other event');
  await enter(app, 'Date', '2021-03-01');
  await enter(app, 'Other party', 'Town Hall');
  await enter(app, 'Due', '2021-09-01');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Record');
  await app.sees('On loan to Town Hall', '.whereabouts');
  app.answerDialog(scratch.path('loan.pdf'));
  await app.click('Print the form');
  await app.sees('Wrote loan.pdf');
  await app.click('Due');
  await app.sees('days overdue');

  await app.click('Return…');
  await enter(app, 'Date', '2021-02-01');
  await app.click('Record');
  await app.sees('would come before its loan', 'dialog');
  await enter(app, 'Date', '2021-10-01');
  await app.click('Record');
  await app.sees('Nothing is due');
  await app.sees('Store › Box 1', '.whereabouts');
  expect(await app.accessibilityFaults()).toEqual([]);

  await app.click('Store');
  await app.click('Inventory…');
  await app.sees('Missing so far (1)');
  await app.type('2020.1\n');
  await app.sees('Found (1)');
  await app.click('Record the inventory');
  await app.sees('1 found, 0 missing');
  await app.sees('All stored');
  expect(scratch.json('list', project, 'event').map(({ type }) => type)).toEqual([
    'acquisition',
    'inventory',
    'loan out',
    'movement',
    'return',
  ]);
});

const walters = corpus('museum/walters/ancient.csv');
const schemas = corpus('museum/linked-art/schema');

test.skipIf(!walters)('a real catalogue is browsed by its facets', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('import', project, String(walters), '--as', 'object');
  const metal = scratch.json('list', project, 'object', '--where', 'classification=Metal').length;
  const app = await AppWindow.launch(scratch, project);
  await app.sees('Ostracon with a Royal Head');
  await app.click('Show facets');
  await app.click('Metal', '.facets');
  await app.sees(`${metal} of 2,011`);
  expect(await app.accessibilityFaults()).toEqual([]);
});

test.skipIf(!walters || !schemas)('Linked Art is valid by its own schema', ({ scratch }) => {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  for (const name of readdirSync(String(schemas)))
    ajv.addSchema(JSON.parse(readFileSync(join(String(schemas), name), 'utf8')));
  const valid = ajv.getSchema('https://linked.art/api/1.0/schema/object.json');
  const project = scratch.project('--demo');
  scratch.sherd('import', project, String(walters), '--as', 'object');
  scratch.sherd(
    'set',
    project,
    'object',
    '1962.1.1',
    'parent=1962.1',
    'maker=Exekias',
    'former_numbers=A1; B2',
  );
  scratch.sherd('export', project, '-o', scratch.path('objects.jsonld'));
  const objects: unknown[] = JSON.parse(readFileSync(scratch.path('objects.jsonld'), 'utf8'));
  expect(objects.length).toBeGreaterThan(2011);
  expect(
    objects.map((object) => (valid?.(object) ? undefined : valid?.errors)).find(Boolean),
  ).toBeUndefined();
  expect(valid?.({ ...(objects[0] as object), type: 'Pot' })).toBe(false);
});
