import { chmodSync, readFileSync } from 'node:fs';

import { AppWindow, expect, Key, test } from './support';
import { fill, holds, newRecord } from './support/recording';

test('a project is made, typed in, drawn, closed and found whole again', async ({ scratch }) => {
  let app = await AppWindow.launch(scratch);
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('New project');
  await app.type('Mill Lane');
  app.answerDialog(scratch.path('mill'));
  await app.type('\n');
  await app.sees('No contexts yet');

  await newRecord(app, 'Context 101', '101');
  await app.type('layer\ntopsoil\n');
  await fill(app, 'later_than', '102\n');
  await app.sees('not yet recorded', '.record-table');
  await newRecord(app, 'Context 102', '102');
  await app.sees('101', '[data-field="earlier_than"]');
  await app.type('fill\n');
  await fill(app, 'fills', '103\n');
  await newRecord(app, 'Context 103', '103');
  await app.type('cut\n');
  await fill(app, 'cuts', '101\n');
  await app.sees('101 is later than 102', '[data-field="cuts"]');
  await app.sees('102 fills 103', '[data-field="cuts"]');
  await app.sees('Not stored', '.stored-mark');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Set-up');
  await app.click('Not stored');
  await app.focusIsIn('[data-field="cuts"]');
  await app.press(Key.Escape);
  await app.sees('All stored');

  await app.click('Matrix');
  await app.sees('3 contexts', 'main');
  await app.sees('2 relations', 'main');
  await app.click('Records');
  await app.browser.$('[data-field="name"] input').click();
  await app.type('typed just before quitting');
  await app.quit();

  app = await AppWindow.launch(scratch);
  await app.click('mill');
  await app.sees('Mill Lane', '.top-bar');
  await app.sees('typed just before quitting', '.record-table');
  await app.browser.$('[aria-rowindex="3"]').click();
  await holds(app, 'type', 'fill');
  await app.sees('103', '[data-field="fills"]');
  expect(scratch.json('list', scratch.path('mill.sherd'), 'context')).toMatchObject([
    { number: '101', type: 'layer', name: 'topsoil', later_than: ['102'] },
    { number: '102', earlier_than: ['101'], fills: ['103'] },
    { number: '103', type: 'cut', name: 'typed just before quitting' },
  ]);
});

test('a damaged file is refused untouched, and a read-only one opens read-only', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('set', project, 'context', '1', 'name=pit');
  const half = readFileSync(project).subarray(0, 20_000);
  const app = await AppWindow.launch(scratch, scratch.write('half.sherd', half));
  await app.sees('is cut short');
  expect(readFileSync(scratch.path('half.sherd'))).toEqual(half);

  chmodSync(project, 0o444);
  app.answerDialog(project);
  await app.click('Open a project');
  await app.sees('Read-only', '.top-bar');
  await app.browser.$('[aria-rowindex="2"]').click();
  await holds(app, 'name', 'pit');
  expect(await app.browser.$('[data-field="name"] input').getAttribute('readonly')).not.toBeNull();
});

test('a long table draws only what is in view, sorts, and follows the command line', async ({ scratch }) => {
  const project = scratch.project();
  const rows = Array.from({ length: 20_000 }, (_, at) => `${at + 1},${(at * 7919) % 20_000}`);
  scratch.sherd(
    'import',
    project,
    scratch.write('many.csv', `number,name\n${rows.join('\n')}`),
    '--as',
    'context',
  );
  const app = await AppWindow.launch(scratch, project);
  await app.sees('7919', '.record-table');
  await app.browser.$('[aria-rowindex="2"]').click();
  await app.press(Key.End);
  await app.sees('Context 20000', '.inspector');
  expect(await app.browser.$$('.table-row').length).toBeLessThan(50);

  await app.click('Close the form');
  await app.click('Name', '.table-head');
  await app.click('Name', '.table-head');
  await app.sees('19999', '[aria-rowindex="2"]');
  scratch.sherd('set', project, 'context', '5', 'name=99999');
  await app.sees('99999', '[aria-rowindex="2"]');
});
