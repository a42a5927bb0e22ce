export { choicesOf } from './choices.js';
export { formatNames } from './detect.js';
export { readGraph } from './read-graph.js';
export { readNodeList, readNodeTable, readNodeValues, readPairs } from './read-tables.js';
export type * from './types.js';
export { writeGexf } from './write/gexf.js';
export { writeGraphml } from './write/graphml.js';
export { csvCell, writeCsv, writeEdgeList } from './write/tables.js';
