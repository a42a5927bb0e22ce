// Commander puts a parser's message after "option '--k <k>' argument 'x' is invalid."
import { InvalidArgumentError, Option } from 'commander';

type Parser<Value> = (text: string) => Value;

/** Stricter than `Number`, which also takes blanks and hexadecimal. */
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

function bounded(what: string, accepts: (value: number) => boolean, min: number, max: number): Parser<number> {
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  return (text) => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
    if (accepts(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Expected ${what}${range}.`);
  };
}

export function finiteNumber(min = -Infinity, max = Infinity): Parser<number> {
  return bounded('a finite number', Number.isFinite, min, max);
}

export function wholeNumber(min = -Infinity, max = Infinity): Parser<number> {
  return bounded('a whole number', Number.isSafeInteger, min, max);
}

export function listOf<Value>(parse: Parser<Value>, separator = ','): Parser<Value[]> {
  return (text) => text.split(separator).map((item) => parse(item.trim()));
}

/** An unset shell variable gives an empty argument, which must not mean the working folder. */
export function nonEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

export function communityCount(text: string): number | { min: number; max: number } {
  const [, first, last] = /^(\d{1,9})(?:\.\.(\d{1,9}))?$/.exec(text) ?? [];
  const [min, max] = [Number(first), Number(last ?? first)];
  if (min >= 1 && max >= min) return last === undefined ? min : { min, max };
  throw new InvalidArgumentError('Expected a whole number of at least 1, or a rising range such as 2..8.');
}

export function flag(syntax: string, description: string, parse?: Parser<unknown>): Option {
  const option = new Option(syntax, description);
  return option.required ? option.argParser(parse ?? nonEmpty) : option;
}

/** A flag that may be given many times, and whose value is the list. */
export function repeatable(syntax: string, description: string): Option {
  return new Option(syntax, description).argParser((text, earlier: string[] = []) => [...earlier, nonEmpty(text)]);
}
