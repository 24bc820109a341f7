import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: import.meta.dirname,
  cacheDir: '../node_modules/.vite',
  test: { include: ['e2e/**/*.test.ts'], testTimeout: 240_000, fileParallelism: false },
});
