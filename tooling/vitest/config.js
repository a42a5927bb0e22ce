import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('../../', import.meta.url));

export default defineConfig({
  resolve: {
    // Tests see the other packages' sources. Only those that start a process or a thread need a build.
    alias: [
      { find: /^@spabm\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@spabm\/([\w-]+)\/([\w-]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^#(test-\w+)$/, replacement: `${root}tooling/$1/index.ts` },
    ],
  },
  test: {
    root,
    include: ['{packages,apps}/*/test/**/*.test.ts', 'tooling/**/*.test.ts'],
    setupFiles: [`${root}tooling/vitest/setup.js`],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
  },
});
