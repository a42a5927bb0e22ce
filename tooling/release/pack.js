// Vitest's global set-up for the release checks: packs every published package into a folder outside the checkout.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { publishedPackages } from '../workspace.js';
import { runTool } from './run.js';

export default async function pack(project) {
  const scratch = mkdtempSync(join(tmpdir(), 'spabm-release-'));
  const tarballs = {};
  await Promise.all(
    publishedPackages().map(({ folder, manifest: { name } }) => {
      tarballs[name] = join(scratch, `${name.split('/')[1]}.tgz`);
      return runTool('pnpm', ['pack', '--config.ignore-scripts=true', '--out', tarballs[name]], { cwd: folder });
    }),
  );
  project.provide('scratch', scratch);
  project.provide('tarballs', tarballs);
  return () => rmSync(scratch, { recursive: true });
}
