import { kernelLoader } from '@spabm/core';

import { KERNEL_BASE64 } from './generated/kernel.js';

/** The functions of assembly/kernel.ts, with the memory that their addresses refer to. */
export interface Simd {
  readonly buffer: ArrayBuffer;
  multiplyPanel(rows: number, offsets: number, indices: number, values: number, x: number, y: number): void;
  multiplyVector: Simd['multiplyPanel'];
  addProduct(
    rows: number,
    inner: number,
    width: number,
    a: number,
    rowStep: number,
    innerStep: number,
    b: number,
    c: number,
  ): void;
  relaxTiles(
    tiles: number,
    dimensions: number,
    points: number,
    centre: number,
    label: number,
    nearest: number,
    labels: number,
  ): void;
}

const loadKernel = kernelLoader<Omit<Simd, 'buffer'>>(KERNEL_BASE64);

/** The kernels on a fresh memory of this size; nothing if there is no WebAssembly SIMD or no room. */
export function openSimd(bytes: number): Simd | undefined {
  const kernel = loadKernel({ all: Math.ceil(bytes / 4) });
  return kernel && { ...kernel.exports, buffer: kernel.buffer };
}
