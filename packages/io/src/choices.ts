// The readings that a message offers, as data for a program that shows them as buttons.
import { InputError } from '@spabm/core';

import type { Choice, ReadOptions } from './types.js';

const SWITCHES: Partial<Record<string, readonly [on: string, off: string]>> = {
  twoMode: ['--two-mode', '--one-mode'],
  weighted: ['', '--no-weights'],
};

function flagOf(option: string, value: unknown): string {
  const name = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (typeof value === 'boolean') return (SWITCHES[option] ?? [`--${name}`, `--no-${name}`])[value ? 0 : 1];
  const text = String(value);
  return `--${name} ${/^[\w.,:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`;
}

export function choice(label: string, options: ReadOptions): Choice {
  const flags = Object.entries(options).map(([option, value]) => flagOf(option, value));
  return { label, options, flags: flags.join(' ') };
}

/** A refusal that any of the choices would settle. */
export class Ambiguity extends InputError {
  constructor(
    message: string,
    readonly choices: readonly Choice[],
  ) {
    super(message);
  }
}

/** The readings that an error of `readGraph` offers; none unless the file was refused as ambiguous. */
export function choicesOf(error: unknown): readonly Choice[] {
  if (error instanceof Ambiguity) return error.choices;
  return error instanceof Error ? choicesOf(error.cause) : [];
}
