// The release checks are only worth having if they can fail.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';

import { createDescriber } from '../api/declarations.js';
import { dependencyProblems } from '../release/imports.js';
import { findSamples, runSamples } from '../release/samples.js';

function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'spabm-tooling-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

describe('the dependency check', () => {
  it('finds what is missing and what is needless, counting lazy and type-only imports', () => {
    const folder = folderWith({
      'package.json': JSON.stringify({
        files: ['dist'],
        dependencies: { lazy: '1', '@scope/types': '1', needless: '1' },
        devDependencies: { tested: '1', idle: '1' },
      }),
      'dist/index.js': `import 'node:fs'; import './x.js'; export * from 'missing/deep'; import('lazy'); // import('no')`,
      'dist/index.d.ts': `export type T = import('@scope/types').T;`,
      'src/index.ts': `import 'bundled';`,
      'test/index.test.ts': `import 'tested';`,
    });
    expect(dependencyProblems(folder)).toEqual([
      'the build imports missing, which is not in dependencies',
      'the source imports bundled, which is not declared',
      'needless is in dependencies, but the build does not import it',
      'idle is in devDependencies, but nothing imports it',
    ]);
  });
});

describe('the API report', () => {
  it('shows the exports and the unexported types behind them, and neither comments nor internals', () => {
    const folder = folderWith({
      'index.d.ts': `export { solve, limit as LIMIT } from './solve.js';`,
      'solve.d.ts': `
        interface Options { steps: Count }
        type Count = number;
        /** Solves. */
        export declare function solve(options: Options): void;
        export declare const limit = 3;
        export declare function internal(): void;
        export {};`,
    });
    const entry = join(folder, 'index.d.ts');
    expect(createDescriber([entry])(folder, entry).split('\n\n')).toEqual([
      'const limit = 3;\nexport { limit as LIMIT };',
      'export function solve(options: Options): void;',
      'type Count = number;',
      'interface Options {\n  steps: Count;\n}',
    ]);
  });
});

describe.skipIf(process.platform === 'win32')('the sample runner', () => {
  const page = (...fences: [info: string, code: string][]) =>
    findSamples(fences.map(([info, code]) => `Text.\n\n  \`\`\`${info}\n  ${code}\n  \`\`\`\n`).join('\n'));

  it('saves and runs the marked fences in order, and leaves the others', async () => {
    const cwd = folderWith({});
    const samples = page(
      ['js file=lib/word.mjs', `export default 'saved';`],
      ['sh', 'exit 1'],
      ['ts', 'throw 1'],
      ['js', `import word from './lib/word.mjs'; import fs from 'node:fs'; fs.writeFileSync('a', word);`],
      ['sh run', 'cp a b'],
    );
    await runSamples(samples, cwd, cwd);
    expect(readFileSync(join(cwd, 'b'), 'utf8')).toBe('saved');
  });

  it.each([
    ['js', 'await Promise.reject(new Error())'],
    ['sh run', 'false; true'],
  ])('fails on a broken %s fence, and names its line', async (info, code) => {
    const cwd = folderWith({});
    await expect(runSamples(page([info, code]), cwd, cwd)).rejects.toThrow('line-3.');
  });
});
