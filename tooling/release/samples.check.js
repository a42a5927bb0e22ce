import { cpSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, inject, it } from 'vitest';

import { listPackages, readManifest, root } from '../workspace.js';
import { importedPackages } from './imports.js';
import { emptyFolder, installPacked } from './project.js';
import { runSamples, samplePages } from './samples.js';

const pages = samplePages();

/** The third-party packages that the samples import, at the versions that the workspace uses. */
function librariesOfSamples() {
  const imported = pages.flatMap(({ samples }) => samples.flatMap(({ code }) => importedPackages(code)));
  const manifests = [readManifest(root), ...listPackages('packages', 'apps').map(({ manifest }) => manifest)];
  const versions = manifests.flatMap((manifest) =>
    Object.entries({ ...manifest.dependencies, ...manifest.devDependencies }),
  );
  return Object.fromEntries(versions.filter(([name]) => imported.includes(name) && !name.startsWith('@spabm/')));
}

describe('the code samples', () => {
  let project;
  beforeAll(async () => {
    project = await installPacked(Object.keys(inject('tarballs')), librariesOfSamples());
  });

  it.each(pages)('of $page run', async ({ samples }) => {
    const cwd = emptyFolder(project);
    cpSync(join(root, 'examples'), join(cwd, 'examples'), {
      recursive: true,
      filter: (path) => basename(path) !== 'node_modules',
    });
    symlinkSync(join(root, 'apps'), join(cwd, 'apps'));
    await runSamples(samples, cwd, join(project, 'node_modules/.bin'));
  });
});
