import { copyFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';

import { AppWindow, expect, Key, test } from './support';
import { fill, findAnything, holds } from './support/recording';
import type { Scratch } from './support/scratch';

type Listed = Record<string, string>[];

/** Two trenches' copies after a day apart. */
function aDayApart(scratch: Scratch): [string, string] {
  const [own, other] = [scratch.project(), scratch.path('trench-b.sherd')];
  for (const number of ['1001', '1002', '1003']) scratch.sherd('set', own, 'context', number, 'type=deposit');
  copyFileSync(own, other);
  const does = (project: string, author: string, lines: string[][]) =>
    lines.forEach(([command = '', ...rest]) => scratch.sherd(command, project, ...rest, '--author', author));
  does(own, 'Trench A', [
    ['set', 'context', '1001', 'name=Hearth', 'description=Ash with charcoal flecks.'],
    ['set', 'context', '1004', 'type=fill', 'name=Pit fill'],
    ['relate', '1001', 'later_than', '1002'],
    ['delete', 'context', '1003'],
  ]);
  does(other, 'Trench B', [
    ['set', 'context', '1001', 'name=Oven base', 'description=Burnt clay on the north side.'],
    ['set', 'context', '1004', 'type=cut', 'name=Posthole'],
    ['relate', '1002', 'later_than', '1001'],
    ['set', 'find', '1', 'context=1003', 'name=Bead'],
  ]);
  return [own, other];
}

test('two copies are merged with a preview, settled, and the choices travel back', async ({ scratch }) => {
  const [own, other] = aDayApart(scratch);
  const app = await AppWindow.launch(scratch, own);
  await app.click('Copies');
  await app.sees('Nothing to settle');
  app.answerDialog(other);
  await app.click('Merge from a file');
  await app.sees('2 conflicts, 1 deleted record that is still in use, 1 number used twice, 1 loop', 'dialog');
  expect(scratch.json('list', own, 'find')).toEqual([]);
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.screenshot('merge-preview');
  await app.click('Merge');
  await app.sees('Oven base', '[aria-label="Conflicts"]');
  await app.sees('1002 is later than 1001 (Trench B)');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.screenshot('merge');

  await app.click('Context 1001');
  await app.sees('Trench B', '[data-field="name"]');
  await app.screenshot('merge-form');
  await app.click('Keep Trench A’s: Hearth', '.inspector');
  await holds(app, 'name', 'Hearth');
  await app.click('Keep both', '.copies');
  await app.until('no conflict is left', async () => (await app.text('[aria-label="Conflicts"]')) === '');
  await app.click('Keep it');
  await app.click('Renumber');
  await app.sees('Renumber Trench A’s context 1004', 'dialog');
  await app.click('Renumber');
  await app.until(
    'no number is shared',
    async () => (await app.text('[aria-label="Numbers used twice"]')) === '',
  );

  mkdirSync(scratch.path('shared'));
  app.answerDialog(scratch.path('shared'));
  await app.click('Choose a folder');
  await app.click('Exchange');
  await app.sees('Sent');
  expect(scratch.json('exchange', other, scratch.path('shared'))).toMatchObject({
    conflicts: [],
    revived: [],
  });
  const contexts = scratch.json<Listed>('list', other, 'context');
  expect(contexts).toEqual(scratch.json('list', own, 'context'));
  expect(contexts.map(({ name }) => name)).toEqual(['Hearth', undefined, undefined, 'Posthole', 'Pit fill']);
  expect(contexts[0]?.description).toMatch(/(?=.*charcoal)(?=.*north side)/s);
});

test('an edit that arrives while its field is being typed in becomes a conflict', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('set', project, 'context', '1001');
  const app = await AppWindow.launch(scratch, project);
  await findAnything(app, '1001');
  await fill(app, 'name', 'Typed here');
  scratch.sherd('set', project, 'context', '1001', 'name=From a script', '--author', 'Script');
  await app.press(Key.Tab);
  await app.sees('From a script', '[data-field="name"] .rivals');
  expect(scratch.json('conflicts', project)).toMatchObject({
    conflicts: [{ versions: [{ author: 'Script' }, { author: 'Supervisor', text: 'Typed here' }] }],
  });
});

test('a different project is not merged, but can be imported', async ({ scratch }) => {
  const [own, other] = [scratch.project(), scratch.path('survey.sherd')];
  scratch.sherd('new', other);
  scratch.sherd('relate', other, '7', 'cuts', '8');
  const app = await AppWindow.launch(scratch, own);
  app.answerDialog(other);
  await findAnything(app, 'Merge from another copy');
  await app.sees('survey.sherd is a different project', 'dialog');
  await app.click('Import its records');
  await app.sees('Imported 2 records');
  expect(scratch.json('list', own, 'context')[0]).toMatchObject({ number: '7', cuts: ['8'] });
});

test('what is typed while the drive is gone is kept, and stored when it is back', async ({ scratch }) => {
  mkdirSync(scratch.path('stick'));
  const project = scratch.path('stick/dig.sherd');
  scratch.sherd('new', project);
  scratch.sherd('set', project, 'context', '1001');
  const app = await AppWindow.launch(scratch, project);
  await findAnything(app, '1001');
  await app.focusIsIn('.form');
  renameSync(scratch.path('stick'), scratch.path('unplugged'));
  await fill(app, 'name', 'Floor with hearth\t');
  await app.sees('can no longer be reached', '[data-field="name"]');
  await app.sees('Not stored', '.top-bar');
  await app.screenshot('vanished-drive');
  await holds(app, 'name', 'Floor with hearth');

  renameSync(scratch.path('unplugged'), scratch.path('stick'));
  await app.sees('All stored', '.top-bar');
  expect(scratch.json('list', project, 'context')[0]?.name).toBe('Floor with hearth');
  scratch.sherd('set', project, 'context', '1001', 'name=From a script');
  await holds(app, 'name', 'From a script');
});

test('a backup is made unasked, and restored from the start screen when the project is lost', async ({
  scratch,
}) => {
  const project = scratch.project();
  scratch.sherd('set', project, 'context', '1001', 'name=Hearth');
  const app = await AppWindow.launch(scratch, project);
  await app.click('Copies');
  await app.click('Backups');
  await app.click('Verify the file');
  await app.sees('are sound');
  await app.sees('Restore…');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.screenshot('backups');
  await app.press(Key.Ctrl, 'w');
  await app.sees('Open a project');
  rmSync(project);

  await app.screenshot('start');
  await app.click('Restore a backup');
  await app.sees('test.sherd', 'dialog');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.screenshot('restore');
  app.answerDialog(scratch.path('restored.sherd'));
  await app.click('Restore…');
  await app.sees('Hearth', 'main');
  expect(scratch.json('list', scratch.path('restored.sherd'), 'context')).toHaveLength(1);
});
