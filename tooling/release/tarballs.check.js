import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';

import { expectWorkingCli } from './main-job.js';
import { installPacked } from './project.js';
import { run, runTool } from './run.js';

async function runProgram(cwd, file) {
  return JSON.parse(await run(process.execPath, [file], { cwd }));
}

/** In each program, the even items form one group and the odd items the other. */
function expectAlternating(labels) {
  expect(new Set(labels).size).toBe(2);
  expect(labels).toEqual(labels.map((_, at) => labels[at % 2]));
}

describe('installed from tarballs, outside the checkout', () => {
  it('the command line does its main job', async () => {
    await expectWorkingCli(await installPacked(['@spabm/cli']));
  });

  it('fit serves a strict TypeScript program that has no Node types, from under 3 MB', async () => {
    const cwd = await installPacked(['@spabm/fit']);
    await runTool(
      'tsc',
      ['fit.ts', '--strict', '--skipDefaultLibCheck', '--module', 'nodenext', '--target', 'es2022'],
      { cwd },
    );
    expectAlternating((await runProgram(cwd, 'fit.js')).labels);
    const modules = join(cwd, 'node_modules');
    const files = readdirSync(modules, { recursive: true }).map((file) => statSync(join(modules, file)));
    expect(files.reduce((bytes, file) => bytes + (file.isFile() ? file.size : 0), 0)).toBeLessThan(3e6);
  });

  it('elastic-net works alone, with threads', async () => {
    const cwd = await installPacked(['@spabm/elastic-net', '@spabm/threads']);
    expect(readdirSync(join(cwd, 'node_modules/@spabm'))).toEqual([
      'core',
      'elastic-net',
      'linalg',
      'spectral',
      'threads',
    ]);
    const { coefficients, labels } = await runProgram(cwd, 'elastic-net.js');
    expect(coefficients).toEqual([expect.closeTo(2, 6), 0]);
    expectAlternating(labels);
  });

  it('spectral works alone', async () => {
    expectAlternating((await runProgram(await installPacked(['@spabm/spectral']), 'spectral.js')).labels);
  });
});
