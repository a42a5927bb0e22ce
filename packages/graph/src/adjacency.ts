import { transpose, type SparseMatrix } from '@spabm/linalg';

/**
 * The adjacency matrix of the edges (ends[0], ends[1]), (ends[2], ends[3]), … on the nodes 0 to nodes − 1.
 * Direction, repeats and self-loops are dropped. Time follows nodes + edges.
 */
export function adjacencyFromPairs(nodes: number, ends: Int32Array): SparseMatrix {
  const offsets = new Int32Array(nodes + 1);
  for (let at = 0; at < ends.length; at++) offsets[ends[at] + 1]++;
  for (let node = 0; node < nodes; node++) offsets[node + 1] += offsets[node];
  const next = offsets.slice(0, nodes);
  const indices = new Int32Array(ends.length);
  for (let at = 0; at < ends.length; at++) indices[next[ends[at]]++] = ends[at ^ 1];

  // The matrix is symmetric, so transposing it only sorts its rows.
  const sorted = transpose({ rows: nodes, columns: nodes, offsets, indices });
  let kept = 0;
  for (let node = 0; node < nodes; node++) {
    let previous = -1;
    for (let at = sorted.offsets[node]; at < sorted.offsets[node + 1]; at++) {
      const neighbour = sorted.indices[at];
      if (neighbour !== previous && neighbour !== node) indices[kept++] = neighbour;
      previous = neighbour;
    }
    offsets[node + 1] = kept;
  }
  return { rows: nodes, columns: nodes, offsets, indices: kept === indices.length ? indices : indices.slice(0, kept) };
}
