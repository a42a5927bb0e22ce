import { kernelLoader, type KernelLoader } from '@spabm/core';

import { KERNEL_BASE64 } from './generated/kernel.js';

/** A function of assembly/panels.ts, which works on some rows of a block of vectors. */
type OnRows = (first: number, end: number, scratch: number, ...rest: number[]) => void;

export type PanelFunction = 'recur' | 'multiplyVector' | 'randomize' | 'gram' | 'rotate' | 'squaredGaps';

/** The functions of assembly/kernel.ts. */
export interface Simd extends Record<PanelFunction, OnRows> {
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
    centres: number,
    count: number,
    label: number,
    nearest: number,
    labels: number,
    totals: number,
  ): void;
}

export const loadKernel: KernelLoader<Simd> = kernelLoader<Simd>(KERNEL_BASE64);

/** The kernels on a fresh memory of this size; nothing if there is no WebAssembly SIMD or no room. */
export function openSimd(bytes: number): (Simd & { readonly buffer: ArrayBuffer }) | undefined {
  const kernel = loadKernel({ all: Math.ceil(bytes / 4) });
  return kernel && { ...kernel.exports, buffer: kernel.buffer };
}
