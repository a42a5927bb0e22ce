// The subspace for a sparse matrix. The blocks stay in WebAssembly memory from start to end, in single precision.
// The rows are divided into bands by the matrix alone, and sums over bands are taken in order, so the result is the
// same on any number of threads.
import { inBands, memoryFor, serialExecutor, sumTables, type DenseMatrix, type SparseMatrix } from '@spabm/core';

import { deriveSeed } from '../random.js';
import { openPanels, PANEL, readPanel, writePanel, type ScaledMatrix, type SparsePanels } from '../sparse-panels.js';
import type { EigenOptions } from '../types.js';
import { bandTask, readTask, type Band, type Call } from './band-task.js';
import type { Subspace } from './subspace.js';

/** Work is counted in entries of the matrix, and a row costs about as much as this many. */
const ROW_WORK = 8;
const BANDS = { work: 2 ** 16, most: 64 };
/** With fewer rows, or less work in all panels, a product is over before another thread has heard of it. */
const THREADED = { rows: 4096, work: 1e6 };
/** The rows that the kernel `gram` copies to its scratch space. */
const COPIED_ROWS = 64;

function workBefore({ offsets }: SparseMatrix, row: number): number {
  return offsets[row] + ROW_WORK * row;
}

/** The first row of each of some bands of about equal work, and then the number of rows. */
function bandStarts(matrix: SparseMatrix): number[] {
  const total = workBefore(matrix, matrix.rows);
  const count = Math.min(BANDS.most, Math.ceil(total / BANDS.work));
  const starts = [0];
  for (let band = 1, row = 0; band < count; band++) {
    while (workBefore(matrix, row) < (total * band) / count) row++;
    starts.push(row);
  }
  return [...starts, matrix.rows];
}

class PanelSubspace implements Subspace {
  readonly precision = 'single';
  readonly width: number;
  readonly #panels: SparsePanels;
  readonly #bands: readonly Band[];
  readonly #options: EigenOptions;
  /** The number of panels in a block, and the bytes from one to the next. */
  readonly #shape: readonly [number, number];
  #x: number;
  #y: number;

  constructor(panels: SparsePanels, width: number, bands: readonly Band[], options: EigenOptions) {
    this.width = width;
    this.#panels = panels;
    this.#bands = bands;
    this.#options = options;
    this.#shape = [width / PANEL, 4 * PANEL * panels.units.length];
    this.#x = panels.kernel.at.x;
    this.#y = panels.kernel.at.y;
  }

  async multiplyVector(x: Float64Array, y: Float64Array): Promise<void> {
    const { kernel, units, operator } = this.#panels;
    writePanel(kernel.floats('x'), 1, units, { data: x, width: 1, first: 0, count: 1 });
    await this.#run([['multiplyVector', ...operator, kernel.at.x, kernel.at.y]]);
    readPanel(kernel.floats('y'), 1, units, { data: y, width: 1, first: 0, count: 1 });
  }

  randomize(columns: readonly number[], seed: number): Promise<void> {
    const masks = new Int32Array(this.width / PANEL);
    for (const column of columns) masks[Math.floor(column / PANEL)] |= 1 << (column % PANEL);
    const { units } = this.#panels.kernel.at;
    return this.#run(this.#eachPanel((x, _, panel) => ['randomize', units, x, masks[panel], deriveSeed(seed, panel)]));
  }

  async recur(a: number, b: number, c: number): Promise<void> {
    await this.#run(this.#products(a, b, c));
    [this.#x, this.#y] = [this.#y, this.#x];
  }

  gram(): Promise<Float64Array> {
    return this.#symmetricProduct([], this.#x);
  }

  rotate(q: Float64Array): Promise<void> {
    const { kernel } = this.#panels;
    kernel.floats('small').set(q);
    return this.#run([['rotate', this.#x, kernel.at.small, ...this.#shape]]);
  }

  project(): Promise<Float64Array> {
    return this.#symmetricProduct(this.#products(1, 0, 0), this.#y);
  }

  async rotateBoth(q: Float64Array, values: Float64Array): Promise<Float64Array> {
    const { kernel } = this.#panels;
    const { small, units } = kernel.at;
    kernel.floats('small').set(q);
    kernel.floats('small').set(values, q.length);
    await this.#run([
      ['rotate', this.#x, small, ...this.#shape],
      ['rotate', this.#y, small, ...this.#shape],
      ['squaredGaps', units, this.#x, this.#y, small + 4 * q.length, ...this.#shape],
    ]);
    return this.#sumOfBands(this.width);
  }

  finish(columns: number): DenseMatrix {
    const { kernel, units } = this.#panels;
    const rows = units.length;
    const { executor = serialExecutor } = this.#options;
    const bands = inBands(rows, executor);
    const data = bands.allocate(Float64Array, rows * columns);
    for (let first = 0; first < columns; first += PANEL) {
      const panel = new Float32Array(kernel.buffer, this.#x + 4 * first * rows, PANEL * rows);
      bands.map(readTask, {
        panel,
        units,
        columns: { data, width: columns, first, count: Math.min(PANEL, columns - first) },
      });
    }
    return { rows, columns, data };
  }

  async #run(calls: readonly Call[]): Promise<void> {
    const { executor = serialExecutor, signal } = this.#options;
    await executor.map(bandTask, { memory: this.#panels.kernel.memory, calls }, this.#bands, { signal });
  }

  #eachPanel(call: (x: number, y: number, panel: number) => Call): Call[] {
    const [length, stride] = this.#shape;
    return Array.from({ length }, (_, panel) => call(this.#x + panel * stride, this.#y + panel * stride, panel));
  }

  /** The calls for Y ← a · A X + b · X + c · Y. */
  #products(a: number, b: number, c: number): Call[] {
    return this.#eachPanel((x, y) => ['recur', ...this.#panels.operator, x, y, a, b, c]);
  }

  /** Xᵀ times a block, which the calls before may fill. */
  async #symmetricProduct(before: readonly Call[], block: number): Promise<Float64Array> {
    const { width } = this;
    await this.#run([...before, ['gram', this.#panels.kernel.at.units, this.#x, block, ...this.#shape]]);
    const product = this.#sumOfBands(width * width);
    for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) product[j * width + i] = product[i * width + j];
    return product;
  }

  #sumOfBands(length: number): Float64Array {
    const parts = this.#bands.map(([, , scratch]) => new Float64Array(this.#panels.kernel.buffer, scratch, length));
    return sumTables([new Float64Array(length), ...parts]);
  }
}

/** `width` is a multiple of the panel's. Nothing if there is no WebAssembly SIMD or no room. */
export function panelSubspace(source: ScaledMatrix, width: number, options: EigenOptions): Subspace | undefined {
  const { matrix } = source;
  const { executor = serialExecutor, signal } = options;
  const isLarge = matrix.rows >= THREADED.rows && (workBefore(matrix, matrix.rows) * width) / PANEL >= THREADED.work;
  const shared = isLarge && memoryFor(executor).isShared;
  const starts = bandStarts(matrix);
  const scratch = 2 * width * (width + COPIED_ROWS);
  const panels = openPanels(source, width, { scratch: scratch * (starts.length - 1), shared });
  if (!panels) return undefined;
  const bands = starts.slice(1).map((end, at): Band => [starts[at], end, panels.kernel.at.scratch + 4 * scratch * at]);
  return new PanelSubspace(panels, width, bands, { executor: shared ? executor : serialExecutor, signal });
}
