import type { BlockModel } from '@spabm/core';

/** One column of Λ, by community and within each roughly descending. Its arrays are reused from column to column. */
export interface SortedColumn {
  /** Community l holds the places `starts[l]` up to `starts[l + 1]`. */
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  readonly values: Float64Array;
  /** The largest value from each place to the end of its community: under 1.25 times the value there. */
  readonly ceilings: Float64Array;
}

// A float32's exponent and first two fraction bits grade it, which makes the sort a counting sort.
const GRADES = 1024;
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

function gradeFromTop(value: number): number {
  float[0] = value;
  return GRADES - 1 - ((bits[0] >>> 21) & (GRADES - 1));
}

/** Where each key's run starts once `keys` are sorted. */
function runStarts(keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) starts[keys[at] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  return starts;
}

/** Returns the function that sorts a column, in time O(n). */
export function createColumnSorter({ k, labels, popularity }: BlockModel): (column: number) => SortedColumn {
  const n = labels.length;
  const starts = runStarts(labels, k);
  const [grades, byGrade, nodes] = [0, 1, 2].map(() => new Int32Array(n));
  const [values, ceilings] = [0, 1].map(() => new Float64Array(n));
  return (column) => {
    for (let node = 0; node < n; node++) grades[node] = gradeFromTop(popularity[node * k + column]);
    const nextOfGrade = runStarts(grades, GRADES);
    for (let node = 0; node < n; node++) byGrade[nextOfGrade[grades[node]]++] = node;
    const next = starts.slice();
    for (let at = 0; at < n; at++) {
      const node = byGrade[at];
      const place = next[labels[node]]++;
      nodes[place] = node;
      values[place] = popularity[node * k + column];
    }
    for (let community = 0; community < k; community++) {
      let ceiling = 0;
      for (let place = starts[community + 1] - 1; place >= starts[community]; place--) {
        ceilings[place] = ceiling = Math.max(ceiling, values[place]);
      }
    }
    return { starts, nodes, values, ceilings };
  };
}
