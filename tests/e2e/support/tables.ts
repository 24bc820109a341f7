import type { AppWindow } from './window';

/** A row and a column by their places. −1 is where the names are. */
export type Place = [row: number, column: number];

export function settled(app: AppWindow): Promise<void> {
  return app.until('the picture is drawn', () =>
    app.browser.$('.table-frame[aria-busy="false"] :is(.table-scroll, .map)').isExisting(),
  );
}

/** Picks from one of the settings' menus. */
export async function pick(app: AppWindow, label: string, option: string): Promise<void> {
  const menu = `.table-settings select[aria-label="${label}"]`;
  await app.until(`“${label}” offers “${option}”`, () =>
    app.browser.execute(
      (menu, option) => {
        const select = document.querySelector<HTMLSelectElement>(menu);
        const wanted = [...(select?.options ?? [])].find(({ text }) => text === option);
        if (!select || !wanted) return false;
        select.value = wanted.value;
        return select.dispatchEvent(new Event('change', { bubbles: true }));
      },
      menu,
      option,
    ),
  );
}

/** The middle of a plain matrix's cell, in the window. */
export async function cellAt(app: AppWindow, [row, column]: Place): Promise<{ x: number; y: number }> {
  const matrix = app.browser.$('.bertin');
  const numbers = async (name: string) =>
    String(await matrix.getAttribute(name))
      .split(',')
      .map(Number);
  const [[top = 0, left = 0], [high = 0, wide = 0]] = [
    await numbers('data-start'),
    await numbers('data-cell'),
  ];
  const { x, y } = await matrix.getLocation();
  const along = (start: number, cell: number, place: number) =>
    start + (place < 0 ? -10 : (place + 0.5) * cell);
  return { x: Math.round(x + along(left, wide, column)), y: Math.round(y + along(top, high, row)) };
}

/** Drags with the mouse. `meanwhile` runs before the button is let go. */
export async function drag(
  app: AppWindow,
  from: Place,
  to: Place,
  meanwhile?: () => Promise<void>,
): Promise<void> {
  const [start, end] = [await cellAt(app, from), await cellAt(app, to)];
  const mouse = () => app.browser.action('pointer', { id: 'mouse' });
  await mouse().move(start).down().move(end).perform(true);
  await meanwhile?.();
  await mouse().up().perform();
}

export async function measure(app: AppWindow, name: 'disorder' | 'gamma'): Promise<number> {
  return Number((await app.text(`[data-measure="${name}"]`)).replaceAll(',', '') || NaN);
}

export function measures(
  app: AppWindow,
  name: 'disorder' | 'gamma',
  holds: (value: number) => boolean,
): Promise<void> {
  return app.until(`the ${name} is as it should be`, async () => holds(await measure(app, name)));
}
