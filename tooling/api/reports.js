import { join } from 'node:path';

import { publishedPackages } from '../workspace.js';
import { describeCommands } from './commands.js';
import { createDescriber } from './declarations.js';

export function typedEntries({ folder, manifest }) {
  return Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target.types)
    .map(([subpath, { types }]) => ({ specifier: manifest.name + subpath.slice(1), file: join(folder, types) }));
}

function section(heading, language, text) {
  return `## ${heading}\n\n\`\`\`${language}\n${text}\n\`\`\`\n`;
}

/** What each built package's API.md should hold, as its `path` and `text`. */
export function apiReports() {
  const packages = publishedPackages();
  const describe = createDescriber(packages.flatMap(typedEntries).map(({ file }) => file));
  return packages.map(({ folder, manifest }) => {
    const parts = [
      `# The public API of ${manifest.name}\n`,
      'Written by `npm run api`, and checked in CI. A line that changes or goes may break users.\n',
      ...typedEntries({ folder, manifest }).map(({ specifier, file }) =>
        section(specifier, 'ts', describe(folder, file)),
      ),
      ...Object.entries(manifest.bin ?? {}).map(([name, file]) =>
        section(name, 'text', describeCommands(join(folder, file))),
      ),
    ];
    return { path: join(folder, 'API.md'), text: parts.join('\n') };
  });
}
