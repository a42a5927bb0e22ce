import { inspect } from 'node:util';
import { isInputError } from '@spabm/core';
import { CommanderError } from 'commander';

import { say } from './terminal/streams.js';

export const STATUS = { done: 0, failed: 1, badInput: 2 } as const;

export const OUT_OF_MEMORY =
  'out of memory: try a smaller --k, fewer --threads, a smaller network or a machine with more memory';

/** What V8 says when it cannot make an array, a string or a table that large, or a thread's heap is full. */
const FAILED_ALLOCATION =
  /allocation failed|could not allocate|out of memory|maximum memory size|invalid (typed )?array (buffer )?length: \d|invalid string length|maximum size exceeded/i;

export function isOutOfMemory(message: string): boolean {
  return FAILED_ALLOCATION.test(message);
}

/** Tells the user what went wrong, and returns the exit status. Only a fault in the code gets a stack trace. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? STATUS.done : STATUS.badInput;
  if (isInputError(error)) {
    say(`error: ${error.message}`);
    return STATUS.badInput;
  }
  const fromOutside = error instanceof Error && ('syscall' in error || error.name === 'QueueError');
  if (error instanceof Error && !fromOutside && isOutOfMemory(error.message)) {
    say(`error: ${OUT_OF_MEMORY}`);
    return STATUS.failed;
  }
  for (const line of `error: ${fromOutside ? error.message : inspect(error)}`.split('\n')) say(line);
  return STATUS.failed;
}
