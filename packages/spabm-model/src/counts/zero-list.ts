// The list of the observed zeros, node by node.
import type { Band, Bands, SyncTask } from '@spabm/core';

import type { Zeros } from '../types.js';
import type { EmptyBlocks } from './empty-blocks.js';
import { chanceOfLink, type Strays } from './link-chance.js';
import { findCells, type CellIndex } from './link-table.js';

export type ZeroList = Omit<Zeros, 'fdr' | 'emptyBlocks'>;

/** Where the zeros are. */
interface Layout {
  readonly index: CellIndex;
  /** With direction, each has two rows in the index. */
  readonly nodes: number;
  /** k × k: 1 for each unfolded community and those of other labels that it can link to. */
  readonly isOther: Uint8Array;
}

/** What is known of them. */
export interface Verdicts extends Layout {
  readonly labelOf: Int32Array;
  /** For each cell of zeros: its expected links, the rate of links in further data, and its q-value. */
  readonly means: Float32Array;
  readonly rates: Float32Array;
  readonly qValues: Float32Array;
  readonly empty: EmptyBlocks;
  readonly strays: Strays;
  readonly fdr: number;
}

function countBand({ index: { k, labels, links }, nodes, isOther }: Layout, [first, last]: Band): number {
  let count = 0;
  for (let node = first; node < last; node++) {
    for (let row = node; row < labels.length; row += nodes) {
      for (let other = 0; other < k; other++)
        count += isOther[labels[row] * k + other] & +(links[row * k + other] === 0);
    }
  }
  return count;
}

export const countZerosTask: SyncTask<Layout, Band, number> = {
  name: 'model/count-zeros',
  module: import.meta.url,
  prepare: (layout) => (band) => countBand(layout, band),
};

function listBand(verdicts: Verdicts, list: ZeroList, start: number, [first, last]: Band): void {
  const { index, nodes, isOther, labelOf, means, rates, qValues, empty, strays, fdr } = verdicts;
  const { k, labels, links } = index;
  const { node, community, receiving, expected, linkChance, qValue, structural } = list;
  const cells = new Int32Array(k);
  for (let i = first, next = start; i < last; i++) {
    for (let row = i; row < labels.length; row += nodes) {
      findCells(index, row, cells);
      for (let other = 0, block = labels[row] * k; other < k; other++, block++) {
        if (!isOther[block] || links[row * k + other] > 0) continue;
        const cell = cells[other];
        node[next] = i;
        community[next] = labelOf[other];
        if (receiving) receiving[next] = +(row >= nodes);
        expected[next] = cell < 0 ? empty.shares[row] * empty.typical[block] : means[cell];
        linkChance[next] = chanceOfLink(
          strays,
          row,
          other,
          cell < 0 ? empty.shares[row] * empty.posterior[block] : rates[cell],
        );
        qValue[next] = cell < 0 ? empty.qValues[block] : qValues[cell];
        structural[next] = +(qValue[next] <= fdr);
        next++;
      }
    }
  }
}

/** `starts` has the place of each band's first zero. */
export const listZerosTask: SyncTask<{ verdicts: Verdicts; list: ZeroList; starts: number[] }, Band, void> = {
  name: 'model/list-zeros',
  module: import.meta.url,
  prepare:
    ({ verdicts, list, starts }) =>
    (band) =>
      listBand(verdicts, list, starts[band[2]], band),
};

/** `bands` are over the nodes. */
export function makeZeroList(verdicts: Verdicts, bands: Bands): ZeroList {
  const { index, nodes, isOther } = verdicts;
  const { allocate } = bands;
  let count = 0;
  const starts = bands.map(countZerosTask, { index, nodes, isOther }).map((zeros) => (count += zeros) - zeros);
  const list = {
    node: allocate(Int32Array, count),
    community: allocate(Int32Array, count),
    ...(index.labels.length > nodes && { receiving: allocate(Uint8Array, count) }),
    expected: allocate(Float32Array, count),
    linkChance: allocate(Float32Array, count),
    qValue: allocate(Float32Array, count),
    structural: allocate(Uint8Array, count),
  };
  bands.map(listZerosTask, { verdicts, list, starts });
  return list;
}
