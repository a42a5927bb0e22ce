import { InputError } from '@spabm/core';

/** One `map`, as every thread sees it. */
export interface Assignment {
  readonly id: number;
  readonly task: string;
  readonly shared: unknown;
  readonly items: readonly unknown[];
  /** In shared memory: the index of the next item that nobody has claimed. */
  readonly next: Int32Array;
}

/** A structured clone would reset the name of an error to that of a built-in class. */
interface PackedError {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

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

/** Yields the indices of the items that this thread is the first to ask for. */
export function* claimItems({ next, items }: Assignment): Generator<number> {
  for (let index = Atomics.add(next, 0, 1); index < items.length; index = Atomics.add(next, 0, 1)) yield index;
}

/** Leaves nothing to claim, so that every thread stops after the item in hand. */
export function withdraw({ next, items }: Assignment): void {
  Atomics.store(next, 0, items.length);
}
