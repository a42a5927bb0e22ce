// AssemblyScript: the entry point of the WebAssembly module. src/simd.ts has the types of these functions.
export * from './dense';
export * from './nearest';
export * from './panels';
