import { execFileSync } from 'node:child_process';

import { AppWindow, corpus, expect, Key, test } from './support';
import { choose, clickMap, control, drop, settled } from './support/landscape';

const picture = (app: AppWindow) => app.browser.$('.map-panel image').getAttribute('href');

async function shown(app: AppWindow, name: string) {
  await settled(app);
  await app.screenshot(name);
  expect(await app.accessibilityFaults()).toEqual([]);
}

test('the demo’s terrain goes from a viewshed to a tested neighbourhood, and under a poster', async ({
  scratch,
}) => {
  const project = scratch.project('--demo');
  const app = await AppWindow.launch(scratch, project);
  await app.click('Landscape');
  await app.sees('Height in metres');
  await shown(app, 'landscape-terrain');

  await choose(app, 'Show', 'viewshed');
  await app.sees('seen by 30 sites');
  await settled(app);
  await clickMap(app, [0.64, 0.55]);
  await app.sees('seen by one observer');
  const at = (await control(app, 'Observer at (east, north)').getValue()).replace(' ', '');
  const { method } = scratch.json<{ method: string }>('viewshed', project, '--at', at, '--radius', '5000');
  await app.sees(method);
  await shown(app, 'landscape-viewshed');

  await choose(app, 'Show', 'vnc');
  await choose(app, 'Structure', 'mask');
  await choose(app, 'Method', 'group-max-mean');
  await app.sees('group 2', '.legend');
  await choose(app, 'Paint with', '3');
  await clickMap(app, [0.8, 0.5], '.designer');
  await app.sees('group 3', '.legend');
  await shown(app, 'landscape-mask');

  await choose(app, 'Structure', 'bands');
  await choose(app, 'Method', 'grouped-rmse');
  await app.click('Map the quartiles');
  await app.sees('4th:', '.legend');
  const flags = '--radius 500 --bands 250 --expect 0,1 --method grouped-rmse'.split(' ');
  await app.sees(scratch.json<{ test: { verdict: string } }>('vnc', project, ...flags).test.verdict);
  await shown(app, 'landscape-vnc');

  await app.click('Keep the result');
  await app.type('Hiding places\n');
  await app.sees('Kept “Hiding places”');
  await app.click('Vigla', '.landscape-values');
  await app.sees('VIG', '.inspector');
  await shown(app, 'landscape-with-form');
  await app.click('Print');
  await app.click('Poster');
  await app.click('Page');
  await choose(app, 'Background from Landscape', 'layer:Hiding places');
  app.answerDialog(scratch.path('poster.pdf'));
  await app.click('Export');
  await app.sees('Wrote poster.pdf');
  expect(execFileSync('pdftotext', [scratch.path('poster.pdf'), '-']).toString()).toContain('by quartile');
});

test('an empty map takes a layer, and the slider changes its density', async ({ scratch }) => {
  const project = scratch.project();
  const rows = Array.from(
    { length: 60 },
    (_, at) => `${(at * 37) % 101},${(at * at) % 67},${at % 2 ? 'early' : 'late'}`,
  );
  const app = await AppWindow.launch(scratch, project);
  await app.click('Landscape');
  await app.sees('Nothing to map yet');
  app.answerDialog(scratch.write('flints.csv', ['x,y,phase', ...rows].join('\n')));
  await app.click('Add a terrain or layer');
  await app.click('Add', 'dialog');
  await settled(app);
  await choose(app, 'Show', 'density');
  await app.sees('60 features; convex polygon kernels with a bandwidth of 14 m');
  const before = await picture(app);
  await app.browser.execute(() => document.querySelector<HTMLElement>('[type="range"]')?.focus());
  await app.press(Key.End);
  await app.sees('bandwidth of 112 m');
  expect(await picture(app)).not.toBe(before);

  await app.click('Use the suggested');
  await choose(app, 'Side by side', 'phase');
  await app.sees('late (30)');
  const scale = () => app.browser.execute(() => document.querySelector('.map-scale')?.textContent);
  await settled(app);
  const wide = await scale();
  for (let times = 0; times < 3; times++) await app.click('Zoom in');
  await settled(app);
  expect(await scale()).not.toBe(wide);
  await app.click('Save this figure');
  await app.type('Flints\n');
  await app.browser.$('.saved-figures option[value="Flints"]').waitForExist();
  scratch.sherd('figure', project, 'Flints', '-o', scratch.path('flints.pdf'));
  expect(execFileSync('pdftotext', [scratch.path('flints.pdf'), '-']).toString()).toContain('early (30)');
});

test('a raster that is dropped on the map becomes its terrain', async ({ scratch }) => {
  const header = 'ncols 2\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\n';
  const paths = [scratch.write('hill.asc', `${header}10 20\n30 40\n`)];
  const app = await AppWindow.launch(scratch, scratch.project());
  await app.click('Landscape');
  await app.sees('Nothing to map yet');
  await drop(app, paths);
  await app.click('Add', 'dialog');
  await app.sees('Height in metres');
});

const [pleiades, barmose, istria] = ['gis/pleiades.geojson', 'gis/barmose.csv', 'terrain/istria.tif'].map(
  corpus,
);

test.skipIf(!pleiades || !barmose || !istria)(
  'Pleiades, Barmose and Istria are mapped',
  async ({ scratch }) => {
    const project = scratch.project();
    scratch.sherd('layers', project, '--add', `${pleiades}`);
    scratch.sherd('import', project, `${barmose}`, '--as', 'find');
    const app = await AppWindow.launch(scratch, project);
    await app.click('Landscape');
    await choose(app, 'Show', 'density');
    await app.click('Shade it as relief');
    await app.sees('Finds per m²');
    await shown(app, 'landscape-barmose');
    await choose(app, 'Sites', 'lpleiades');
    await app.sees('1,592 features');
    await shown(app, 'landscape-pleiades');

    await choose(app, 'Sites', '');
    await choose(app, 'Show', 'none');
    await app.sees('Nothing to map yet');
    app.answerDialog(`${istria}`);
    await app.click('Add a layer');
    await app.click('Add', 'dialog');
    await app.sees('8,051 cells', '.landscape-settings');
    await app.click('Treat -999 as no data');
    await app.until(
      'the warning has gone',
      async () => !(await app.text('.landscape-settings')).includes('8,051'),
    );
    await app.click('Map and layers');
    await shown(app, 'landscape-istria');
    await app.click('Analysis');
    await choose(app, 'Show', 'views_to');
    await app.sees('Cells that see it');
    await shown(app, 'landscape-total');

    await control(app, 'View radius (m)').click();
    await app.press(Key.Ctrl, 'a');
    await app.type('90000\n');
    await app.sees(' left', '.toasts');
    await app.click('Cancel', '.toasts');
    await app.sees('Run it again');
  },
);
