import { existsSync, lstatSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

function isPresent(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** The nearest thing that exists above `path`, and the folders missing between them, outermost first. */
export function ancestry(path: string): { existing: string; missing: string[] } {
  const missing: string[] = [];
  let existing = dirname(path);
  for (; !isPresent(existing) && existing !== dirname(existing); existing = dirname(existing))
    missing.unshift(existing);
  return { existing, missing };
}

/** Node's recursive `mkdir` never returns where a file system answers ENOENT under a folder that exists. */
export function makeFoldersFor(path: string): void {
  for (const folder of ancestry(path).missing) {
    try {
      mkdirSync(folder);
    } catch (error) {
      if (!existsSync(folder)) throw error;
    }
  }
}
