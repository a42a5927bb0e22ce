// Parsers for commander's options.
import { InvalidArgumentError } from 'commander';

export function parseNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

/** A whole number of at least 1. */
export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text.trim())) throw new InvalidArgumentError('It must be a whole number of at least 1.');
  return Number(text);
}

export function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text)) return text;
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
  };
}

/** The parser of a comma-separated list. Repeats are dropped. */
export function listOf<Value>(parse: (text: string) => Value): (text: string) => Value[] {
  return (text) => [...new Set(text.split(',').map((item) => parse(item.trim())))];
}

/** The parser of a flag that may be repeated. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export const PLUGIN_FLAG = ['--plugin <module>', 'a plug-in file or package; may be repeated'] as const;
export const BASELINE_FLAG = [
  '--baseline <folder>',
  'another built checkout, whose default method is run too',
] as const;
