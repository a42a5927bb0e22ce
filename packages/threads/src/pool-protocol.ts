import { InputError, type Task } from '@spabm/core';

/** One `map`, as every thread sees it. */
export interface Assignment {
  readonly id: number;
  readonly task: string;
  /** The URLs of the modules in which to look for the task. */
  readonly modules: readonly string[];
  readonly shared: unknown;
  readonly items: readonly unknown[];
  /** In shared memory: the index of the next item that nobody has claimed. */
  readonly next: Int32Array;
}

/** A structured clone would reset the name of an error to that of a built-in class. */
type PackedError = Pick<Error, 'name' | 'message' | 'stack'>;

export type Report =
  | { readonly id: number; readonly index: number; readonly result: unknown }
  | { readonly id: number; readonly error: PackedError };

export function packError(thrown: unknown): PackedError {
  const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
  return { name, message, stack };
}

export function unpackError({ name, message, stack }: PackedError): Error {
  return Object.assign(name === 'InputError' ? new InputError(message) : new Error(message), { name, stack });
}

export function hasUnclaimed({ next, items }: Assignment): boolean {
  return Atomics.load(next, 0) < items.length;
}

/** Does the items that this thread is the first to claim. It prepares first, so that nobody waits for that. */
export async function doItems(
  task: Task<unknown, never, unknown>,
  assignment: Assignment,
  deliver: (index: number, result: unknown) => void,
  pause?: () => Promise<void>,
): Promise<void> {
  const { shared, items, next } = assignment;
  const run = await task.prepare(shared);
  for (let index = Atomics.add(next, 0, 1); index < items.length; index = Atomics.add(next, 0, 1)) {
    deliver(index, await run(items[index] as never));
    if (pause && hasUnclaimed(assignment)) await pause();
  }
}

/** Leaves nothing to claim, so that every thread stops after the item in hand. */
export function withdraw({ next, items }: Assignment): void {
  Atomics.store(next, 0, items.length);
}
