// The system's own packages: installed on Debian and Ubuntu, and named anywhere else.
import { fail, output, run } from './tools.mjs';

/** @typedef {{ debian: string, what: string, present: () => boolean }} Need */

/** @param {string} debian @param {string} what @param {string} name @returns {Need} */
const program = (debian, what, name) => ({
  debian,
  what,
  present: () => output('sh', ['-c', `command -v ${name}`]) !== undefined,
});

/** @param {string} debian @param {string} what @param {string} name @returns {Need} */
const library = (debian, what, name) => ({
  debian,
  what,
  present: () => output('pkg-config', ['--exists', name]) !== undefined,
});

export const TO_BUILD = [
  program('build-essential', 'a C compiler', 'cc'),
  program('pkg-config', 'pkg-config', 'pkg-config'),
  library('libwebkit2gtk-4.1-dev', 'WebKitGTK 4.1 with its headers', 'webkit2gtk-4.1'),
  library('libgtk-3-dev', 'GTK 3 with its headers', 'gtk+-3.0'),
  library('librsvg2-dev', 'librsvg with its headers', 'librsvg-2.0'),
];

/** Other people's programs, which tests check our files with and the benchmark runs beside. */
export const PEERS = [
  program('sqlite3', 'the sqlite3 shell', 'sqlite3'),
  program('graphviz', 'Graphviz', 'dot'),
  program('gdal-bin', 'GDAL', 'ogrinfo'),
  program('poppler-utils', 'Poppler’s PDF tools', 'pdftotext'),
];

export const TO_TEST = [
  program('webkit2gtk-driver', 'WebKitWebDriver', 'WebKitWebDriver'),
  program('xvfb', 'Xvfb', 'Xvfb'),
  program('libxml2-utils', 'xmllint', 'xmllint'),
  program('zbar-tools', 'ZBar', 'zbarimg'),
];

export const TO_MEASURE = [
  program('time', 'GNU time', '/usr/bin/time'),
  program('procps', 'pgrep', 'pgrep'),
  {
    debian: 'python3-sklearn',
    what: 'scikit-learn',
    present: () =>
      ['/usr/bin/python3', 'python3'].some((name) => output(name, ['-c', 'import sklearn']) !== undefined),
  },
];

/** @param {Need[]} needs */
export function ensureSystem(needs) {
  if (output('cargo', ['--version']) === undefined)
    fail('Sherd is built with Rust 1.95 or later. Install it with rustup, then run this again.');
  // Windows and macOS bring their own web view.
  const missing = process.platform === 'linux' ? needs.filter((need) => !need.present()) : [];
  if (missing.length === 0) return;
  if (output('apt-get', ['--version']) === undefined) {
    fail(
      `Install these with your system’s package manager, then run this again:\n${missing.map((need) => `  ${need.what}`).join('\n')}`,
    );
  }
  const packages = missing.map((need) => need.debian);
  const asRoot = process.getuid?.() === 0;
  console.log(
    `Installing system packages with apt-get${asRoot ? '' : ', through sudo'}: ${packages.join(' ')}`,
  );
  /** @param {string[]} args */
  const apt = (args) =>
    run(asRoot ? 'env' : 'sudo', [
      ...(asRoot ? [] : ['env']),
      'DEBIAN_FRONTEND=noninteractive',
      'apt-get',
      '-qq',
      ...args,
    ]);
  apt(['update']);
  apt(['install', '-y', '--no-install-recommends', ...packages]);
}
