// A user's project, outside the checkout.
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';

import { run } from './run.js';

export function emptyFolder(parent = inject('scratch')) {
  return mkdtempSync(join(parent, 'project-'));
}

/** Installs `dependencies` with npm in a new folder, beside the files of programs/, and resolves to the folder. */
export async function createProject(dependencies, overrides = {}) {
  const cwd = emptyFolder();
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, type: 'module', dependencies, overrides }));
  cpSync(new URL('programs', import.meta.url), cwd, { recursive: true });
  await run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline'], { cwd });
  return cwd;
}

/** As `createProject`, for packages of ours. What they depend on comes from the tarballs too, but only if declared. */
export function installPacked(names, others = {}) {
  const packed = Object.fromEntries(Object.entries(inject('tarballs')).map(([name, path]) => [name, `file:${path}`]));
  return createProject({ ...others, ...Object.fromEntries(names.map((name) => [name, packed[name]])) }, packed);
}
