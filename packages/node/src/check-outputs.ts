import { accessSync, constants, statSync, type BigIntStats } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '@spabm/linalg';

/**
 * Throws an `InputError` unless each path can be written, differs from the others and is none of `inputs`.
 * It creates nothing, so call it before long work.
 */
export function checkOutputs(paths: readonly string[], { inputs = [] }: { inputs?: readonly string[] } = {}): void {
  const inputIdentities = new Set(inputs.flatMap((input) => statOf(input) ?? []).map(identity));
  const seen = new Set<string>();
  for (const path of paths) {
    if (seen.has(resolve(path))) throw new InputError(`cannot write ${path}: it is named for two outputs`);
    seen.add(resolve(path));
    const existing = statOf(path);
    if (existing && !existing.isFile()) {
      throw new InputError(`cannot write ${path}: it is ${existing.isDirectory() ? 'a folder' : 'not a regular file'}`);
    }
    if (existing && inputIdentities.has(identity(existing))) {
      throw new InputError(`will not overwrite ${path}, which is an input: write somewhere else`);
    }
    checkFolder(path);
  }
}

/** Missing folders are made when writing, so what matters is the nearest one that exists. */
function checkFolder(path: string): void {
  let folder = dirname(path);
  while (!statOf(folder) && folder !== dirname(folder)) folder = dirname(folder);
  if (!statOf(folder)?.isDirectory()) throw new InputError(`cannot write ${path}: ${folder} is not a folder`);
  try {
    accessSync(folder, constants.W_OK | constants.X_OK);
  } catch (cause) {
    throw new InputError(`cannot write ${path}: the folder ${folder} is not writable`, { cause });
  }
}

/** The same for every link to a file, and every spelling of its path. */
function identity({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}
