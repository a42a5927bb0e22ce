import { InputError } from '@spabm/core';
import { safeParse, type $ZodType, type output } from 'zod/v4/core';

/** Returns `data` if it fits the zod schema, and otherwise throws an `InputError` that names the first bad field. */
export function parseJobData<Schema extends $ZodType>(schema: Schema, data: unknown): output<Schema> {
  const parsed = safeParse(schema, data);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`malformed job data${path.length > 0 ? ` at ${path.join('.')}` : ''}: ${message}`);
}
