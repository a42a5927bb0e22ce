// Packs the node table into a given number of bytes, leaving rows out if it must.
import type { FitResult } from '@spabm/fit';
import { degreeOf } from '@spabm/graph';
import { gzipSync } from 'fflate';

import { shorten, toBase64 } from '../format.js';
import type { Layout } from '../layout.js';
import { allNodes, nodesByDegree, sortByKey } from '../order.js';
import type { NodeColumns } from './node-columns.js';

const MAX_ROWS = 200_000;
/** What the ids may come to before compression, which bounds the time and the memory that they take. */
const MAX_ID_CHARACTERS = 16_000_000;
export const MAX_ID_LENGTH = 300;
const MAX_ZEROS_NAMED = 5;
/** Compression is not quite proportional to the rows, so a new try aims a little low. */
const RETRY_MARGIN = 0.97;

export interface NodeData {
  /** `NodeColumns`, as base64 of gzipped JSON. */
  readonly encoded: string;
  readonly rows: number;
  readonly idsShortened: boolean;
}

function percentOf(confidence: number): number {
  // 0.29 · 100 is just under 29.
  return Math.floor(confidence * 100 + 1e-9);
}

/** Every node, the ones most worth a row first: the best-connected and the least certain, in turn. */
function rankByInterest({ model, confidence, hasEvidence }: FitResult): Int32Array {
  const byDegree = nodesByDegree(model.graph);
  const byDoubt = sortByKey(byDegree, 102, (node) => (hasEvidence[node] ? percentOf(confidence[node]) : 101));
  const ranked = new Int32Array(byDegree.length);
  const taken = new Uint8Array(byDegree.length);
  let count = 0;
  const take = (node: number): void => {
    if (!taken[node]) ranked[count++] = node;
    taken[node] = 1;
  };
  for (let rank = 0; rank < ranked.length; rank++) {
    take(byDegree[rank]);
    take(byDoubt[rank]);
  }
  return ranked;
}

function listZeros({ zeros, ids }: FitResult, nodes: readonly number[]): Pick<NodeColumns, 'zeros' | 'zerosTowards'> {
  const rowOf = new Int32Array(ids.length).fill(-1);
  nodes.forEach((node, row) => (rowOf[node] = row));
  const counts = nodes.map(() => 0);
  const towards = nodes.map((): number[] => []);
  for (let at = 0; at < zeros.node.length; at++) {
    const row = rowOf[zeros.node[at]];
    if (zeros.structural[at] && row >= 0 && counts[row]++ < MAX_ZEROS_NAMED) towards[row].push(zeros.community[at]);
  }
  return { zeros: counts, zerosTowards: towards };
}

function collectColumns(result: FitResult, nodes: readonly number[], names: readonly string[]): NodeColumns {
  const { k, ids, labels, confidence, hasEvidence, model } = result;
  return {
    id: nodes.map((node) => shorten(ids[node], MAX_ID_LENGTH)),
    community: nodes.map((node) => labels[node]),
    confidence: nodes.map((node) => (hasEvidence[node] ? percentOf(confidence[node]) : -1)),
    degree: nodes.map((node) => degreeOf(model.graph.adjacency, node)),
    popularity: nodes.map((node) => Number(model.popularity[node * k + labels[node]].toPrecision(2))),
    ...listZeros(result, nodes),
    names,
  };
}

function compress(columns: NodeColumns): string {
  return toBase64(gzipSync(new TextEncoder().encode(JSON.stringify(columns)), { level: 4, mtime: 0 }));
}

export function packNodes(result: FitResult, { names }: Layout, maxBytes: number): NodeData {
  const { ids } = result;
  const characters = ids.reduce((sum, id) => sum + Math.min(id.length, MAX_ID_LENGTH), 1);
  let rows = Math.min(ids.length, MAX_ROWS, Math.floor((ids.length * MAX_ID_CHARACTERS) / characters));
  let ranked: Int32Array | undefined;
  // Each turn keeps fewer rows, so it ends at none at the latest.
  for (;;) {
    // The graph's order sorts the ids, which compresses best and spares the page a sort.
    const kept = rows === ids.length ? allNodes(rows) : (ranked ??= rankByInterest(result)).slice(0, rows).sort();
    const encoded = compress(collectColumns(result, Array.from(kept), names));
    if (encoded.length <= maxBytes || rows === 0) {
      return { encoded, rows, idsShortened: kept.some((node) => ids[node].length > MAX_ID_LENGTH) };
    }
    rows = Math.floor((rows * RETRY_MARGIN * Math.max(0, maxBytes)) / encoded.length);
  }
}
