// Builds and packs the named packages, with those of the workspace that they need, and prints how to install them.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

import { buildPackages, install, run } from './steps.js';
import { listPackages, withDependencies } from './workspace.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { out: { type: 'string' } } });
const known = listPackages('packages', 'apps').map(({ manifest }) => manifest.name);
const names = positionals.map((name) => (name.startsWith('@') ? name : `@spabm/${name}`));
if (names.length === 0 || !names.every((name) => known.includes(name))) {
  console.error(`Usage: npm run pack -- NAME... [--out FOLDER]\nNames: ${known.join(' ').replaceAll('@spabm/', '')}`);
  process.exit(2);
}

install();
buildPackages(names);
const out = resolve(process.env.INIT_CWD ?? '.', values.out ?? 'packed');
const tarballs = withDependencies(names).map(({ folder, manifest }) => {
  const path = join(out, `spabm-${manifest.name.split('/')[1]}.tgz`);
  run(`pnpm pack --config.ignore-scripts=true --out "${path}"`, folder);
  return `"${path}"`;
});
console.log(`npm install ${tarballs.join(' ')}`);
