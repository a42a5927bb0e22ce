// What the command line's main thread runs: one CommonJS script, since Node 20 can cache the bytecode of nothing else.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';

import { root } from '../workspace.js';

export const TASK_MODULE = /\bmodule: import\.meta\.url/g;
const COMPUTED_IMPORT = /(?<![.\w])import\((?=[\w`])/g;
const BANNER = `'use strict';
const { importModule } = require('../bin/start.cjs');
const scriptUrl = require('node:url').pathToFileURL(__filename).href;`;

/** `tasks` are the entries from which threads load each task, as esbuild takes them. */
export async function bundleCommand(entry, options, tasks) {
  const asScript = {
    name: 'as-script',
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const task = tasks.find((candidate) => candidate.in === path);
        const contents = readFileSync(path, 'utf8')
          .replace(TASK_MODULE, () => `module: new URL('./${task?.out}.js', import.meta.url).href`)
          .replace(COMPUTED_IMPORT, 'importModule(');
        return { contents, loader: 'ts' };
      });
    },
  };
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [{ in: entry, out: 'command' }],
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    splitting: false,
    // A tagged template would keep its characters as they are, where they could not be escaped.
    supported: { 'dynamic-import': false, 'template-literal': false },
    define: { 'import.meta.url': 'scriptUrl' },
    banner: { js: BANNER },
    plugins: [...options.plugins, asScript],
  });
  const [{ path, text }] = outputFiles;
  const contents = `// ${createHash('sha256').update(text).digest('hex')}\n${inAscii(text)}`;
  return { outputFiles: [{ path, contents }], metafile };
}

/** ASCII is read without decoding. esbuild has escaped all other characters but those in regular expressions. */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Fits the example to learn which functions a run needs. Without the cache the command only starts more slowly. */
export function saveCodeCache() {
  const out = mkdtempSync(join(tmpdir(), 'spabm-build-'));
  const args = ['fit', 'examples/network.tsv', '--truth', 'examples/labels.tsv', '--threads', '1', '--out', out];
  const { status, stderr } = spawnSync(process.execPath, ['tooling/bundle/code-cache.cjs', ...args], {
    cwd: root,
    env: { ...process.env, NODE_OPTIONS: undefined },
    timeout: 60_000,
  });
  rmSync(out, { recursive: true, force: true });
  if (status !== 0) console.error(`The command could not fit the example:\n${stderr}`);
}
