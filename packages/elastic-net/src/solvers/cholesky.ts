/** A pivot below this share of its diagonal entry means that the new row depends on the others. */
const SINGULAR = 1e-11;

function rowStart(row: number): number {
  return (row * (row + 1)) / 2;
}

/** The factor L of a positive definite matrix L Lᵀ that gains and loses a row and column at a time. */
export class Cholesky {
  size = 0;
  /** The lower triangle, row by row. */
  #factor = new Float64Array(1024);

  /** Adds a last row, given up to its diagonal. Returns false, and adds nothing, if that would be singular. */
  append(row: Float64Array): boolean {
    const { size } = this;
    if (rowStart(size + 1) > this.#factor.length) {
      const larger = new Float64Array(2 * rowStart(size + 1));
      larger.set(this.#factor);
      this.#factor = larger;
    }
    const added = this.#factor.subarray(rowStart(size), rowStart(size + 1));
    added.set(row.subarray(0, size));
    this.#solveLower(added);
    let pivot = row[size];
    for (let column = 0; column < size; column++) pivot -= added[column] ** 2;
    if (!(pivot > SINGULAR * row[size])) return false;
    added[size] = Math.sqrt(pivot);
    this.size++;
    return true;
  }

  /** Drops a row and its column. Givens rotations make the rows below it triangular again. */
  remove(dropped: number): void {
    const factor = this.#factor;
    for (let column = dropped; column + 1 < this.size; column++) {
      const corner = rowStart(column + 1) + column;
      const length = Math.hypot(factor[corner], factor[corner + 1]);
      const cosine = factor[corner] / length;
      const sine = factor[corner + 1] / length;
      for (let row = column + 1; row < this.size; row++) {
        const at = rowStart(row) + column;
        const left = factor[at];
        factor[at] = cosine * left + sine * factor[at + 1];
        factor[at + 1] = cosine * factor[at + 1] - sine * left;
      }
    }
    for (let row = dropped + 1; row < this.size; row++) {
      factor.copyWithin(rowStart(row - 1), rowStart(row), rowStart(row) + row);
    }
    this.size--;
  }

  /** Overwrites the first `size` entries of `vector` with (L Lᵀ)⁻¹ times them. */
  solve(vector: Float64Array): void {
    const factor = this.#factor;
    this.#solveLower(vector);
    for (let row = this.size - 1; row >= 0; row--) {
      const start = rowStart(row) | 0;
      const solved = (vector[row] /= factor[start + row]);
      for (let column = 0; column < row; column++) vector[column] -= factor[start + column] * solved;
    }
  }

  #solveLower(vector: Float64Array): void {
    const factor = this.#factor;
    for (let row = 0, start = 0; row < this.size; start += ++row) {
      let sum = vector[row];
      for (let column = 0; column < row; column++) sum -= factor[start + column] * vector[column];
      vector[row] = sum / factor[start + row];
    }
  }
}
