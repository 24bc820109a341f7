import { AppWindow, corpus, expect, test } from './support';
import { lasso, selectedIn, viewsSettle } from './support/lasso';

async function explore(app: AppWindow) {
  await app.click('Explore');
  await viewsSettle(app);
}

test('a lasso on the map selects in the timeline, the facets and the table', async ({ scratch }) => {
  const project = scratch.project();
  const row = (at: number) =>
    at < 12
      ? `${at},${at < 9 ? '500-400 BC' : 'AD 100-200'},cup,${-5 + at / 4},40`
      : `${at},AD 100-200,lamp,${30 + at / 9},38`;
  const rows = Array.from({ length: 30 }, (_, at) => row(at));
  const csv = scratch.write(
    'objects.csv',
    ['number,dating,type,longitude,latitude', ...rows, '30,,lamp,,'].join('\n'),
  );
  scratch.sherd('import', project, csv, '--as', 'object');
  const app = await AppWindow.launch(scratch, project);
  await explore(app);
  await app.sees('Shapes need photographs');

  await lasso(app, 'place', [0.02, 0.2, 0.4, 0.9]);
  await app.sees('12 selected of 31 objects');
  const titles = () =>
    app.browser.execute(() =>
      [...document.querySelectorAll('.block title')].map((title) => title.textContent),
    );
  expect(await titles()).toEqual(['500–400 BC: 9 of 9', 'AD 100–200: 3 of 21', 'Undated: 1']);
  await app.until('the facets follow', async () => (await selectedIn(app, '.explore-side')) === 12);
  expect(await app.browser.$$('.ribbons path').length).toBeGreaterThan(1);
  expect(await app.accessibilityFaults()).toEqual([]);

  await app.click('Drag to move');
  await app.browser.$('.view.time').click();
  expect(await selectedIn(app, '.view.time')).toBe(12);

  await app.click('Place: zoom in');
  await app.click('Go to 12 selected out of view');
  await app.until(
    'the signpost has led to them',
    async () => !(await app.browser.$('.signpost').isExisting()),
  );
  await app.click('Records');
  await app.sees('12 objects', '.inspector h2');
});

test('a group of shapes opens down to one object, and selects it everywhere', async ({ scratch }) => {
  const app = await AppWindow.launch(scratch, scratch.project('--demo'));
  await explore(app);
  await lasso(app, 'shape', [0.02, 0.12, 0.5, 0.97]);
  const selected = await selectedIn(app, '.view.shape');
  expect(selected).toBeGreaterThan(0);
  expect([await selectedIn(app, '.view.place'), await selectedIn(app, '.view.time')]).toEqual([
    selected,
    selected,
  ]);
  await app.screenshot('explore');

  await app.browser.$('.disc.group .face').click();
  await app.browser.$('.balloon').waitForExist();
  await app.screenshot('explore-balloon');
  await app.browser.$('.disc.single .face').click();
  await app.sees('1 selected');
  await app.sees('Object ', '.inspector h2');
});

const arrowheads = corpus('shapes/arrowheads');

test.skipIf(!arrowheads)('the arrowheads can be explored by shape alone', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('import', project, `${arrowheads}.csv`, '--as', 'object');
  scratch.sherd('attach', project, arrowheads ?? '');
  const app = await AppWindow.launch(scratch, project);
  await explore(app);
  await app.sees('The map needs locations');
  await lasso(app, 'shape', [0.02, 0.12, 0.5, 0.97]);
  const selected = await selectedIn(app, '.view.shape');
  expect(selected).toBeGreaterThan(0);
  await app.sees(`${selected} selected of 158 objects`);
  expect(await app.browser.$$('.ribbons path').length).toBe(0);
  await app.screenshot('explore-arrowheads');
});

const walters = corpus('museum/walters/ancient.csv');

test.skipIf(!walters)('the Walters catalogue can be explored', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('import', project, walters ?? '', '--as', 'object');
  const app = await AppWindow.launch(scratch, project);
  await explore(app);
  await app.click('Guidance');
  await app.browser.$('.likeness').click();
  await app.sees('selected of 2,011 objects');
  expect(await selectedIn(app, '.view.time')).toBe(await selectedIn(app, '.view.place'));
  await app.screenshot('explore-walters');
});
