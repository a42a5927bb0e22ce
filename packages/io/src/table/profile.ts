// Measures the columns of a sample, so that a reading can be judged by the network that it would give.
import { isNumeral, parseNumber } from '../numbers.js';
import { columnOf, type Row } from './sample.js';

export type Ends = readonly [source: number, target: number];

export interface Column {
  /** `whole` and `text` can be ids. A `measure` has numbers with fractions. */
  readonly kind: 'empty' | 'whole' | 'measure' | 'text';
  /** By row, with whole numbers in one spelling and missing values empty. */
  readonly cells: readonly string[];
  readonly values: ReadonlySet<string>;
}

function measure(texts: readonly string[]): Column {
  let [filled, numerals, fractions] = [0, 0, 0];
  const cells = texts.map((text) => {
    if (/^(?:|NA|NaN|<NA>|-)$/.test(text)) return '';
    filled++;
    if (!isNumeral(text)) return text;
    numerals++;
    if (/^\d+$/.test(text)) return text;
    const value = parseNumber(text);
    if (!Number.isInteger(value)) fractions++;
    return String(value);
  });
  const values = new Set(cells);
  values.delete('');
  const kind = filled === 0 ? 'empty' : numerals < 0.9 * filled ? 'text' : fractions > 0 ? 'measure' : 'whole';
  return { kind, cells, values };
}

export class Profile {
  private readonly columns: Column[] = [];

  constructor(readonly rows: readonly Row[]) {}

  column(at: number): Column {
    return (this.columns[at] ??= measure(columnOf(this.rows, at)));
  }

  distinct(at: number): number {
    return this.column(at).values.size;
  }

  /** How many values two columns have in common. */
  common(a: number, b: number): number {
    const { values } = this.column(b);
    return [...this.column(a).values].filter((value) => values.has(value)).length;
  }

  /** Their common values as a share of the more varied column's. */
  overlap(a: number, b: number): number {
    return this.common(a, b) / Math.max(this.distinct(a), this.distinct(b), 1);
  }

  /** The share of a column's values that the other has too. */
  within(a: number, b: number): number {
    return this.common(a, b) / Math.max(this.distinct(a), 1);
  }

  /** The share of the rows that would be self-loops. */
  loops(a: number, b: number): number {
    const { cells } = this.column(b);
    return this.column(a).cells.filter((cell, row) => cell !== '' && cell === cells[row]).length / this.rows.length;
  }

  /** The share of the rows that would repeat an earlier edge. */
  repeats(a: number, b: number): number {
    const { cells } = this.column(b);
    return 1 - new Set(this.column(a).cells.map((cell, row) => `${cell}\n${cells[row]}`)).size / this.rows.length;
  }

  /** Whether the column never falls, as a time, a layer or an index does. Dates in ISO form count. */
  rises(at: number): boolean {
    const { kind, cells } = this.column(at);
    if (kind === 'text') return cells.every((cell, row) => /^\d/.test(cell) && (row === 0 || cell >= cells[row - 1]));
    return cells.every((cell, row) => row === 0 || Number(cell) >= Number(cells[row - 1]));
  }

  /** Whether the column rises with nearly every row. */
  isSerial(at: number): boolean {
    return this.distinct(at) > 0.9 * this.rows.length && this.rises(at);
  }

  /** Whether the two columns hold ids of one kind, some of them in both, and seldom the same in a row. */
  couldBeEnds(a: number, b: number): boolean {
    const { kind } = this.column(a);
    const alike = kind === this.column(b).kind && (kind === 'whole' || kind === 'text');
    return (
      alike && Math.min(this.distinct(a), this.distinct(b)) > 2 && this.common(a, b) > 1 && this.loops(a, b) <= 0.2
    );
  }
}

export function pairsOf(columns: readonly number[]): Ends[] {
  return columns.flatMap((a, at) => columns.slice(at + 1).map((b): Ends => [a, b]));
}
