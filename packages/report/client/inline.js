// Bundles the page's script and style into src/generated/client.ts, so that rendering a report reads no file.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

import { describeLicences } from '../../../tooling/bundle/licences.js';

async function bundle(file) {
  const entryPoints = [fileURLToPath(new URL(file, import.meta.url))];
  const { outputFiles, metafile } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    write: false,
  });
  const licences = describeLicences(Object.keys(metafile.inputs).map((input) => resolve(input))).trim();
  return `${outputFiles[0].text}${licences && `/*\n${licences}\n*/`}`.trim();
}

const script = await bundle('main.ts');
const constants = {
  SCRIPT: script,
  SCRIPT_HASH: `sha256-${createHash('sha256').update(script).digest('base64')}`,
  STYLE: await bundle('style.css'),
};
const lines = Object.entries(constants).map(
  ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
);

mkdirSync(new URL('../src/generated', import.meta.url), { recursive: true });
writeFileSync(new URL('../src/generated/client.ts', import.meta.url), `// Generated from client/.\n${lines.join('')}`);
