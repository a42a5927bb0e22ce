import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';

import { findFiles, root } from '../workspace.js';
import { expectWorkingCli } from './main-job.js';
import { createProject, emptyFolder } from './project.js';
import { run, runTool } from './run.js';

/** A new repository of the working tree, so that these checks see uncommitted work and need no history. */
async function snapshot() {
  const cwd = emptyFolder();
  const git = (...args) => run('git', ['-c', 'user.name=ci', '-c', 'user.email=ci@example.invalid', ...args], { cwd });
  await git('init', '--initial-branch', 'main');
  await git('--work-tree', root, 'add', '--all');
  await git('commit', '--message', 'Snapshot');
  await git('checkout', '--', '.');
  return cwd;
}

describe('a clone of the repository', () => {
  let repository;
  beforeAll(async () => {
    repository = await snapshot();
  });

  it('installs with npm from its git URL, and does the main job', async () => {
    await expectWorkingCli(await createProject({ spabm: `git+${pathToFileURL(repository)}` }));
  });

  it('has changesets that make a release plan', async () => {
    await runTool('changeset', ['status', '--output', 'plan.json'], { cwd: repository });
    const { changesets } = JSON.parse(readFileSync(join(repository, 'plan.json'), 'utf8'));
    expect(changesets).toHaveLength(findFiles(join(repository, '.changeset'), /(?<!README)\.md$/).length);
  });
});
