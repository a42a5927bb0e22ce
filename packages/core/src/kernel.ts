const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;
/** Beyond this an address no longer fits a signed 32-bit integer. */
const MAX_BYTES = 2 ** 31;

/** An instance of a WebAssembly module with its own zeroed memory, divided into named regions. */
export interface Kernel<Exports, Region extends string> {
  readonly exports: Exports;
  readonly buffer: ArrayBuffer;
  /** Where each region starts, in bytes: never 0, and always on a cache line. */
  readonly at: Readonly<Record<Region, number>>;
  floats(region: Region): Float32Array;
  integers(region: Region): Int32Array;
}

/**
 * Returns the function that instantiates a module, given in base 64, on regions of so many 4-byte words. That returns
 * nothing where the module cannot run or the regions do not fit, and the caller then uses plain JavaScript.
 */
export function kernelLoader<Exports>(
  base64: string,
): <Region extends string>(words: Record<Region, number>) => Kernel<Exports, Region> | undefined {
  let compiled: WebAssembly.Module | undefined;
  return (words) => {
    const at = { ...words };
    let bytes = CACHE_LINE;
    for (const region in words) {
      at[region] = bytes;
      bytes += Math.ceil((4 * words[region]) / CACHE_LINE) * CACHE_LINE;
    }
    if (bytes >= MAX_BYTES) return undefined;
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
      const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
      const { buffer } = memory;
      return {
        exports: new WebAssembly.Instance(compiled, { env: { memory } }).exports as Exports,
        buffer,
        at,
        floats: (region) => new Float32Array(buffer, at[region], words[region]),
        integers: (region) => new Int32Array(buffer, at[region], words[region]),
      };
    } catch {
      // There is no WebAssembly or no SIMD, a content security policy forbids it, or `ulimit -v` does not allow the
      // gigabytes of addresses that even a small memory reserves.
      return undefined;
    }
  };
}
