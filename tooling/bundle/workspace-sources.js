import { join } from 'node:path';

import { root } from '../workspace.js';

/** An esbuild plug-in that takes `@spabm/NAME` and `@spabm/NAME/ENTRY` from their sources, so they need no build. */
export const workspaceSources = {
  name: 'workspace-sources',
  setup(bundler) {
    bundler.onResolve({ filter: /^@spabm\// }, ({ path, kind }) => {
      const [, name, entry = 'index'] = path.split('/');
      // Resolving it again, rather than naming the file, lets esbuild see the package's `sideEffects`.
      return bundler.resolve(`./${entry}.ts`, { kind, resolveDir: join(root, 'packages', name, 'src') });
    });
  },
};
