import { seeded } from '../bench/random';
import { png, vessel } from '../bench/silhouettes';
import { AppWindow, expect, test } from './support';
import { findAnything } from './support/recording';

test('similar shapes are found, and an outline is drawn anew and excluded', async ({ scratch }) => {
  const project = scratch.project();
  const attach = (number: string, picture: Buffer) => {
    scratch.sherd('set', project, 'object', number, 'name=jar');
    scratch.sherd('attach', project, scratch.write(`${number}.png`, picture), '--kind', 'object');
  };
  for (const seed of [1, 2, 3, 4, 5, 6]) attach(`V${seed}`, png(vessel(seeded(seed * 7919))));
  const { at } = vessel(seeded(7919));
  attach('Twin', png({ width: 260, height: 220, at: (x, y) => at(2 * x - 150, 2 * y) }));
  const app = await AppWindow.launch(scratch, project);

  await findAnything(app, 'V1');
  await app.click('Find similar shapes');
  await app.sees('Twin', '.similar-shapes li:first-child');
  await app.sees('Compared with 6 records', 'dialog');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.screenshot('shapes-similar');
  await app.browser.$('.similar-shapes button').click();
  await app.sees('Twin', '.inspector h2');

  await app.click('Outline…');
  const outline = async () => (await app.browser.$('.tracing .halo').getAttribute('points')) ?? '';
  await app.until('the outline is traced', async () => (await outline()).length > 0);
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.screenshot('shapes-outline');
  const origin = await app.browser.$('.tracing');
  await app.browser
    .action('pointer')
    .move({ origin, x: 0, y: -100 })
    .down()
    .move({ origin, x: 100, y: 100, duration: 60 })
    .move({ origin, x: -100, y: 100, duration: 60 })
    .up()
    .perform();
  await app.click('Apply');
  await app.until('the dialog closes', async () => !(await app.browser.$('dialog').isExisting()));
  await findAnything(app, 'V1');
  await app.sees('V1', '.inspector h2');
  await app.click('Find similar shapes');
  await app.sees('Twin', '.similar-shapes li:last-child');

  await app.click('Outline…', 'dialog');
  await app.browser.$('dialog input[type="checkbox"]').click();
  await app.sees('excluded by hand', 'dialog');
  await app.click('Apply');
  await app.until('the dialog closes', async () => !(await app.browser.$('dialog').isExisting()));
  await app.click('Find similar shapes');
  await app.sees('has no picture with an outline', 'dialog');
  const history = scratch.sherd('history', project, '--json');
  expect(history).toContain('Correct the outline of Twin.png');
  expect(history).toContain('Exclude V1.png from shapes');
});
