import { defineConfig } from 'vitest/config';

import { root } from '../workspace.js';

// The checks of what users install. They need a build and the npm registry, so they are no part of `npm test`.
export default defineConfig({
  test: {
    root,
    include: ['tooling/release/*.check.js'],
    globalSetup: ['tooling/release/pack.js'],
    testTimeout: 400_000,
    hookTimeout: 400_000,
    maxWorkers: '100%',
  },
});
