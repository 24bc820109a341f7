// `npm run package`: this system's installer, with the window and the `sherd` command, in .out/package.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';

import { ensureSystem, TO_BUILD } from './system.mjs';
import { binary, buildRelease, fail, installNpmPackages, OUT, output, run, tool } from './tools.mjs';

/** @type {Partial<Record<NodeJS.Platform, [format: string, extension: string]>>} */
const INSTALLERS = { linux: ['deb', '.deb'], win32: ['nsis', '.exe'], darwin: ['dmg', '.dmg'] };
const [format, extension] =
  INSTALLERS[process.platform] ?? fail(`There is no installer for ${process.platform}.`);

/** Joins each program's builds for Apple silicon and for Intel, and gives Tauri's name for the two together. */
function buildForEveryMac() {
  const universal = 'universal-apple-darwin';
  const targets = [...new Set([host, 'aarch64-apple-darwin', 'x86_64-apple-darwin'])];
  run('rustup', ['target', 'add', ...targets]);
  buildRelease(targets);
  for (const name of ['sherd', 'sherd-desktop']) {
    const joined = binary(name, 'release', universal);
    mkdirSync(dirname(joined), { recursive: true });
    run('lipo', ['-create', '-output', joined, ...targets.map((one) => binary(name, 'release', one))]);
  }
  return universal;
}

ensureSystem(TO_BUILD);
installNpmPackages();
const host = output('rustc', ['--print', 'host-tuple'])?.trim() ?? fail('rustc does not name its target.');
const target = process.platform === 'darwin' ? buildForEveryMac() : '';
if (!target) buildRelease();

// Tauri takes a second program only under a name that ends in the target's.
const [command, folder] = [binary('sherd', 'release', target), join(OUT, 'package')];
const [staged, made] = [
  join(folder, `sherd-${target || host}${extname(command)}`),
  join(dirname(command), 'bundle', format),
];
[folder, made].forEach((stale) => rmSync(stale, { recursive: true, force: true }));
mkdirSync(folder, { recursive: true });
copyFileSync(command, staged);
tool('tauri', [
  'bundle',
  '--ci',
  '--no-binary-patching',
  ...(target ? ['--target', target] : []),
  '--bundles',
  format,
  '--config',
  'src-tauri/package/bundle.json',
]);
rmSync(staged);

for (const file of readdirSync(made).filter((name) => name.endsWith(extension))) {
  copyFileSync(join(made, file), join(folder, basename(file)));
  console.log(`The installer: ${join(folder, file)}`);
}
