import { KERNEL_BASE64 } from './generated/kernel.js';

const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;
/** Beyond this an address no longer fits a signed 32-bit integer. */
const MAX_BYTES = 2 ** 31;

let compiled: Promise<WebAssembly.Module | undefined> | undefined;

async function compile(): Promise<WebAssembly.Module | undefined> {
  try {
    return await WebAssembly.compile(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
  } catch {
    // There is no WebAssembly here, or no SIMD, or a content security policy forbids it.
    return undefined;
  }
}

function allocate(bytes: number): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  } catch {
    // Even a small memory reserves gigabytes of addresses, which a cluster's `ulimit -v` may not allow.
    return undefined;
  }
}

interface Kernel<Region extends string> {
  readonly exports: unknown;
  /** Where each region starts, in bytes: never 0, and always on a cache line. */
  readonly at: Readonly<Record<Region, number>>;
  floats(region: Region): Float32Array;
  integers(region: Region): Int32Array;
}

/**
 * An instance of assembly/kernel.ts with its own zeroed memory, holding regions of so many 4-byte words.
 * Undefined where the kernel cannot run or the regions do not fit.
 */
export async function loadKernel<Region extends string>(
  words: Record<Region, number>,
): Promise<Kernel<Region> | undefined> {
  const at = { ...words };
  let bytes = CACHE_LINE;
  for (const region of Object.keys(words) as Region[]) {
    at[region] = bytes;
    bytes += Math.ceil((4 * words[region]) / CACHE_LINE) * CACHE_LINE;
  }
  const module = await (compiled ??= compile());
  const memory = module && bytes < MAX_BYTES ? allocate(bytes) : undefined;
  if (!module || !memory) return undefined;
  const instance = await WebAssembly.instantiate(module, { env: { memory } });
  return {
    exports: instance.exports,
    at,
    floats: (region) => new Float32Array(memory.buffer, at[region], words[region]),
    integers: (region) => new Int32Array(memory.buffer, at[region], words[region]),
  };
}
