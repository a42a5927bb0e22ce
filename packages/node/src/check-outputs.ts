import { mkdtempSync, rmdirSync, statSync, type BigIntStats } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { InputError } from '@spabm/core';

import { ancestry } from './folders.js';

const MAX_NAME_BYTES = 255;

/**
 * Throws an `InputError` unless each path can be written, differs from the others and is none of `inputs`.
 * It leaves nothing behind, so call it before long work.
 */
export function checkOutputs(paths: readonly string[], { inputs = [] }: { inputs?: readonly string[] } = {}): void {
  const inputIdentities = new Set(inputs.flatMap((input) => statOf(input) ?? []).map(identity));
  const [files, folders, tried] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const path of paths) {
    if (files.has(resolve(path))) throw refusal(path, 'it is named for two outputs');
    files.add(resolve(path));
    checkFile(path, inputIdentities);
    const { existing, missing } = ancestry(path);
    for (const folder of missing) folders.add(resolve(folder));
    if (!tried.has(existing)) checkFolder(path, existing);
    tried.add(existing);
  }
  const both = paths.find((path) => folders.has(resolve(path)));
  if (both) throw refusal(both, 'it is also the folder of another output');
}

function checkFile(path: string, inputIdentities: ReadonlySet<string>): void {
  const found = statOf(path);
  if (found?.isDirectory() || path.endsWith(sep)) throw refusal(path, 'it is a folder');
  if (found && !found.isFile()) throw refusal(path, 'it is not a regular file');
  if (found && inputIdentities.has(identity(found))) {
    throw new InputError(`will not overwrite ${path}, which is an input: write somewhere else`);
  }
  if (!found && path.split(sep).some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)) {
    throw refusal(path, 'a name in it is too long');
  }
}

/** Only trying tells: permissions say nothing of a read-only or virtual file system. */
function checkFolder(path: string, folder: string): void {
  if (!statOf(folder)?.isDirectory()) throw refusal(path, `${folder} is not a folder`);
  try {
    rmdirSync(mkdtempSync(join(folder, '.spabm-')));
  } catch (error) {
    throw refusal(path, `the folder ${folder} is not writable (${(error as NodeJS.ErrnoException).code})`);
  }
}

function refusal(path: string, reason: string): InputError {
  return new InputError(`cannot write ${path}: ${reason}`);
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
