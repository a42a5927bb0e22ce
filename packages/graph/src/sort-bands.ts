// Sorts bands on several threads. Each band is sorted by itself, so their number cannot matter.
import type { Executor, Task } from '@spabm/core';

import { bandSorter, type Bands } from './bands.js';

/** An item is this many bands. */
const BANDS_AN_ITEM = 8;

/** The bands lie in shared memory, and an item is the number of the first of a few. */
export const sortBandsTask: Task<Bands, number, void> = {
  name: 'graph/sort-bands',
  module: import.meta.url,
  prepare(bands) {
    const sort = bandSorter(bands);
    return (first) => sort(first, first + BANDS_AN_ITEM);
  },
};

export async function sortSharedBands(bands: Bands, executor: Executor, signal?: AbortSignal): Promise<void> {
  const items = Array.from(
    { length: Math.ceil((bands.starts.length - 1) / BANDS_AN_ITEM) },
    (_, at) => at * BANDS_AN_ITEM,
  );
  await executor.map(sortBandsTask, bands, items, { signal });
}
