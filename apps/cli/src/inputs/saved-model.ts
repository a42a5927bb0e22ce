import { createReadStream, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, isInputError } from '@spabm/core';
import { parseModel } from '@spabm/spabm-model';

import { showStage } from '../terminal/progress.js';
import { asInputError } from './file-errors.js';
import { nameOf } from './sources.js';

/** A results folder stands for the model in it. */
export function modelPath(path: string): string {
  try {
    return statSync(path).isDirectory() ? join(path, 'model.json') : path;
  } catch {
    return path;
  }
}

export async function readModel(path: string): ReturnType<typeof parseModel> {
  showStage('reading the model');
  try {
    return await parseModel(path === '-' ? process.stdin : createReadStream(path));
  } catch (cause) {
    if (isInputError(cause)) throw new InputError(`${nameOf(path)}: ${cause.message}`, { cause });
    throw asInputError(path, cause);
  }
}
