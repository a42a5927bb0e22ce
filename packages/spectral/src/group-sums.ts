import type { DenseMatrix } from '@spabm/core';

/** The sum and the number of the points of each group, which give its mean without a pass over them. */
export class GroupSums {
  readonly sizes: Int32Array;
  readonly #sums: Float64Array;
  readonly #columns: number;

  constructor(k: number, columns: number) {
    this.sizes = new Int32Array(k);
    this.#sums = new Float64Array(k * columns);
    this.#columns = columns;
  }

  /** Gives the points their `next` labels, and returns how many changed. The label −1 is no group yet. */
  move({ rows, columns, data }: DenseMatrix, labels: Int32Array, next: Int32Array): number {
    const sums = this.#sums;
    const { sizes } = this;
    let changed = 0;
    for (let point = 0; point < rows; point++) {
      const from = labels[point];
      const to = next[point];
      if (from === to) continue;
      for (let j = 0; j < columns; j++) {
        const coordinate = data[point * columns + j];
        if (from >= 0) sums[from * columns + j] -= coordinate;
        sums[to * columns + j] += coordinate;
      }
      if (from >= 0) sizes[from]--;
      sizes[to]++;
      labels[point] = to;
      changed++;
    }
    return changed;
  }

  /** Puts each centre at the mean of its group. An empty group's centre stays. */
  place(centres: Float64Array): void {
    for (let at = 0; at < centres.length; at++) {
      const size = this.sizes[Math.floor(at / this.#columns)];
      if (size > 0) centres[at] = this.#sums[at] / size;
    }
  }
}
