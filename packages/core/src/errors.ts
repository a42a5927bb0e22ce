/** The caller's data or options are at fault. The message is one line that names the cause and the place. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Goes by name, so that it also holds for an error from another thread or another copy of this package. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

/** Text is quoted, so that "2" is not taken for 2. */
const show = (value: unknown): string =>
  typeof value === 'string' ? `the text ${JSON.stringify(value)}` : String(value);

function describeRange(min: number, max: number): string {
  if (max === Infinity) return min === -Infinity ? '' : ` of at least ${min}`;
  return ` from ${min} to ${max}`;
}

/** Returns `value` if it is a finite number from `min` to `max`, and throws an `InputError` otherwise. */
export function requireNumber(name: string, value: number, min = -Infinity, max = Infinity): number {
  if (Number.isFinite(value) && value >= min && value <= max) return value;
  throw new InputError(`${name} must be a finite number${describeRange(min, max)}, got ${show(value)}`);
}

/** Returns `value` if it is an integer from `min` to `max`, and throws an `InputError` otherwise. */
export function requireInteger(name: string, value: number, min = -Infinity, max = Infinity): number {
  if (Number.isSafeInteger(value) && value >= min && value <= max) return value;
  throw new InputError(`${name} must be a whole number${describeRange(min, max)}, got ${show(value)}`);
}
