import fc from 'fast-check';
import { expect, it } from 'vitest';

import { jsonText } from '../src/json-text.js';

const text = (value: unknown) => [...jsonText(value)].join('');

it('writes any plain data as JSON.stringify does', () => {
  fc.assert(fc.property(fc.jsonValue(), (value) => void expect(text(value)).toBe(JSON.stringify(value))));
  const gaps = { first: undefined, list: [{}, undefined], odd: [NaN, -Infinity, undefined], last: undefined };
  expect(text(gaps)).toBe(JSON.stringify(gaps));
});

it.each([0, 1, 4096, 4097, 50_000])('writes a typed array of %d entries as a list, at any depth', (length) => {
  const values = new Float64Array(length).map((_, at) => at / 7);
  expect(text({ levels: [{ values }] })).toBe(JSON.stringify({ levels: [{ values: [...values] }] }));
});
