import { InputError, isInputError } from '@spabm/core';

import type { Choice } from './types.js';

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 12;

/** A value from a file, fit for a one-line message on a terminal. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return JSON.stringify(short).replace(/[\x7f-\x9f\u2028\u2029]/g, '\ufffd');
}

export function quoteAll(texts: readonly string[]): string {
  return texts.slice(0, LONGEST_LIST).map(quote).join(', ') + (texts.length > LONGEST_LIST ? ', …' : '');
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${amount === 1 ? singular : plural}`;
}

export function lineError(line: number, cause: string): InputError {
  return new InputError(`line ${line}: ${cause}`);
}

/** Puts the place before the message of an `InputError`, and leaves other errors alone. */
export function locate(error: unknown, place: string): unknown {
  return isInputError(error) ? new InputError(`${place}: ${error.message}`, { cause: error }) : error;
}

/** Gathers notes and warnings, each once, with the other readings that they offer. */
export class RemarkLog {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly choices: Choice[] = [];

  note(text: string, ...choices: Choice[]): void {
    this.add(this.notes, text, choices);
  }

  warn(text: string, ...choices: Choice[]): void {
    this.add(this.warnings, text, choices);
  }

  private add(remarks: string[], text: string, choices: readonly Choice[]): void {
    if (remarks.includes(text)) return;
    remarks.push(text);
    this.choices.push(...choices.filter(({ flags }) => !this.choices.some((known) => known.flags === flags)));
  }
}

export type Remarker = Pick<RemarkLog, 'note' | 'warn'>;
