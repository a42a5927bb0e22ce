import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

import { findFiles, root } from '../workspace.js';

function textAt(path) {
  const files = statSync(path).isDirectory() ? findFiles(path, /\.ts$/) : [path];
  return files.map((file) => readFileSync(file, 'utf8')).join('');
}

it('each function and test that docs/paper.md names is where it says', () => {
  const rows = readFileSync(join(root, 'docs/paper.md'), 'utf8').match(/^\|.*\]\(.*$/gm);
  expect(rows.length).toBeGreaterThan(20);
  for (const row of rows) {
    const links = [...row.matchAll(/\[([^\]]+)\]\(([^)]+)\)/g)];
    const test = links.pop();
    const name = links[0]?.[1].slice(1, -1);
    if (name) expect(textAt(join(root, 'docs', links[0][2])), name).toMatch(RegExp(`(function|const) ${name}\\b`));
    const tests = textAt(join(root, 'docs', test[2]));
    if (test[1].startsWith('"')) expect(tests.includes(test[1].slice(1, -1)), test[1]).toBe(true);
  }
});
