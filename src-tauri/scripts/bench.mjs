// `npm run bench [-- SUITE…]`: builds the release binary and measures it beside its peers.
import { ensureSystem, PEERS, TO_MEASURE } from './system.mjs';
import { binary, installNpmPackages, run, tool } from './tools.mjs';

ensureSystem([...PEERS, ...TO_MEASURE]);
installNpmPackages();
run('cargo', ['build', '--locked', '--release', '-p', 'sherd']);
tool('tsx', ['tests/bench/run.ts', ...process.argv.slice(2)], { SHERD: binary('sherd', 'release') });
