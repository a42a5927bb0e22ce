import type { FitResult } from '@spabm/fit';
import { degreeOf } from '@spabm/graph';

import { shorten } from '../format.js';
import { popularitiesOf } from '../model.js';
import { strengthsOf } from '../order.js';
import type { NodeGrouping } from './groupings.js';
import { column, percentOf, type Rows } from './rows.js';
import type { NodeTable } from './types.js';

export const MAX_ID_LENGTH = 300;

function toDigits(value: number, digits: number): number {
  if (!(value > 1e-300 && value < Infinity)) return 0;
  const scale = 10 ** Math.max(0, digits - 1 - Math.floor(Math.log10(value)));
  return Math.round(value * scale) / scale;
}

export function tabulateNodes(result: FitResult, rows: Rows, groupings: readonly NodeGrouping[]): NodeTable {
  const { k, ids, labels, confidence, hasEvidence, model, zeros } = result;
  const { adjacency, weights, arcs, modes } = model.graph;
  const { sending } = popularitiesOf(model);
  const strengths = strengthsOf(model.graph);
  const [observed, proven] = [new Int32Array(ids.length), new Int32Array(ids.length)];
  for (let at = 0; at < zeros.node.length; at++) {
    observed[zeros.node[at]]++;
    proven[zeros.node[at]] += zeros.structural[at];
  }
  return {
    nodes: ids.length,
    weighted: weights !== undefined,
    directed: arcs !== undefined,
    columns: {
      id: column(rows, (node) => shorten(ids[node], MAX_ID_LENGTH)),
      confidence: column(rows, (node) => (hasEvidence[node] ? percentOf(confidence[node]) : -1)),
      degree: column(rows, (node) => degreeOf(adjacency, node)),
      strength: strengths && column(rows, (node) => toDigits(strengths[node], 3)),
      popularity: column(rows, (node) => toDigits(sending[node * k + labels[node]], 2)),
      zeros: column(rows, (node) => observed[node]),
      proven: column(rows, (node) => proven[node]),
      mode: modes && column(rows, (node) => modes[node]),
    },
    groupings: groupings.map((grouping) => ({ ...grouping, labels: column(rows, (node) => grouping.labels[node]) })),
  };
}
