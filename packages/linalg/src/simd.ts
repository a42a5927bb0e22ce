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

const PAGE_BYTES = 65536;
const MAX_BYTES = 2 ** 31;

let compiled: WebAssembly.Module | undefined;

/** The kernels on a fresh memory of this size; nothing if there is no WebAssembly SIMD or no room. */
export function openSimd(bytes: number): Simd | undefined {
  if (typeof WebAssembly === 'undefined' || bytes > MAX_BYTES) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { ...exports, buffer: memory.buffer } as unknown as Simd;
  } catch {
    // An engine without SIMD, a page's security policy or a lack of address space: the plain kernels serve.
    return undefined;
  }
}
