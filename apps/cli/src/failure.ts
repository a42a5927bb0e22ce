import { inspect } from 'node:util';
import { isInputError } from '@spabm/core';
import { CommanderError } from 'commander';

import { say } from './terminal/streams.js';

export const STATUS = { done: 0, failed: 1, badInput: 2 } as const;

/** Tells the user what went wrong, and returns the exit status. Only a fault in the code gets a stack trace. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? STATUS.done : STATUS.badInput;
  if (isInputError(error)) {
    say(`error: ${error.message}`);
    return STATUS.badInput;
  }
  const fromOutside = error instanceof Error && ('syscall' in error || error.name === 'QueueError');
  for (const line of `error: ${fromOutside ? error.message : inspect(error)}`.split('\n')) say(line);
  return STATUS.failed;
}
