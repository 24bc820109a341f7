import { existsSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { AppWindow, expect, Key, test } from './support';
import { fill, findAnything, holds } from './support/recording';
import type { Scratch } from './support/scratch';

function draftFiles(scratch: Scratch): string[] {
  const folder = scratch.path('home/drafts');
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return files.filter((file) => file.endsWith('.json')).map((file) => join(folder, file));
}

const draftsOnDisk = (scratch: Scratch) =>
  draftFiles(scratch)
    .map((file) => readFileSync(file, 'utf8'))
    .join();

test('a sentence outlives a kill, a renamed file and a change made meanwhile', async ({ scratch }) => {
  const [project, moved] = [scratch.project(), scratch.path('moved.sherd')];
  scratch.sherd('set', project, 'context', '1001', 'later_than=1002, 1003');
  let app = await AppWindow.launch(scratch, project);
  await findAnything(app, '1001');
  await app.focusIsIn('[data-field="type"]');
  await app.type('lay');
  await app.sees('layer', '.options');
  await app.press(Key.Tab);
  await holds(app, 'type', 'layer');
  await fill(app, 'contemporary_with', '\t');
  await app.focusIsIn('[data-field="later_than"] input');
  await app.press(Key.Shift, Key.F6);
  await app.focusIsIn('[aria-label="Change or remove: later than 1003"]');

  await app.browser.$('[data-field="description"] textarea').addValue('Dark silt with flecks of char');
  await app.until('the draft is on the disk', () => draftsOnDisk(scratch).includes('flecks of char'));
  await app.sees('Editing', '.stored-mark');
  app.kill();

  renameSync(project, moved);
  expect(scratch.sherd('history', moved, 'context', '1001')).not.toContain('Dark');
  scratch.sherd('set', moved, 'context', '1001', 'description=Sand');
  app = await AppWindow.launch(scratch, moved);
  await app.sees('Description of context 1001', '.toasts');
  await holds(app, 'description', 'Dark silt with flecks of char');
  await app.sees('was changed to “Sand”');
  await app.sees('Not stored', '.stored-mark');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.type('coal\t');
  await app.sees('Dark silt with flecks of charcoal', '.rivals');
  await app.sees('Sand', '.rivals');
  await app.sees('All stored', '.stored-mark');
});

test('a remark comes back into its dialog, and typing goes on at its end', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('set', project, 'context', '1001', 'later_than=1002');
  const app = await AppWindow.launch(scratch, project);
  await findAnything(app, '1001');
  await app.click('Change or remove: later than 1002');
  await app.type('Seen in sec');
  await app.until('the draft is on the disk', () => draftsOnDisk(scratch).includes('Seen in sec'));
  await app.browser.refresh();
  await app.sees('Recovered', 'dialog');
  await app.sees('Not stored', '.stored-mark');
  await app.press('t', 'i', 'o', 'n');
  expect(await app.browser.$('dialog input').getValue()).toBe('Seen in section');
});

test('an inventory in progress outlives a reload, and a page that dies is loaded again', async ({
  scratch,
}) => {
  const project = scratch.project();
  scratch.sherd('set', project, 'place', 'Box', 'type=box');
  scratch.sherd('set', project, 'object', '1');
  scratch.sherd('event', project, 'movement', '1', 'to=Box');
  const app = await AppWindow.launch(scratch, project);
  await app.click('Collection');
  await app.click('Inventory…');
  await app.type('1\n2026.');
  await app.until('the draft is on the disk', () => draftsOnDisk(scratch).includes('2026.'));
  await app.browser.refresh();
  await app.sees('Found (1)', 'dialog');
  expect(await app.browser.$('dialog input').getValue()).toBe('2026.');

  // WebDriver loses hold of a page that dies, so the new page shows itself by saving the drafts anew.
  const isPage = (id: number) => readFileSync(`/proc/${id}/comm`, 'utf8').startsWith('WebKitWebProc');
  const [file = ''] = draftFiles(scratch);
  const [before, known] = [statSync(file).mtimeMs, app.processIds()];
  known.filter(isPage).forEach((id) => process.kill(id, 'SIGKILL'));
  await app.until('a new page starts', () => app.processIds().some((id) => !known.includes(id)));
  await app.until('it saves the drafts', () => statSync(file).mtimeMs !== before);
  expect(draftsOnDisk(scratch)).toContain('2026.');
});
