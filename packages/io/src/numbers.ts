import { InputError } from '@spabm/core';

import { quote } from './messages.js';

const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;
const GROUPED = /^[+-]?\d{1,3}([,.' \u00a0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const MISSING = /^(?:[+-]?nan|na|n\/a|#n\/a|<na>|null|none|[-–—.?])$/i;
const INFINITE = /^[+-]?inf(?:inity)?$/i;

/** A number as tables spell it, with a decimal point or comma. NaN is a missing value; undefined is no number. */
export function parseNumber(spelled: string): number | undefined {
  const text = spelled.trim().replace('−', '-');
  if (DECIMAL.test(text)) return Number(text.replace(',', '.').replace(/d/i, 'e'));
  if (MISSING.test(text)) return NaN;
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^(?:true|false)$/i.test(text)) return text.length === 4 ? 1 : 0;
  const separator = GROUPED.exec(text)?.[1];
  return separator === undefined ? undefined : Number(text.replaceAll(separator, '').replace(',', '.'));
}

/** The weight of a listed edge: 1 if none is given. */
export function parseWeight(text: string | undefined): number {
  const weight = text === undefined || text.trim() === '' ? 1 : parseNumber(text);
  if (weight === undefined) throw new InputError(`the weight ${quote(String(text))} is not a number`);
  return weight;
}

/** Whether the text is a number in digits, as opposed to a word such as NA or TRUE. */
export function isNumeral(text: string): boolean {
  return DECIMAL.test(text);
}

/** Whether the text can be a cell of a matrix. */
export function isValue(text: string): boolean {
  return text === '' || parseNumber(text) !== undefined;
}

export function parseCount(what: string, text: string | undefined = ''): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InputError(`${what} must be a whole number, got ${quote(text)}`);
}
