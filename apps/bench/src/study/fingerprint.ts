import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The packages on which a simulation's result depends. */
const PACKAGES = 'linalg penalties metrics graph elastic-net spectral spabm-model simulate refine fit'.split(' ');

function builtFiles(name: string): string[] {
  const folder = fileURLToPath(new URL(`../../../../packages/${name}/dist`, import.meta.url));
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
  return files.sort().map((file) => join(folder, file));
}

/** A hash of the built code and of each plug-in's module, so that results of other code are never taken as done. */
export function codeFingerprint(pluginModules: readonly string[]): string {
  const modules = [import.meta.resolve('@spabm/queue/simulation'), ...pluginModules].map((url) => fileURLToPath(url));
  const hash = createHash('sha256');
  for (const file of [...PACKAGES.flatMap(builtFiles), ...modules]) hash.update(readFileSync(file));
  return hash.digest('hex');
}
