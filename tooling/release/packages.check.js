import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { describe, expect, inject, it } from 'vitest';

import { missingNames } from '../api/released.js';
import { apiReports } from '../api/reports.js';
import { listPackages, publishedPackages, readManifest, root } from '../workspace.js';
import { dependencyProblems } from './imports.js';
import { run, runTool } from './run.js';

describe.each(publishedPackages().map(({ manifest }) => manifest.name))('the tarball of %s', (name) => {
  const path = inject('tarballs')[name];

  it('passes publint', async () => {
    const tarball = new Uint8Array(readFileSync(path)).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it('passes are-the-types-wrong', () => runTool('attw', [path, '--profile', 'esm-only', '--no-definitely-typed']));

  it('carries the licence, and a README that needs nothing from the repository', async () => {
    const extract = (file) => run('tar', ['-xzOf', path, `package/${file}`]);
    expect(await extract('LICENSE')).toBe(readFileSync(join(root, 'LICENSE'), 'utf8'));
    const readme = await extract('README.md');
    expect(readme).toContain('```');
    expect(readme).toMatch(new RegExp(`npm install (--global )?${name}`));
    expect(readme).not.toMatch(/\]\((?!https:|#)[\w./-]+\.\w+(#[\w-]+)?\)/);
    for (const page of readme.match(/docs\/[\w-]+\.md/g) ?? []) expect(await extract(page)).toMatch(/^# /);
  });
});

describe('the manifests', () => {
  it.each(listPackages('packages', 'apps').map(({ folder, manifest }) => [manifest.name, folder]))(
    'of %s declares exactly what it imports',
    (_, folder) => expect(dependencyProblems(folder)).toEqual([]),
  );

  it('give a git install the dependencies of the command line', () => {
    expect(readManifest(root).dependencies).toEqual(readManifest(join(root, 'apps/cli')).dependencies);
  });

  it('are locked without naming a registry', () => {
    expect(readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8')).not.toMatch(/tarball:/);
  });
});

describe('the API reports (if a change is meant, run "npm run api")', () => {
  it.each(apiReports().map(({ path, text }) => [relative(root, path), path, text]))(
    '%s is current',
    (_, path, text) => {
      expect(text).toBe(existsSync(path) ? readFileSync(path, 'utf8') : '');
    },
  );
});

it('every export, member and flag of the last release is still there', () => expect(missingNames()).toEqual([]));
