import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { fitEntry } from '../checkout.js';

/** Adds the built folder of the package, and of each of our packages that it depends on. */
function addPackage(folders: Set<string>, name: string, from: string): void {
  const entry = createRequire(from).resolve(name);
  if (folders.has(dirname(entry))) return;
  folders.add(dirname(entry));
  const { dependencies = {} } = JSON.parse(readFileSync(join(entry, '../../package.json'), 'utf8'));
  for (const needed of Object.keys(dependencies)) if (needed.startsWith('@spabm/')) addPackage(folders, needed, entry);
}

function hashCode(packages: readonly string[], from: string, modules: readonly string[]): string {
  const folders = new Set<string>();
  for (const name of packages) addPackage(folders, `@spabm/${name}`, from);
  const built = [...folders].flatMap((folder) => {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
    return files.sort().map((file) => join(folder, file));
  });
  const hash = createHash('sha256');
  for (const file of [...built, ...modules.map((url) => fileURLToPath(url))]) hash.update(readFileSync(file));
  return hash.digest('hex');
}

/** A hash of the built code and of each given module, so that results of other code are never taken as done. */
export function codeFingerprint(modules: readonly string[]): string {
  return hashCode(['fit', 'metrics', 'simulate'], import.meta.url, modules);
}

export function checkoutFingerprint(checkout: string): string {
  return hashCode(['fit'], fitEntry(checkout), []);
}

/** The same for the same fields in any order. */
export function digest(fields: object, ...more: unknown[]): string {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return createHash('sha256')
    .update(JSON.stringify([entries.sort(([a], [b]) => (a < b ? -1 : 1)), ...more]))
    .digest('hex');
}
