import { join } from 'node:path';

import { readManifest, root } from '../workspace.js';

/**
 * An entry named spabm-NAME for each package of the command, and each of its subpaths. A plug-in that imports
 * `@spabm/NAME` gets that file, unless the package is installed beside it.
 */
export function libraryEntries(cli) {
  const names = Object.keys(readManifest(cli).devDependencies).filter((name) => name.startsWith('@spabm/'));
  const below = ['analysis', 'fit'].flatMap((name) =>
    Object.keys(readManifest(join(root, 'packages', name)).dependencies),
  );
  return [...new Set([...names, ...below])]
    .filter((name) => name.startsWith('@spabm/') && !['@spabm/analysis', '@spabm/queue'].includes(name))
    .flatMap((name) => {
      const { exports } = readManifest(join(root, 'packages', name.split('/')[1]));
      return Object.keys(exports).map((subpath) => name + subpath.slice(1));
    })
    .map((specifier) => ({ in: specifier, out: specifier.slice(1).replaceAll('/', '-') }));
}
