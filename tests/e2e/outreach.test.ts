import { execFileSync } from 'node:child_process';

import { AppWindow, expect, Key, test } from './support';

const PICTURE = '.preview img';

const pdfText = (path: string) =>
  execFileSync('pdftotext', [path, '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ');

/** Does something, and waits until the preview shows its effect. */
async function redrawn(app: AppWindow, action: () => Promise<unknown>) {
  const shown = () =>
    app.browser.execute(
      (picture) =>
        document.querySelector('.preview[aria-busy="false"]') &&
        document.querySelector(picture)?.getAttribute('src'),
      PICTURE,
    );
  await app.until('there is a preview', async () => Boolean(await shown()));
  const before = await shown();
  await action();
  await app.until('the preview changes', async () => ![before, null, undefined].includes(await shown()));
}

function choose(app: AppWindow, label: string, option: string) {
  const select = app.browser.$(`//aside//label[span[.="${label}"]]//select`);
  return redrawn(app, () => select.selectByVisibleText(option));
}

async function drag(app: AppWindow, from: string, to: { origin: unknown; x?: number; y?: number }) {
  await app.browser
    .action('pointer')
    .move({ origin: await app.browser.$(from) })
    .down()
    .move({ duration: 100, ...to } as { x: number; y: number })
    .up()
    .perform();
}

test('a deck is rearranged, reworded and printed, and its records stay as they were', async ({ scratch }) => {
  const project = scratch.project('--demo');
  const records = scratch.json('list', project, 'heritage');
  const app = await AppWindow.launch(scratch, project);
  await app.click('Print');
  await app.click('Cards');
  await app.sees('Card 1 of 52');
  await choose(app, 'Theme', 'Atlas');
  await app.screenshot('cards');
  expect(await app.accessibilityFaults()).toEqual([]);

  const card = (name: string) => `.family button[title="${name}"]`;
  await redrawn(app, async () =>
    drag(app, card('Skala Beach'), { origin: await app.browser.$(card('Seal Caves')) }),
  );
  await app.sees('Seal Caves', '.family');

  await app.click('Seal Caves');
  await redrawn(app, () => app.browser.$('aside textarea').setValue('Seals <b>sleep</b> here.'));
  await app.screenshot('card');
  await redrawn(app, () => app.click('Printing'));
  await app.sees('The preflight finds no fault.');
  await app.screenshot('card-sheets');
  await choose(app, 'Layout', 'A card to a page, for a print shop');
  app.answerDialog(scratch.path('deck.pdf'));
  await app.click('Export…');
  await app.sees('Wrote deck.pdf: 57 pages.');
  const printed = pdfText(scratch.path('deck.pdf'));
  expect(printed).toMatch(/Seals <b>sleep<\/b> here\. Black Glass Hills/);

  // Leaving the screen saves the design, which the command line then draws alike.
  await app.click('Sheets');
  await app.quit();
  scratch.sherd('figure', project, 'Deck', '-o', scratch.path('again.pdf'));
  expect(pdfText(scratch.path('again.pdf'))).toBe(printed);
  expect(scratch.json('list', project, 'heritage')).toEqual(records);
});

test('glyphs are mapped, and a poster’s symbol is moved by hand and put back by Undo', async ({
  scratch,
}) => {
  const project = scratch.project('--demo');
  const app = await AppWindow.launch(scratch, project);
  await app.click('Print');
  await app.click('Glyphs');
  await choose(app, 'Records', 'Finds');
  await choose(app, 'Glyph', 'Counts: angular fan');
  await choose(app, 'Class', 'Source');
  await app.screenshot('glyphs');
  app.answerDialog(scratch.path('glyphs.pdf'));
  await app.click('Export…');
  await app.sees('Wrote glyphs.pdf');
  expect(pdfText(scratch.path('glyphs.pdf'))).toContain('Western isles');

  await app.click('Poster');
  await choose(app, 'Layout', 'Small cards on the map');
  const symbol = '.nudges [title="Chapel in the Sand"]';
  const left = () => app.browser.$(symbol).getLocation('x');
  const isSaved = (text: string) => scratch.sherd('history', project, '--json').split(text).length - 1;
  await app.until('the design is saved', () => isSaved('figure “Poster”') > 0);
  const [before, saves] = [await left(), isSaved('figure “Poster”')];
  await redrawn(app, () => drag(app, symbol, { origin: 'pointer', x: -120, y: 0 }));
  expect(Math.abs((await left()) - (before - 120))).toBeLessThan(6);
  await app.screenshot('poster');
  await app.until('the move is saved', () => isSaved('figure “Poster”') > saves);
  await redrawn(app, () => app.press(Key.Ctrl, 'z'));
  expect(Math.abs((await left()) - before)).toBeLessThan(1);
});

test('the fields that go out are in view beside the button that exports them', async ({ scratch }) => {
  const project = scratch.project();
  scratch.sherd('set', project, 'object', '1', 'name=Jug');
  const app = await AppWindow.launch(scratch, project);
  const isInView = (selector: string) => {
    const list = document.querySelector(selector);
    const { left = 0, bottom = 0 } = list?.getBoundingClientRect() ?? {};
    return list?.contains(document.elementFromPoint(left + 10, bottom - 5));
  };
  await app.click('Print');
  await app.click('Catalogue');
  await app.sees('go out', '.published');
  expect(await app.browser.execute(isInView, '.published .notice')).toBe(true);

  await app.press(Key.Ctrl, 'e');
  await app.click('Everything');
  await app.click('For the public');
  await app.sees('Title', 'dialog .notice');
  expect(await app.browser.execute(isInView, 'dialog .notice')).toBe(true);
});
