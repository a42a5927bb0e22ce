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
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  const communities = louvain(graph, { rng: createRandom(Number(seed)).uniform });
  const { user, system } = process.cpuUsage(cpu);
  const times = { seconds: (performance.now() - wall) / 1000, cpuSeconds: (user + system) / 1e6 };
  console.log(JSON.stringify({ ...times, labels: Object.values(communities) }));
}
