import type { AppWindow } from './window';

/** Draws a box with the mouse in one of Explore's views. Its edges are shares of the view. */
export async function lasso(
  app: AppWindow,
  view: string,
  [left, top, right, bottom]: [number, number, number, number],
): Promise<void> {
  const pane = app.browser.$(`.view.${view}`);
  const [{ x, y }, { width, height }] = [await pane.getLocation(), await pane.getSize()];
  const at = (across: number, down: number) => ({
    x: Math.round(x + across * width),
    y: Math.round(y + down * height),
  });
  const mouse = app.browser.action('pointer').move(at(left, top)).down();
  await mouse.move(at(right, top)).move(at(right, bottom)).move(at(left, bottom)).up().perform();
}

/** How many records the marks that match show as selected. */
export function selectedIn(app: AppWindow, marks: string): Promise<number> {
  return app.browser.execute(
    (marks) =>
      [...document.querySelectorAll(`${marks} [data-selected]`)].reduce(
        (sum, mark) => sum + Number(mark.getAttribute('data-selected')),
        0,
      ),
    marks,
  );
}

export function viewsSettle(app: AppWindow): Promise<void> {
  return app.until(
    'the views are drawn',
    async () =>
      (await app.browser.$$('.view[aria-busy="false"]').length) === 3 &&
      app.browser.$('.view .map-panel').isExisting(),
  );
}
