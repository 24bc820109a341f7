import { type AppWindow, Key } from './window';

/** Adds a record of the table's kind by keyboard, and leaves the focus in its form. */
export async function newRecord(app: AppWindow, title: string, number = ''): Promise<void> {
  await app.press(Key.Ctrl, 'n');
  await app.focusIsIn('dialog input');
  await app.type(`${number}\n`);
  await app.sees(title, '.inspector h2');
  await app.focusIsIn('.form');
}

/** Presses Tab until a field has the focus, and types into it. */
export async function fill(app: AppWindow, field: string, text: string): Promise<void> {
  const arrived = () =>
    app.browser.execute(
      (field) => document.activeElement?.matches(`[data-field="${field}"] [data-draft]`) ?? false,
      field,
    );
  await app.browser.$(`[data-field="${field}"]`).waitForExist();
  for (let presses = 0; !(await arrived()); presses++) {
    if (presses > 120) throw new Error(`Tab never reaches ${field}.`);
    await app.press(Key.Tab);
  }
  await app.type(text);
}

export function valueOf(app: AppWindow, field: string): Promise<string> {
  return app.browser.$(`[data-field="${field}"] [data-draft]`).getValue();
}

export async function holds(app: AppWindow, field: string, text: string): Promise<void> {
  await app.until(`${field} holds “${text}”`, async () => (await valueOf(app, field)) === text);
}

/** Opens a record or runs an action through Ctrl+K. */
export async function findAnything(app: AppWindow, text: string): Promise<void> {
  await app.press(Key.Ctrl, 'k');
  await app.focusIsIn('.palette');
  await app.type(`${text}\n`);
  await app.until('the palette closes', async () => (await app.text('.palette')) === '');
}
