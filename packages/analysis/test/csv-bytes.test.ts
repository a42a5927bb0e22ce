import { writeCsv } from '@spabm/io';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvBytes, encodeTexts, rounded } from '../src/results/csv-bytes.js';

const textOf = (chunks: Iterable<Uint8Array>) => Buffer.concat([...chunks]).toString();

it('writes what writeCsv writes, for any ids and numbers', () => {
  const id = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('=A1', 'a,"b"\n', '\ud83d', '\ude00'));
  const scaled = fc.tuple(fc.integer({ min: 1, max: 999_999 }), fc.integer({ min: -14, max: 1 }));
  const edgeCases = fc.constantFrom(
    0.0999999999,
    9.9999999e-7,
    9.9999999e-8,
    998.9999999,
    999,
    1999.9999999,
    1e-9,
    1e-290,
    NaN,
  );
  const number = fc.oneof(
    fc.double().map((x) => x * Math.PI),
    scaled.map(([digits, exponent]) => digits * 10 ** exponent),
    edgeCases,
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(id, number, number)), (rows) => {
      const written = csvBytes(rows.length, [
        { names: ['node'], texts: encodeTexts(rows.map(([name]) => name)) },
        { names: ['x', 'y,z'], values: Float64Array.from(rows.flatMap(([, x, y]) => [x, y])) },
      ]);
      const cells = rows.map(([name, x, y]) => [name, rounded(x), rounded(y)]);
      expect(textOf(written)).toBe(Buffer.from([...writeCsv(['node', 'x', 'y,z'], cells)].join('')).toString());
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('loses no row between blocks and chunks', () => {
  const values = Int32Array.from({ length: 5000 }, (_, row) => row);
  const long = 'x'.repeat(500);
  const chunks = [
    ...csvBytes(values.length, [
      { names: ['text'], values: new Uint8Array(values.length), texts: encodeTexts([long]) },
      { names: ['row'], values },
    ]),
  ];
  expect(chunks.length).toBeGreaterThan(2);
  expect(textOf(chunks) === `text,row\n${Array.from(values, (row) => `${long},${row}\n`).join('')}`).toBe(true);
});
