const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;
/** Beyond this an address no longer fits a signed 32-bit integer. */
const MAX_BYTES = 2 ** 31;
/** All that one memory holds. */
const MAX_PAGES = 65_536;

/** The import section of a module that imports only its memory: as compiled, and with that memory shared. */
const OWN_IMPORT = '\x02\x0f\x01\x03env\x06memory\x02\x00\x00';
const SHARED_IMPORT = '\x02\x12\x01\x03env\x06memory\x02\x03\x00\x80\x80\x04';

/** An instance of a WebAssembly module with its own zeroed memory, divided into named regions. */
export interface Kernel<Exports, Region extends string> {
  readonly exports: Exports;
  readonly memory: KernelMemory;
  readonly buffer: ArrayBuffer;
  /** Where each region starts, in bytes: never 0, and always on a cache line. */
  readonly at: Readonly<Record<Region, number>>;
  floats(region: Region): Float32Array;
  integers(region: Region): Int32Array;
}

/** A `WebAssembly.Memory`. A shared one reaches other threads through a task's `shared` without a copy. */
export interface KernelMemory {
  readonly buffer: ArrayBufferLike;
}

export interface KernelOptions {
  /** Other threads will work on the memory. */
  shared?: boolean;
  /** Allows 4 GB instead of 2, for a caller that never treats an address as a signed integer. */
  unsigned?: boolean;
}

export interface KernelLoader<Exports> {
  /**
   * Instantiates the module on regions of so many 4-byte words. Returns nothing where the module cannot run or the
   * regions do not fit, and the caller then uses plain JavaScript.
   */
  <Region extends string>(words: Record<Region, number>, options?: KernelOptions): Kernel<Exports, Region> | undefined;
  /** The module's functions on the memory of a kernel, which may come from another thread. */
  attach(memory: KernelMemory): Exports;
}

function compile(binary: string): WebAssembly.Module {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/** The loader of a module that is given in base 64. It compiles at its first use. */
export function kernelLoader<Exports>(base64: string): KernelLoader<Exports> {
  const modules: { own?: WebAssembly.Module; shared?: WebAssembly.Module } = {};
  const instances = new WeakMap<KernelMemory, Exports>();

  const attach = (memory: KernelMemory): Exports => {
    const known = instances.get(memory);
    if (known) return known;
    const isShared = typeof SharedArrayBuffer === 'function' && memory.buffer instanceof SharedArrayBuffer;
    const module = isShared
      ? (modules.shared ??= compile(atob(base64).replace(OWN_IMPORT, SHARED_IMPORT)))
      : (modules.own ??= compile(atob(base64)));
    const exports = new WebAssembly.Instance(module, { env: { memory: memory as WebAssembly.Memory } }).exports;
    instances.set(memory, exports as Exports);
    return exports as Exports;
  };

  const load = <Region extends string>(
    words: Record<Region, number>,
    options: KernelOptions = {},
  ): Kernel<Exports, Region> | undefined => {
    const at = { ...words };
    let bytes = CACHE_LINE;
    for (const region in words) {
      at[region] = bytes;
      bytes += Math.ceil((4 * words[region]) / CACHE_LINE) * CACHE_LINE;
    }
    if (bytes >= (options.unsigned ? MAX_PAGES * PAGE_BYTES : MAX_BYTES)) return undefined;
    const initial = Math.ceil(bytes / PAGE_BYTES);
    try {
      const memory = new WebAssembly.Memory(
        options.shared ? { initial, maximum: MAX_PAGES, shared: true } : { initial },
      );
      const { buffer } = memory;
      return {
        exports: attach(memory),
        memory,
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
  return Object.assign(load, { attach });
}
