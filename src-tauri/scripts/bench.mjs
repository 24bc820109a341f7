// `npm run bench [-- SUITE…]`: builds the release binaries and measures them beside their peers.
import { dirname } from 'node:path';

import { ensureSystem, PEERS, TO_BUILD, TO_MEASURE, TO_TEST } from './system.mjs';
import { binary, buildRelease, installNpmPackages, tool } from './tools.mjs';

ensureSystem([...TO_BUILD, ...TO_TEST, ...PEERS, ...TO_MEASURE]);
installNpmPackages();
buildRelease();
const command = binary('sherd', 'release');
tool('tsx', ['tests/bench/run.ts', ...process.argv.slice(2)], {
  SHERD: command,
  SHERD_BINARIES: dirname(command),
});
