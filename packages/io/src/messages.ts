import { InputError, isInputError } from '@spabm/core';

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

/** Gathers notes and warnings, each once. */
export class RemarkLog {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  warn(text: string): void {
    if (!this.warnings.includes(text)) this.warnings.push(text);
  }
}

export type Remarker = Pick<RemarkLog, 'note' | 'warn'>;
