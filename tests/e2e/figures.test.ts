import { existsSync } from 'node:fs';

import { AppWindow, expect, test } from './support';
import { lasso, selectedIn, viewsSettle } from './support/lasso';

async function saveAs(app: AppWindow, name: string) {
  await app.click('Save this figure');
  await app.focusIsIn('dialog input');
  await app.type(`${name}\n`);
}

test('Explore’s views are saved, and a name is neither taken nor replaced unasked', async ({ scratch }) => {
  const project = scratch.project('--demo');
  const app = await AppWindow.launch(scratch, project);
  const menu = () => app.browser.$('.saved-figures select');
  await app.click('Explore');
  await viewsSettle(app);
  await lasso(app, 'shape', [0.02, 0.12, 0.5, 0.97]);
  const selected = await selectedIn(app, '.view.time');
  expect(selected).toBeGreaterThan(0);

  await saveAs(app, 'Obsidian routes');
  await app.sees('“Obsidian routes” is the name of a saved table', 'dialog');
  await app.click('Cancel');
  await saveAs(app, 'Jars');
  await app.until('it is saved', async () => (await menu().getValue()) === 'Jars');
  scratch.sherd('figure', project, 'Jars', '-o', scratch.path('jars.pdf'));
  expect(existsSync(scratch.path('jars.pdf'))).toBe(true);

  await lasso(app, 'shape', [0.02, 0.12, 0.98, 0.97]);
  await saveAs(app, 'Jars');
  await app.sees('Replace “Jars”?', 'dialog');
  await app.click('Cancel');
  await menu().selectByVisibleText('New views');
  await menu().selectByVisibleText('Jars');
  await app.until(
    'the saved selection is back',
    async () => (await selectedIn(app, '.view.time')) === selected,
  );
});

test('a saved figure that cannot be read is a problem, and is deleted there', async ({ scratch }) => {
  const project = scratch.project();
  const content = { picture: 'matrix', settings: { paper: 'papyrus' } };
  scratch.sherd(
    'call',
    project,
    'save_item',
    JSON.stringify({ category: 'figure', name: 'Plate 9', content }),
  );
  const app = await AppWindow.launch(scratch, project);
  await app.click('Problems', '.rail');
  await app.sees('papyrus', '.problem');
  await app.screenshot('unreadable-figure');
  await app.click('Delete Plate 9');
  await app.sees('No problems');
});
