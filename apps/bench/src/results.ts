import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const INSTALLED = import.meta.url.includes('/node_modules/');
const FOLDER =
  process.env.SPABM_RESULTS ?? (INSTALLED ? 'spabm-results' : fileURLToPath(new URL('../results', import.meta.url)));

/** A folder for a command's output and scratch files, made if need be. Git ignores it. */
export function resultsFolder(name: string): string {
  const folder = join(FOLDER, name);
  mkdirSync(folder, { recursive: true });
  return folder;
}
