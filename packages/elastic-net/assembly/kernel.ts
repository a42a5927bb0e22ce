// AssemblyScript: the entry point of the WebAssembly module.
export { bind, measure, proximalStep, subtractWeights, sweep } from './panel';
export { bindShortlist, solveShortlist } from './shortlist';
