// graphology's Louvain, with the arguments and output of cluster.py: EDGES NODES K SEED... It always chooses K.
import { readFileSync } from 'node:fs';

import { createRandom } from '@spabm/linalg';
import Graph from 'graphology';
import louvain from 'graphology-communities-louvain';

const [path, nodes, , ...seeds] = process.argv.slice(2);
const graph = new Graph({ type: 'undirected' });
for (let node = 0; node < Number(nodes); node++) graph.addNode(node);
for (const line of readFileSync(path, 'utf8').split('\n')) if (line !== '') graph.addEdge(...line.split('\t'));

for (const seed of seeds) {
  const start = performance.now();
  const communities = louvain(graph, { rng: createRandom(Number(seed)).uniform });
  console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, labels: Object.values(communities) }));
}
