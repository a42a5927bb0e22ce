import type { Band as Rows, KernelMemory, SyncTask, Task } from '@spabm/core';

import { loadKernel, type PanelFunction } from '../simd.js';
import { PANEL, readPanel, type Columns } from '../sparse-panels.js';

/** The rows from `first` up to `end`, and the address of the scratch space that is theirs. */
export type Band = readonly [first: number, end: number, scratch: number];

/** A function of the kernel, with the arguments that follow a band's. */
export type Call = readonly [name: PanelFunction, ...rest: number[]];

/** Makes the calls, in order, on one band of rows after another. All that they give stays in the memory. */
export const bandTask: Task<{ memory: KernelMemory; calls: readonly Call[] }, Band, void> = {
  name: 'linalg/band',
  module: import.meta.url,
  prepare({ memory, calls }) {
    const simd = loadKernel.attach(memory);
    return (band) => {
      for (const [name, ...rest] of calls) simd[name](...band, ...rest);
    };
  },
};

/** Copies the first columns of a panel out. */
export const readTask: SyncTask<{ panel: Float32Array; units: Float32Array; columns: Columns }, Rows, void> = {
  name: 'linalg/read',
  module: import.meta.url,
  prepare:
    ({ panel, units, columns }) =>
    ([first, end]) => {
      const data = columns.data.subarray(first * columns.width);
      readPanel(panel.subarray(first * PANEL), PANEL, units.subarray(first, end), { ...columns, data });
    },
};
