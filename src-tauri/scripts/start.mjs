// `npm start`: installs, builds, and opens the demo. With no display it prints the demo instead.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

import { ensureSystem, TO_BUILD } from './system.mjs';
import { binary, buildCommandLine, buildPage, buildWindow, installNpmPackages, OUT, run } from './tools.mjs';

ensureSystem(TO_BUILD);
installNpmPackages();
buildCommandLine();
buildPage();
buildWindow();

const demo = join(OUT, 'demo.sherd');
mkdirSync(OUT, { recursive: true });
// A demo that is there may hold someone's edits, so it is kept.
if (!existsSync(demo)) run(binary('sherd'), ['new', demo, '--demo']);

if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) {
  run(binary('sherd-desktop'), [demo]);
} else {
  const matrix = join(OUT, 'demo-matrix.pdf');
  run(binary('sherd'), ['matrix', demo, '--site', 'KAL', '-o', matrix]);
  const deck = join(OUT, 'demo-deck.pdf');
  run(binary('sherd'), ['cards', demo, '-o', deck]);
  console.log(
    `There is no display, so the window stays shut.\n  The demo project:  ${demo}\n  Its Harris matrix: ${matrix}\n  Its playing cards: ${deck}`,
  );
}
