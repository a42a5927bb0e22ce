// Finds the public data sets, which are not part of the repository.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = process.env.SPABM_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));

/** For `describe.skipIf(!hasData())`. Says why when the data is missing. */
export function hasData(): boolean {
  const found = existsSync(join(folder, 'networks'));
  if (!found) console.warn(`Skipping the tests on real data: none in ${folder}. Set SPABM_DATA to its folder.`);
  return found;
}

export function dataPath(...parts: string[]): string {
  return join(folder, ...parts);
}
