import type { AppWindow } from './window';

/** Waits until the map shows the settings as they now stand. */
export async function settled(app: AppWindow): Promise<void> {
  const isDrawn = () => app.browser.$('.landscape-map[aria-busy="false"] svg').isExisting();
  await app.until('the map is drawn', isDrawn);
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
  selector = '.map-panel > svg',
): Promise<void> {
  const element = app.browser.$(selector);
  const { width, height } = await element.getSize();
  await element.click({
    x: Math.round((shares[0] - 0.5) * width),
    y: Math.round((shares[1] - 0.5) * height),
  });
}

interface Shell {
  __internal_unstable_listeners_object_id__: Record<string, Record<string, { handlerId: number }>>;
  __TAURI_INTERNALS__: { runCallback: (handler: number, event: unknown) => void };
}

/** WebDriver cannot drag from the desktop, so this tells the page's listeners what the shell would. */
export async function drop(app: AppWindow, files: string[]): Promise<void> {
  await app.browser.execute((paths) => {
    const [shell, event] = [window as unknown as Shell, 'tauri://drag-drop'];
    const listeners = shell.__internal_unstable_listeners_object_id__[event] ?? {};
    const payload = { paths, position: { x: 700, y: 300 } };
    for (const id of Object.getOwnPropertyNames(listeners))
      shell.__TAURI_INTERNALS__.runCallback(listeners[id]?.handlerId ?? 0, { event, payload });
  }, files);
}
