import { readFileSync } from 'node:fs';

import { AppWindow, corpus, expect, Key, test } from './support';
import type { Scratch } from './support/scratch';

interface Point {
  x: number;
  y: number;
}

interface Geometry {
  nodes: (Point & { numbers: string[] })[];
  edges: { from: string; to: string }[];
  set_aside: { from: string; to: string; reason: string }[];
}

/** The Matrix screen of a project. Boxes are aimed at by the geometry that the command line gives for it. */
class HarrisWindow {
  private constructor(
    readonly app: AppWindow,
    private readonly scratch: Scratch,
    private readonly project: string,
  ) {}

  static async open(scratch: Scratch, project: string): Promise<HarrisWindow> {
    const app = await AppWindow.launch(scratch, project);
    await app.click('Matrix', '.rail');
    await app.browser.$('.harris-canvas[data-view]').waitForExist();
    return new HarrisWindow(app, scratch, project);
  }

  geometry(): Geometry {
    this.scratch.sherd('matrix', this.project, '-o', this.scratch.path('matrix.json'));
    return JSON.parse(readFileSync(this.scratch.path('matrix.json'), 'utf8')) as Geometry;
  }

  place(number: string): Point {
    const node = this.geometry().nodes.find(({ numbers }) => numbers.includes(number));
    if (!node) throw new Error(`${number} has no box`);
    return { x: node.x, y: node.y };
  }

  async view(): Promise<Point & { zoom: number }> {
    // A change of size takes a frame to be noticed, one to be drawn, and one to bring the selection into view.
    await this.app.browser.execute(async () => {
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
    });
    return JSON.parse((await this.app.browser.$('.harris-canvas').getAttribute('data-view')) ?? '');
  }

  async pixel(number: string): Promise<Point> {
    const [view, corner, { x, y }] = [
      await this.view(),
      await this.app.browser.$('.harris-canvas').getLocation(),
      this.place(number),
    ];
    return {
      x: Math.round(corner.x + (x - view.x) * view.zoom),
      y: Math.round(corner.y + (y - view.y) * view.zoom),
    };
  }

  async drag(from: Point, to: Point): Promise<void> {
    await this.app.browser
      .action('pointer')
      .move(from)
      .down()
      .move({ ...to, duration: 60 })
      .up()
      .perform();
  }

  async clickBox(number: string): Promise<void> {
    const at = await this.pixel(number);
    await this.drag(at, at);
  }

  async choose(label: string, option: string): Promise<void> {
    await this.app.browser.$(`//label[span="${label}"]/select`).selectByVisibleText(option);
  }
}

function withPairs(scratch: Scratch, pairs: string): string {
  const project = scratch.project();
  const file = scratch.write('pairs.csv', `later,earlier\n${pairs.replaceAll(' ', '\n')}\n`);
  scratch.sherd('import', project, file, '--as', 'relation', '--author', 'Ada');
  return project;
}

test('boxes are opened, related, pinned and refused with the pointer', async ({ scratch }) => {
  const matrix = await HarrisWindow.open(scratch, withPairs(scratch, '1,2 1,3 1,4 2,5'));
  const { app } = matrix;
  await matrix.clickBox('3');
  await app.sees('Context 3', '.inspector');

  await matrix.drag(await matrix.pixel('3'), await matrix.pixel('5'));
  await app.sees('Relate context', 'dialog');
  await app.click('Record');
  await app.sees('5 relations drawn');
  expect(matrix.geometry().edges).toContainEqual(expect.objectContaining({ from: '3', to: '5' }));

  await matrix.drag(await matrix.pixel('5'), await matrix.pixel('1'));
  await app.sees('Relate context', 'dialog');
  await app.click('Record');
  await app.sees('1 is later than 2, recorded by Ada', 'dialog');
  await app.click('Cancel');

  const [before, from] = [matrix.place('4'), await matrix.pixel('4')];
  await matrix.drag(from, { x: from.x, y: from.y + 110 });
  await app.sees('Pinned', '.legend');
  expect(matrix.place('4').y).toBeGreaterThan(before.y + 30);
  await app.press(Key.Ctrl, 'z');
  await app.sees('Undone: Pin 4');
  expect(matrix.place('4')).toEqual(before);
  expect(await app.accessibilityFaults()).toEqual([]);
});

test('the matrix can be walked, related and moved without the mouse', async ({ scratch }) => {
  const matrix = await HarrisWindow.open(scratch, withPairs(scratch, '10,20 20,30 10,40'));
  const { app } = matrix;
  await app.browser.$('.harris-find input').addValue(`20${Key.Enter}`);
  await app.sees('Below 10. Above 30.', '.harris-bar');
  await app.browser.execute(() => document.querySelector<HTMLElement>('.harris-canvas')?.focus());
  await app.press(Key.ArrowDown);
  await app.sees('Context 30', '.inspector');
  await app.press('r');
  await app.focusIsIn('dialog input');
  await app.type('40\n');
  await app.sees('Below 20. Above 40.', '.harris-bar');
  await app.focusIsIn('.harris-canvas');
  await app.press(Key.Alt, Key.ArrowRight);
  await app.sees('Unpin', '.harris-bar');

  const { zoom } = await matrix.view();
  await app.press('-');
  await app.until('the view zooms out', async () => (await matrix.view()).zoom < zoom);
  await app.click('Focus', '.harris-bar');
  await app.browser.$('.harris-focus select').selectByVisibleText('All that is below');
  await app.sees('2 of 4 contexts');
});

test('an imported loop is shown with its author, and mended there and then', async ({ scratch }) => {
  const matrix = await HarrisWindow.open(scratch, withPairs(scratch, '1,2 2,3 3,1 3,4'));
  const { app } = matrix;
  await app.sees('1 fault');
  await app.click('Problems', '.rail');
  await app.click('Mend in the matrix');
  await app.sees('Ada', '.harris-chain');
  await app.click('Show in the matrix');
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.click('Set aside: 2 is later than 3');
  await app.sees('Nothing contradicts the sequence');
  expect(matrix.geometry().set_aside).toEqual([{ from: '2', to: '3', reason: 'user' }]);

  await app.press(Key.Ctrl, 'z');
  await app.click('Turn round: 3 is later than 1');
  await app.sees('1 more implied');
  expect(matrix.geometry().set_aside).toEqual([]);
});

test('phases collapse, dates show, and what is saved or printed is what was on the screen', async ({
  scratch,
}) => {
  const project = withPairs(scratch, '1,2 2,3 3,4');
  scratch.sherd('set', project, 'group', 'II', 'type=phase');
  for (const context of ['1', '2']) scratch.sherd('set', project, 'context', context, 'group=II');
  scratch.sherd('set', project, 'find', 'coin', 'context=4', 'dating=AD 69');
  const matrix = await HarrisWindow.open(scratch, project);
  const { app } = matrix;
  await matrix.clickBox('3');
  await app.sees('No earlier than AD 69, from find coin in context 4', '.harris-bar');
  await app.click('Groups', '.harris-panel');
  await app.click('Phase II', '.harris-panel');
  await app.sees('2 relations drawn');

  await app.click('View', '.harris-panel');
  await matrix.choose('Colour by', 'Earliest possible date');
  await app.sees('AD 69', '.legend');
  await app.click('Save this figure');
  await app.focusIsIn('dialog input');
  await app.type('Plate 1\n');
  await app.browser.$('.saved-figures option[value="Plate 1"]').waitForExist();
  scratch.sherd('figure', project, 'Plate 1', '-o', scratch.path('saved.pdf'));

  await app.click('Print…');
  await app.browser.$('.harris-paper img').waitForExist();
  app.answerDialog(scratch.path('printed.pdf'));
  await app.click('Export');
  await app.sees('Wrote printed.pdf');
  expect(readFileSync(scratch.path('printed.pdf'))).toEqual(readFileSync(scratch.path('saved.pdf')));
});

test('Çatalhöyük draws its 850 relations, and previews as tiles', async ({ scratch, skip }) => {
  const folder = corpus('stratigraphy/catalhoyuk') ?? skip('SHERD_CORPUS is not set');
  const project = scratch.project();
  scratch.sherd('import', project, `${folder}/contexts.csv`, '--as', 'context');
  scratch.sherd('import', project, `${folder}/observations.csv`, '--as', 'relation');
  const matrix = await HarrisWindow.open(scratch, project);
  const { app } = matrix;
  await app.sees('705 contexts, 850 relations drawn');
  await app.browser.$('.harris-find input').addValue(`1297+${Key.Enter}`);
  await app.sees('Context 1297+', '.inspector');

  const { y } = await matrix.view();
  await app.browser.$('.harris-overview').click({ y: 60 });
  await app.until('the view goes down', async () => (await matrix.view()).y > y + 500);
  await app.click('Print…');
  await matrix.choose('Paper', 'A3, tiled if need be');
  await app.click('Next page');
  await app.sees('Page 2 of', 'dialog');
});
