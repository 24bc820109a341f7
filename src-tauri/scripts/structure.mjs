// Checks of the Rust's structure that the compiler cannot make. ESLint makes those of the page.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { fail, output, ROOT } from './tools.mjs';

const CRATES = join(ROOT, 'src-tauri/crates');
const MOST_LINES_IN_COMMANDS = 8_000;
const BESIDE = ['model', 'analysis', 'formats', 'figures'];
const ABOVE_RECORDS = [...BESIDE, 'store', 'records'];
/** The crates that each may depend on. One that is not listed may depend on none. @type {Record<string, string[]>} */
const MAY_USE = {
  store: ['model'],
  formats: ['model'],
  figures: ['model'],
  records: ['model', 'store', 'analysis', 'formats'],
  interchange: ABOVE_RECORDS,
  views: ABOVE_RECORDS,
  demo: [...ABOVE_RECORDS, 'views'],
  commands: [...ABOVE_RECORDS, 'interchange', 'views', 'demo'],
  cli: [...ABOVE_RECORDS, 'interchange', 'views', 'commands'],
};

/** Each Rust file of a crate's source, with its text. @param {string} crate */
function sources(crate) {
  const folder = join(CRATES, crate, 'src');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.rs'),
  );
  return paths.map((path) => ({
    path: path.replaceAll('\\', '/'),
    text: readFileSync(join(folder, path), 'utf8'),
  }));
}

/** @param {string} crate */
function upwardDependencies(crate) {
  const [manifest = ''] = readFileSync(join(CRATES, crate, 'Cargo.toml'), 'utf8').split('[dev-dependencies]');
  const used = [...manifest.matchAll(/^sherd-(\w+)/gm)].map(([, name = '']) => name);
  return used
    .filter((name) => !MAY_USE[crate]?.includes(name))
    .map((name) => `${crate} may not depend on ${name}.`);
}

/** The top modules that a file reaches through `crate::`, or through `super::` from deep enough. @param {string} path @param {string} text */
function modulesNamed(path, text) {
  const depth = path.replace(/(\/mod)?\.rs$/, '').split('/').length;
  const code = text.replaceAll(/^\s*\/\/.*/gm, '');
  const roots = code.matchAll(new RegExp(`(?:\\bcrate::|(?:super::){${depth}})(\\w+|\\{[^;]*)`, 'g'));
  return [...roots].flatMap(([, rest = '']) => {
    // In a list, only the first word of each path is a top module.
    let list = rest.replace(/^\{/, '');
    while (/\{[^{}]*\}/.test(list)) list = list.replaceAll(/\{[^{}]*\}/g, '');
    return list.split(',').map((item) => item.match(/\w+/)?.[0] ?? '');
  });
}

/** Views may use `common`, which uses no view. Only `figure` and `compat` stand above them. */
function crossImports() {
  const files = sources('views').map((file) => ({ ...file, top: file.path.split(/[/.]/)[0] ?? '' }));
  const others = new Set(files.map(({ top }) => top).filter((top) => !['common', 'compat'].includes(top)));
  return files
    .filter(({ top }) => !['lib', 'figure', 'compat'].includes(top))
    .flatMap(({ path, text, top }) =>
      modulesNamed(path, text)
        .filter((name) => name !== top && others.has(name))
        .map((name) => `views/src/${path} imports ${name}. Move what they share to common or to records.`),
    );
}

function undocumentedCommands() {
  const registry = readFileSync(join(CRATES, 'commands/src/registry.rs'), 'utf8');
  const listed =
    registry.match(/^commands! \{[^]*?^\}/m)?.[0] ?? fail('The registry has no list of commands.');
  const code = ['records', 'interchange', 'views', 'commands']
    .flatMap(sources)
    .map(({ text }) => text)
    .join('\n');
  const documented = new Set([...code.matchAll(/^\/\/\/.*\npub fn (\w+)/gm)].map(([, name]) => name));
  const names = [...listed.matchAll(/(\w+),/g)].map(([, name]) => name);
  return names
    .filter((name) => !documented.has(name))
    .map((name) => `The command ${name} has no doc comment.`);
}

/** A dependency with other features is compiled again, and so is all that depends on it. */
function featuresThatDiffer() {
  const tree = (/** @type {string[]} */ ...packages) =>
    (
      output('cargo', [
        'tree',
        '--locked',
        ...packages,
        '-e',
        'normal,build',
        '--prefix',
        'none',
        '-f',
        '{p} {f}',
      ]) ?? fail('`cargo tree` failed.')
    )
      .replaceAll(' (*)', '')
      .split('\n');
  const together = new Set(tree('--workspace'));
  const differing = [...new Set(tree('-p', 'sherd'))].filter((line) => !together.has(line));
  return differing.map(
    (line) => `The window turns on more features of ${line}. Add them to the command's Cargo.toml.`,
  );
}

export function checkStructure() {
  const lines = sources('commands').reduce((sum, { text }) => sum + text.split('\n').length, 0);
  const faults = [
    ...readdirSync(CRATES).flatMap(upwardDependencies),
    ...crossImports(),
    ...undocumentedCommands(),
    ...(lines < MOST_LINES_IN_COMMANDS
      ? []
      : [`commands has ${lines} lines. Rules belong in records, and figures in views.`]),
    ...(process.platform === 'linux' ? featuresThatDiffer() : []),
  ];
  if (faults.length > 0) fail(faults.join('\n'));
}
