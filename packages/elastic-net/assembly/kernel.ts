// AssemblyScript: the entry point of the WebAssembly module. The caller sets the exported globals by name.
export { addresses, l1, l2, offsets, weights } from './lanes';
export * from './panel';
export * from './shortlist';
