// The fields of a saved model. Import this file only with `await import`: zod is slow to load.
import { InputError } from '@spabm/core';
import { array, int, nullable, number, object, optional, positive, safeParse, string } from 'zod/mini';
import type { infer as Infer } from 'zod/mini';

const numbers = array(number('a number'), 'an array of numbers');
const text = string('text');
const count = int('a whole number').check(positive('at least 1'));

const schema = object({
  version: count,
  estimator: text,
  k: count,
  extras: optional(
    object(
      {
        communityNames: optional(array(nullable(text), 'an array of names')),
        method: optional(text),
        seed: optional(number('a number')),
      },
      'an object',
    ),
  ),
  ids: array(text, 'an array of text'),
  labels: numbers,
  popularity: numbers,
  support: numbers,
  edges: numbers,
});

export type Fields = Infer<typeof schema>;

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  const json = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return json.length > 40 ? `${json.slice(0, 40)}…` : json;
}

/** Checks the type of each field. Fields that it does not know are ignored. */
export function requireFields(json: unknown): Fields {
  const result = safeParse(schema, json, { reportInput: true });
  if (result.success) return result.data;
  const [{ path, message, input }] = result.error.issues;
  // A position in a lifted array would count from where the lifting stopped, so none is given.
  const field = path.filter((step) => typeof step === 'string').join('.');
  if (input === undefined) throw new InputError(`the model has no field ${field}`);
  const subject = typeof path.at(-1) === 'number' ? `each entry of ${field}` : field;
  throw new InputError(`${subject} must be ${message}, got ${quote(input)}`);
}
