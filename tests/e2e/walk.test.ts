import { AppWindow, expect, test } from './support';
import { findAnything } from './support/recording';
import { Scratch } from './support/scratch';
import { tour } from './support/tour';

const ODD = `<i class="odd">"');--</i>`;

/** Markup, quotes and SQL as the name of a field, and in the values that each screen shows first. */
function addOddText(scratch: Scratch, project: string) {
  for (const kind of ['site', 'context', 'find', 'object', 'heritage']) {
    const site = ['context', 'find'].includes(kind) ? ['--site', 'KAL'] : [];
    const [first] = scratch.json<{ id: string }[]>('list', project, kind, '--limit', '1', ...site);
    scratch.sherd('field', project, kind, ODD, '--in-table');
    const values = ['name', 'type', 'description'].map((field) => `${field}=${ODD}`);
    scratch.sherd('set', project, kind, first?.id ?? '', ...values, ...site, '--author', ODD);
  }
}

for (const theme of ['light', 'dark'] as const) {
  test(`every screen of the demo fits, is accessible and keeps text as text, in the ${theme} theme`, async ({
    onTestFinished,
  }) => {
    const scratch = new Scratch(theme);
    onTestFinished(() => scratch.dispose());
    const project = scratch.project('--demo');
    // The light walk's screenshots are for the manual.
    if (theme === 'dark') addOddText(scratch, project);
    const app = await AppWindow.launch(scratch, project);
    await findAnything(app, 'context 1001');
    const [faults, showingOddText]: [string[], string[]] = [[], []];
    await tour(app, async (name) => {
      const layout = await app.browser.execute(() => {
        const [rail, main] = [document.querySelector('.rail'), document.querySelector('main')];
        return [
          document.querySelector('.odd') && 'a record’s text became markup',
          rail && rail.scrollHeight > rail.clientHeight && 'the rail scrolls',
          main && main.scrollWidth > main.clientWidth && 'it is too wide',
          document.querySelector<HTMLElement>('[role="alert"]')?.innerText,
          main?.innerText.includes('This view failed') && 'it failed',
        ];
      });
      const found = [...layout, ...(await app.accessibilityFaults())];
      faults.push(...found.filter(Boolean).map((fault) => `${name}: ${fault}`));
      if ((await app.text()).includes(ODD)) showingOddText.push(name);
      await app.screenshot(`walk-${theme}-${name.toLowerCase().replace(/\W+/g, '-')}`);
    });
    expect(faults).toEqual([]);
    if (theme === 'dark')
      expect(showingOddText).toEqual(expect.arrayContaining(['Records', 'Matrix', 'History']));
  });
}
