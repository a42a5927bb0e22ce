// Finds and runs the code samples of the manual. tooling/README.md says which fences are run.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

import { findFiles, listPackages, root } from '../workspace.js';
import { run } from './run.js';

const FENCE = /^( *)(`{3,})([^`\n]*)\n([^]*?)^ *\2 *$/gm;

/** Debian's Python, which has the modules of its packages, unless SPABM_PYTHON names another. */
const PYTHON = process.env.SPABM_PYTHON ?? ['/usr/bin/python3'].find(existsSync) ?? 'python3';

/** For each action that runs a fence: its file's extension, and the command that takes that file. */
const RUNNERS = {
  node: ['mjs', process.execPath],
  shell: ['sh', 'bash', '-e'],
  python: ['py', PYTHON],
  r: ['R', 'Rscript'],
};

function actionOf([language, ...words]) {
  const file = words.find((word) => word.startsWith('file='))?.slice('file='.length);
  if (file) return { action: 'save', file };
  if (['js', 'javascript', 'mjs'].includes(language)) return { action: 'node' };
  if (!words.includes('run')) return undefined;
  return { action: ['python', 'r'].includes(language) ? language : 'shell' };
}

/** The fences of a Markdown text that are run or saved, each with its `line`, `code` and `action`. */
export function findSamples(markdown) {
  return [...markdown.matchAll(FENCE)].flatMap(({ 1: indent, 3: info, 4: code, index }) => {
    const action = actionOf(info.trim().split(/\s+/));
    const line = markdown.slice(0, index).split('\n').length;
    return action ? [{ ...action, line, code: code.replace(new RegExp(`^${indent}`, 'gm'), '') }] : [];
  });
}

/** Every README and page of docs/ that has samples, as its `page` and `samples`. */
export function samplePages() {
  return [
    join(root, 'README.md'),
    ...listPackages('packages', 'apps').map(({ folder }) => join(folder, 'README.md')),
    ...['docs', 'examples'].flatMap((folder) => findFiles(join(root, folder), /\.md$/)),
  ]
    .filter(existsSync)
    .map((path) => ({ page: relative(root, path), samples: findSamples(readFileSync(path, 'utf8')) }))
    .filter(({ samples }) => samples.length > 0);
}

/** Runs a page's samples in order in `cwd`, with the programs in `binFolder` on the PATH. Rejects if one fails. */
export async function runSamples(samples, cwd, binFolder) {
  const options = { cwd, binFolder };
  for (const { action, line, code, file: name } of samples) {
    const [extension, program, ...flags] = RUNNERS[action] ?? [];
    const file = name ?? `line-${line}.${extension}`;
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), code);
    if (program) await run(program, [...flags, file], options);
  }
}
