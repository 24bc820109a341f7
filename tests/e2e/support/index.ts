import { test as base } from 'vitest';

import { Scratch } from './scratch';

export { expect } from 'vitest';
export { corpus } from './scratch';
export { AppWindow, Key } from './window';

/** A test with a scratch folder, which is removed afterwards with every window launched in it. */
export const test = base.extend<{ scratch: Scratch }>({
  // Vitest reads a fixture's needs from this pattern, even when it has none.
  // eslint-disable-next-line no-empty-pattern
  scratch: async ({}, use) => {
    const scratch = new Scratch();
    await use(scratch);
    scratch.dispose();
  },
});
