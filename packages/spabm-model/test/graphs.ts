import type { BlockModel, Partition } from '@spabm/core';
import { adjacencyFromPairs, type Graph } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import fc from 'fast-check';

export interface Labelled {
  graph: Graph;
  partition: Partition;
}

export const range = (count: number) => Array.from({ length: count }, (_, at) => at);

export function graphWhere(nodes: number, linked: (i: number, j: number) => boolean): Graph {
  const ends: number[] = [];
  for (let i = 0; i < nodes; i++) for (let j = i + 1; j < nodes; j++) if (linked(i, j)) ends.push(i, j);
  const adjacency = adjacencyFromPairs(nodes, Int32Array.from(ends));
  return { ids: range(nodes).map(String), adjacency, edges: ends.length / 2 };
}

export function partitionOf(labels: number[], k = Math.max(...labels) + 1): Partition {
  return { k, labels: Int32Array.from(labels) };
}

/** The paper's Figure 1 with node 3 misplaced (from 0, node 2): the block between the two is [[0,0,1],[1,1,1]]. */
export function misplacedExample(): Labelled {
  const edges = ['0,1', '0,2', '1,2', '3,4', '2,3', '0,4', '1,4', '2,4'];
  return { graph: graphWhere(5, (i, j) => edges.includes(`${i},${j}`)), partition: partitionOf([0, 0, 0, 1, 1]) };
}

export function randomLabelled(nodes: number, k: number, density: number, seed: number): Labelled {
  const random = createRandom(seed);
  const labels = range(nodes).map(() => random.integer(k));
  return { graph: graphWhere(nodes, () => random.uniform() < density), partition: partitionOf(labels, k) };
}

/** From no edges to all of them; communities may be empty. */
export function labelledGraphs(maxNodes: number, maxK: number) {
  const density = fc.constantFrom(0, 0.1, 0.2, 0.3, 0.5, 0.8, 1);
  return fc
    .tuple(fc.integer({ min: 1, max: maxNodes }), fc.integer({ min: 1, max: maxK }), density, fc.nat())
    .map(([nodes, k, share, seed]) => randomLabelled(nodes, Math.min(k, nodes), share, seed));
}

export function entry({ k, labels, popularity }: BlockModel, i: number, j: number) {
  return popularity[i * k + labels[j]] * popularity[j * k + labels[i]];
}

export function linked({ adjacency: { offsets, indices } }: Graph, i: number, j: number) {
  return indices.subarray(offsets[i], offsets[i + 1]).includes(j);
}

/** The oracle for σ²: the top eigenvalue of a dense BᵀB. */
export function topSquare(rows: number[], columns: number[], value: (i: number, j: number) => number) {
  if (rows.length === 0 || columns.length === 0) return 0;
  const block = new Matrix(rows.map((i) => columns.map((j) => value(i, j))));
  return Math.max(
    ...new EigenvalueDecomposition(block.transpose().mmul(block), { assumeSymmetric: true }).realEigenvalues,
  );
}

/** The oracle for Σ ‖M[k,l] − Π₁(Π_J M[k,l])‖²_F. */
export function denseResidual({ k, labels }: Partition, value: (i: number, j: number) => number, support?: Uint8Array) {
  const nodes = range(labels.length);
  const side = (own: number, other: number) => nodes.filter((i) => labels[i] === own && support?.[i * k + other] !== 0);
  let residual = 0;
  for (const i of nodes) for (const j of nodes) residual += value(i, j) ** 2;
  for (const a of range(k)) for (const b of range(k)) residual -= topSquare(side(a, b), side(b, a), value);
  return residual;
}
