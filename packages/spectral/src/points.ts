// Points that are made when they are asked for, so that a cut of a large network holds no table of them all.
import type { DenseMatrix } from '@spabm/core';

export interface Coordinates {
  readonly columns: number;
  /** Overwrites the first rows of `points` with the points of these nodes. */
  write(nodes: Int32Array, points: Float64Array): void;
}

export function pointsOf({ columns, write }: Coordinates, nodes: Int32Array): DenseMatrix {
  const data = new Float64Array(nodes.length * columns);
  write(nodes, data);
  return { rows: nodes.length, columns, data };
}

/** Node i has row i. */
export function rowsOf({ columns, data }: DenseMatrix): Coordinates {
  const write: Coordinates['write'] = (nodes, points) => {
    for (let row = 0; row < nodes.length; row++) {
      for (let j = 0; j < columns; j++) points[row * columns + j] = data[nodes[row] * columns + j];
    }
  };
  return { columns, write };
}

export function allNodes(count: number): Int32Array {
  const nodes = new Int32Array(count);
  for (let node = 0; node < count; node++) nodes[node] = node;
  return nodes;
}
