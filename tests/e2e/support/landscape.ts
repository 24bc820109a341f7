import type { AppWindow } from './window';

/** Waits until the map shows the settings as they now stand. */
export async function settled(app: AppWindow): Promise<void> {
  const isDrawn = () => app.browser.$('.landscape-map[aria-busy="false"] svg').isExisting();
  await app.until('the map is drawn', async () => (await isDrawn()) && isDrawn());
}

export const control = (app: AppWindow, label: string) =>
  app.browser.$(`//label[span[1]="${label}"]/*[self::select or self::input]`);

export async function choose(app: AppWindow, label: string, value: string): Promise<void> {
  await control(app, label).$(`option[value="${value}"]`).waitForExist();
  await control(app, label).selectByAttribute('value', value);
}

/** Clicks at some shares of the way across and down. */
export async function clickMap(
  app: AppWindow,
  shares: [number, number],
  selector = '.landscape-panel > svg',
): Promise<void> {
  const element = app.browser.$(selector);
  const { width, height } = await element.getSize();
  await element.click({
    x: Math.round((shares[0] - 0.5) * width),
    y: Math.round((shares[1] - 0.5) * height),
  });
}
