import { lasso, viewsSettle } from '../e2e/support/lasso';
import { Scratch } from '../e2e/support/scratch';
import { AppWindow } from '../e2e/support/window';
import { measure, SHERD, table } from './measure';
import { seededBelow } from './random';

const RECORDS = 100_000;

/** Invented objects from 5,000 places, with some 600 different datings. */
function catalogue(): string {
  const random = seededBelow(1);
  const row = (_: unknown, at: number) => {
    const [place, start] = [random(5_000), 300 + 25 * random(100)];
    const [longitude, latitude] = [((place * 37) % 400) / 10, 30 + ((place * 91) % 199) / 10];
    return `${at},type ${random(12)},culture ${random(8)},${start}-${start - 25 * (1 + random(6))} BC,${longitude},${latitude}`;
  };
  return ['number,type,culture,dating,longitude,latitude', ...Array.from({ length: RECORDS }, row)].join(
    '\n',
  );
}

/** In the page: from the mouse's release until the frame that shows the selection has been drawn. */
function timeLassos() {
  const times: number[] = [];
  Object.assign(window, { times });
  const start = () => {
    const began = performance.now();
    requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - began)));
  };
  window.addEventListener('pointerup', start, true);
}

export async function run(): Promise<void> {
  const scratch = new Scratch();
  try {
    const project = scratch.project();
    measure(SHERD, ['import', project, scratch.write('objects.csv', catalogue()), '--as', 'object']);
    const whole = measure(SHERD, ['explore', project, '-o', scratch.path('views.pdf')]);
    const app = await AppWindow.launch(scratch, project);
    await app.click('Explore');
    await viewsSettle(app);
    await app.browser.$('.linked-facet').waitForExist();
    await app.browser.execute(`window.__name = (f) => f; (${timeLassos.toString()})()`);
    for (const right of [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]) {
      await lasso(app, 'place', [0.02, 0.12, right, 0.95]);
      await app.sees('selected of 100,000');
    }
    await app.screenshot('explore-large');
    const times = (await app.browser.execute<number[], []>('return times')).sort((a, b) => a - b);
    table(
      ['Records', 'Lasso, median (ms)', 'Slowest (ms)', '`sherd explore` (s)', 'Peak (MB)'],
      [[RECORDS, times[3] ?? NaN, times.at(-1) ?? NaN, whole.seconds, Math.round(whole.megabytes)]],
    );
  } finally {
    scratch.dispose();
  }
}
