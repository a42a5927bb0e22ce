import { InputError } from '@spabm/linalg';
import type { ZodMiniType } from 'zod/mini';

/** Returns `data` if it fits the zod schema, and otherwise throws an `InputError` that names the first bad field. */
export function parseJobData<Data>(schema: Pick<ZodMiniType<Data>, 'safeParse'>, data: unknown): Data {
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`malformed job data${path.length > 0 ? ` at ${path.join('.')}` : ''}: ${message}`);
}
