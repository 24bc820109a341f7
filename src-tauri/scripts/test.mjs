// `npm test`: every check and every test, mostly the quick ones first.
import { checkStructure } from './structure.mjs';
import { ensureSystem, PEERS, TO_BUILD, TO_TEST } from './system.mjs';
import {
  buildCommandLine,
  buildPage,
  buildWindow,
  installNpmPackages,
  run,
  runWhenIdle,
  tool,
} from './tools.mjs';

/** @param {string} name @param {() => void} work */
function step(name, work) {
  console.log(`\n== ${name}`);
  const began = Date.now();
  work();
  console.log(`== ${name}: done in ${Math.round((Date.now() - began) / 1000)} s`);
}

step('Install', () => {
  ensureSystem([...TO_BUILD, ...TO_TEST, ...PEERS]);
  installNpmPackages();
});
step('Formatting', () => {
  run('cargo', ['fmt', '--all', '--check']);
  tool('prettier', ['--check', '--log-level', 'warn', '.']);
});
step('Structure', checkStructure);
step('Build', () => {
  buildCommandLine();
  buildPage();
  buildWindow();
});
step('Types', () => ['ui', 'src-tauri/scripts'].forEach((source) => tool('tsc', ['-p', source])));
step('ESLint', () => tool('eslint', ['-c', '.eslint.config.js', '--max-warnings', '0', '.']));
// The tests on real data are marked as ignored, and are asked for only when the data are there.
const realData = process.env.SHERD_CORPUS ? ['--', '--include-ignored'] : [];
step('Rust tests', () => run('cargo', ['test', '--locked', '--workspace', ...realData]));
step('UI tests', () => tool('vitest', ['run', '-c', 'ui/vite.config.ts']));
// The end-to-end tests mostly wait for the window, which leaves time for Clippy.
const clippy = runWhenIdle('cargo', [
  'clippy',
  '--locked',
  '--workspace',
  '--all-targets',
  '--',
  '-D',
  'warnings',
]);
if (process.platform === 'linux')
  step('End-to-end tests', () => tool('vitest', ['run', '-c', 'tests/vitest.config.ts']));
else console.log('\nThe end-to-end tests were skipped: they drive the window on Linux only.');
console.log('\n== Clippy');
await clippy();
if (!process.env.SHERD_CORPUS) console.log('\nThe tests on real data were skipped: SHERD_CORPUS is not set.');
