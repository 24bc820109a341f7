// What `npm start`, `npm test` and the other scripts share. They run before anything is installed,
// so they are plain JavaScript, typed through tsconfig.json here.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const OUT = join(ROOT, '.out');
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? 'target');

/** @param {string} name @param {'debug' | 'release'} profile @param {string} target Cargo's, if one was named. */
export function binary(name, profile = 'debug', target = '') {
  return join(TARGET, target, profile, process.platform === 'win32' ? `${name}.exe` : name);
}

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a program in the checkout, and ends the script if it fails.
 * @param {string} program @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export function run(program, args, env = {}) {
  const shell = process.platform === 'win32' && program === 'npm';
  const { status, error } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: 'inherit',
    shell,
    env: { ...process.env, ...env },
  });
  if (status !== 0) fail(`\n${[program, ...args].join(' ')} failed${error ? `: ${error.message}` : '.'}`);
}

/**
 * Starts a program at the lowest priority. What it returns waits for it, shows what it printed, and ends the script if it failed.
 * @param {string} program @param {string[]} args
 */
export function runWhenIdle(program, args) {
  // A pipe would fill up while this script waits for another program.
  const log = join(OUT, 'idle.log');
  mkdirSync(OUT, { recursive: true });
  const out = openSync(log, 'w');
  const child = spawn(program, args, { cwd: ROOT, stdio: ['ignore', out, out] });
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  process.on('exit', () => child.kill());
  const ended = once(child, 'exit');
  return async () => {
    const [status] = await ended;
    console.log(readFileSync(log, 'utf8'));
    if (status !== 0) fail(`${[program, ...args].join(' ')} failed.`);
  };
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string} program @param {string[]} args
 */
export function output(program, args) {
  const { status, stdout } = spawnSync(program, args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 1 << 26 });
  return status === 0 ? stdout : undefined;
}

/**
 * Runs one of the installed npm packages' programs.
 * @param {string} name @param {string[]} args @param {NodeJS.ProcessEnv} [env]
 */
export function tool(name, args, env) {
  run('npm', ['exec', '--no', '--', name, ...args], env);
}

/**
 * Does `work` unless `product` exists and nothing under `inputs` has changed since it was last done.
 * @param {string} name @param {string[]} inputs @param {string} product @param {() => void} work
 */
function whenChanged(name, inputs, product, work) {
  const hash = createHash('sha256');
  for (const input of inputs.map((path) => join(ROOT, path))) {
    const below = statSync(input).isDirectory()
      ? readdirSync(input, { recursive: true, encoding: 'utf8' })
      : [''];
    const files = below
      .sort()
      .map((path) => join(input, path))
      .filter((path) => statSync(path).isFile());
    files.forEach((path) => hash.update(path).update(readFileSync(path)));
  }
  const [stamp, digest] = [join(OUT, `${name}.stamp`), hash.digest('hex')];
  if (existsSync(join(ROOT, product)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  work();
  mkdirSync(OUT, { recursive: true });
  writeFileSync(stamp, digest);
}

export function installNpmPackages() {
  // No package needs its install script, and some would download browser drivers.
  whenChanged('npm', ['package-lock.json'], 'node_modules/.package-lock.json', () =>
    run('npm', ['ci', '--ignore-scripts', '--include=dev']),
  );
}

/** Always the whole workspace, so that the command and the window share the build of every dependency. */
export function buildCommandLine() {
  run('cargo', ['build', '--locked', '--workspace', '--bin', 'sherd']);
}

/** The page's types come from the command line, and the window embeds the page. */
export function buildPage(command = binary('sherd')) {
  const types = output(command, ['typescript']) ?? fail('`sherd typescript` failed; run it to see why.');
  const generated = join(ROOT, 'ui/src/api/generated.ts');
  if (!existsSync(generated) || readFileSync(generated, 'utf8') !== types) writeFileSync(generated, types);
  const inputs = ['ui/src', 'ui/index.html', 'ui/vite.config.ts', 'icons/sherd.svg', 'package-lock.json'];
  whenChanged('page', inputs, 'ui/dist/index.html', () =>
    tool('vite', ['build', '-c', 'ui/vite.config.ts', '--logLevel', 'warn']),
  );
}

export function buildWindow() {
  run('cargo', ['build', '--locked', '--workspace', '--bin', 'sherd-desktop']);
}

/**
 * The command line and the window as they are shipped.
 * @param {string[]} [targets] This machine's first, since its command is run. Without any, only for this machine.
 */
export function buildRelease(targets = []) {
  const build = [
    'build',
    '--locked',
    '--release',
    '--workspace',
    ...targets.flatMap((target) => ['--target', target]),
    '--features',
    'tauri/custom-protocol',
    '--bin',
  ];
  run('cargo', [...build, 'sherd']);
  buildPage(binary('sherd', 'release', targets[0]));
  run('cargo', [...build, 'sherd-desktop']);
}
