import { InputError, type Task } from '@spabm/core';

/** One `map`, as every thread sees it. */
export interface Assignment {
  readonly id: number;
  readonly task: string;
  /** The URLs of the modules in which to look for the task. */
  readonly modules: readonly string[];
  readonly shared: unknown;
  readonly items: readonly unknown[];
  /** In shared memory: at `NEXT` the first item that nobody has claimed, and at `REPORTS` how many have been sent. */
  readonly counters: Int32Array;
}

export const NEXT = 0;
export const REPORTS = 1;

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

export function hasUnclaimed({ counters, items }: Assignment): boolean {
  return Atomics.load(counters, NEXT) < items.length;
}

/** The indices of the items that this thread is the first to claim, one at a time. */
export function* claim({ counters, items }: Assignment): Generator<number> {
  for (let index; (index = Atomics.add(counters, NEXT, 1)) < items.length;) yield index;
}

/** Does the items that this thread claims. It prepares first, so that nobody waits for that. */
export async function doItems(
  task: Task<unknown, never, unknown>,
  assignment: Assignment,
  deliver: (index: number, result: unknown) => void,
  pause?: () => Promise<void>,
): Promise<void> {
  const run = await task.prepare(assignment.shared);
  for (const index of claim(assignment)) {
    deliver(index, await run(assignment.items[index] as never));
    if (pause && hasUnclaimed(assignment)) await pause();
  }
}

/** Leaves nothing to claim, so that every thread stops after the item in hand. */
export function withdraw({ counters, items }: Assignment): void {
  Atomics.store(counters, NEXT, items.length);
}
