import { InputError } from '@spabm/core';

const REASONS = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'no permission to read it'],
]);

/** Blames the user's path for a failure to open it, and passes any other error through. */
export function asInputError(path: string, cause: unknown): unknown {
  const reason = REASONS.get(String((cause as NodeJS.ErrnoException).code));
  return reason ? new InputError(`${path}: ${reason}`, { cause }) : cause;
}
