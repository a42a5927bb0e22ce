import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { readManifest } from '../workspace.js';

const LIBRARY_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function describeLibrary(folder) {
  const { name, version, license } = readManifest(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** The licences of the libraries that the given files belong to, which a bundle of them has to carry. */
export function describeLicences(files) {
  const folders = new Set(files.flatMap((file) => LIBRARY_FOLDER.exec(file) ?? []));
  return `${[...folders]
    .map(describeLibrary)
    .sort()
    .join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
