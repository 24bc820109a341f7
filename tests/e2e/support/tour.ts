import { setTimeout as pause } from 'node:timers/promises';

import type { AppWindow } from './window';

function labelsOf(app: AppWindow, selector: string): Promise<string[]> {
  return app.browser.execute(
    (selector) =>
      [...document.querySelectorAll(selector)].map((element) => element.textContent?.trim() ?? ''),
    selector,
  );
}

/** Waits until no command has been under way for a moment. */
export async function settles(app: AppWindow): Promise<void> {
  const idle = async () => (await labelsOf(app, '.workbench[data-working="true"]')).length === 0;
  await app.until('the screen settles', async () => (await idle()) && pause(250).then(idle));
}

/** Goes to each screen, and to each of its tabs and papers, and lets `look` see it. */
export async function tour(app: AppWindow, look: (name: string) => Promise<void>): Promise<void> {
  for (const screen of await labelsOf(app, '.rail button')) {
    await app.click(screen, '.rail');
    await settles(app);
    const parts = screen === 'Print' ? 'main nav' : 'main .toolbar:not(.inspector *) [role="tablist"]';
    const others = await labelsOf(app, `${parts} button:not([aria-selected="true"], [aria-current="true"])`);
    await look(screen);
    for (const part of others) {
      await app.click(part, parts);
      await settles(app);
      await look(`${screen} ${part}`);
    }
  }
}
