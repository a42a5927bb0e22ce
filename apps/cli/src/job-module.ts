import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { VERSION } from './version.js';

export const JOB_MODULE = new URL('./jobs.js', import.meta.url);

/**
 * Installs from different commits can share a version number, so the code is named too. The bundled module names
 * every file that it loads by the hash of its content.
 */
export function jobVersion(): string {
  return `${VERSION}+${createHash('sha256').update(readFileSync(JOB_MODULE)).digest('hex').slice(0, 8)}`;
}
