import { copyFileSync } from 'node:fs';
import { join } from 'node:path';

import { AppWindow, expect, Key, test } from './support';
import { fill, findAnything, holds, newRecord } from './support/recording';
import { ROOT } from './support/scratch';

test('a trench is recorded by keyboard, with a custom field, a photograph and a dating', async ({
  scratch,
}) => {
  const project = scratch.project();
  const contexts = () => scratch.json('list', project, 'context');
  let app = await AppWindow.launch(scratch, project);
  await findAnything(app, 'Go to Set-up');
  await app.click('Add a field');
  await app.type('Soil pH\tNumber');
  await app.press(Key.Shift, Key.Tab);
  await app.type('\n');
  await app.sees('Soil pH', '.field-list');
  expect(await app.accessibilityFaults()).toEqual([]);

  await newRecord(app, 'Context 1');
  await app.type('depo');
  await app.sees('deposit', '.options');
  await app.type('\nhearth\n');
  await fill(app, 'colour', 'dark red');
  await fill(app, 'depth', '12 cm');
  await app.sees('0.12 m', '[data-field="depth"]');
  await fill(app, 'dating', '1240/35 BC');
  await app.sees('1240 to 1235 BC', '[data-field="dating"]');
  await fill(app, 'Soil pH', 'acid\t');
  await app.sees('“acid” is not a number', '[data-field="Soil pH"] .notice');
  await fill(app, 'Soil pH', '6,5');

  await app.press(Key.Ctrl, 'd');
  await app.focusIsIn('dialog input');
  await app.type('\n');
  await app.sees('Context 2', '.inspector h2');
  await holds(app, 'colour', 'dark red');
  await fill(app, 'description', 'Typed just before the jump');
  await app.press(Key.Ctrl, Key.PageUp);
  await app.sees('Context 1', '.inspector h2');

  copyFileSync(join(ROOT, 'icons/icon.png'), scratch.path('1 from north.png'));
  app.answerDialog(scratch.path('1 from north.png'), scratch.write('2.jpg', 'not a picture'));
  await findAnything(app, 'Add pictures');
  await app.sees('2.jpg: it is not a JPEG', 'dialog');
  await app.press(Key.Escape);
  const thumbnail = app.browser.$('.pictures img');
  await thumbnail.waitForExist();
  await app.browser.execute(() => document.querySelector('.pictures')?.scrollIntoView());
  await app.until('the thumbnail loads', async () => Number(await thumbnail.getProperty('naturalWidth')) > 0);
  const recorded = contexts();
  expect(recorded).toMatchObject([
    { type: 'deposit', depth: 0.12, dating_earliest: -1240, 'Soil pH': 6.5, media: ['1 from north.png'] },
    { number: '2', colour: 'dark red', description: 'Typed just before the jump' },
  ]);

  await app.quit();
  app = await AppWindow.launch(scratch, project);
  await app.press(Key.Ctrl, 'z');
  await app.sees('Undone: Add 1 picture');
  expect(contexts()[0]).not.toHaveProperty('media');
  await app.press(Key.Ctrl, Key.Shift, 'z');
  await app.sees('Redone');
  expect(contexts()).toEqual(recorded);

  await findAnything(app, `SHERD${String(recorded[0]?.id).replaceAll('-', '').toUpperCase()}`);
  await app.focusIsIn('.form');
  await fill(app, 'name', 'oven\n');
  await app.click('History', '.inspector');
  await app.sees('oven', '.history-step ins');
  await app.sees('hearth', '.history-step del');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Restore this earlier value of Name');
  await app.sees('Restore “Name” of context 1');
  expect(contexts()).toEqual(recorded);
});

test('many records are filtered, edited at once, deleted and restored', async ({ scratch }) => {
  const project = scratch.project();
  const finds = 'number,material,name,context\n1,iron,<b>nail</b> & Épée,5\n2,lead,weight,5\n3,glass,bead,5';
  scratch.sherd('import', project, scratch.write('finds.csv', finds), '--as', 'find');
  scratch.sherd('set', project, 'find', '3', 'name=<img src=x> bead');
  const app = await AppWindow.launch(scratch, project);
  await app.browser.$('[aria-rowindex="2"]').click();
  await app.press(Key.Delete);
  await app.sees('Linked to 3 finds: 1, 2 and 3.', 'dialog');
  await app.click('Move to the trash');
  await app.click('Problems');
  await app.sees('links to 5, which was deleted');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('History', '.rail');
  await app.click('Trash');
  await app.click('Restore');
  await app.sees('The trash is empty');

  await app.click('Records');
  await app.click('Finds');
  await app.sees('<img src=x> bead', '.record-table');
  await app.click('Filter');
  await app.browser.$('select[aria-label="Field"]').selectByVisibleText('Material');
  await app.browser.$('[aria-label="Value"]').addValue('metal');
  await app.sees('2 of 3');
  await app.click('Save this filter');
  await app.type('Metalwork\n');
  await app.sees('Metalwork', '.sidebar');
  await app.browser.$('[aria-rowindex="2"]').click();
  await app.press(Key.Ctrl, 'a');
  await app.sees('2 finds', '.inspector');
  await app.browser.$('.inspector select').selectByVisibleText('Box');
  await app.browser.$('.inspector input').addValue('M1');
  await app.click('Set it in 2 finds');
  await app.sees('was changed in 2 finds');
  expect(scratch.json('list', project, 'find').map(({ material, box }) => [material, box])).toEqual([
    ['iron', 'M1'],
    ['lead', 'M1'],
    ['glass', undefined],
  ]);
  expect(scratch.json('list', project, 'find', '--filter', 'Metalwork', '--search', 'epee')).toHaveLength(1);
});

test('a location is drawn on the offline map, and a sheet is printed', async ({ scratch }) => {
  const project = scratch.project('--demo');
  const app = await AppWindow.launch(scratch, project);
  await findAnything(app, 'find SF1');
  await app.click('Show or draw on the map');
  await app.browser.$('.location-map[aria-busy="false"] .map').waitForExist();
  await app.browser.$('.map').click();
  await app.sees('(EPSG:32634)', 'dialog footer');
  await app.click('Use this location');
  await app.sees('a point at', '[data-field="location"]');
  const [find] = scratch.json<{ location_geojson: { coordinates: [number, number] } }[]>(
    'list',
    project,
    'find',
    '--where',
    'number=SF1',
  );
  const [east = 0, north = 0] = find?.location_geojson.coordinates ?? [];
  expect(Math.hypot(east - 300_000, north - 4_010_000)).toBeLessThan(5_000);

  await app.click('Print');
  await app.click('Labels');
  await app.browser.$('.preview img').waitForExist();
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Sheets');
  await app.click('Only the 1 selected');
  app.answerDialog(scratch.path('sheet'));
  await app.click('Save as PDF');
  await app.sees('Wrote sheet.pdf: 1 page');
});

test('an area is drawn on the map, and one of its corners is dragged', async ({ scratch }) => {
  const project = scratch.project('--demo');
  const app = await AppWindow.launch(scratch, project);
  await findAnything(app, 'find SF1');
  await app.click('Show or draw on the map');
  await app.click('Area');
  const map = app.browser.$('.location-map[aria-busy="false"] .map');
  await map.waitForExist();
  const at = async (x: number, y: number) => ({ origin: await map, x, y });
  for (const [x, y] of [
    [-100, -60],
    [100, -60],
    [0, 90],
    [-100, -60],
  ])
    await map.click({ x, y });
  await app.sees('POLYGON', 'dialog footer');
  const drawn = await app.text('dialog footer');
  await app.browser
    .action('pointer')
    .move(await at(0, 90))
    .down()
    .move(await at(60, 150))
    .up()
    .perform();
  await app.until('the corner has moved', async () => {
    const now = await app.text('dialog footer');
    return now.includes('POLYGON') && now !== drawn;
  });
  await app.screenshot('location');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Use this location');
  await app.sees('an area', '[data-field="location"]');
});
