// graphology's Louvain, with the arguments and output of cluster.py: EDGES NODES K SEED. It always chooses K.
import { existsSync, readFileSync } from 'node:fs';

import { createRandom } from '@spabm/linalg';
import Graph from 'graphology';
import louvain from 'graphology-communities-louvain';

const [path, nodes, , seed] = process.argv.slice(2);
const { weights, directed } = existsSync(`${path}.json`) ? JSON.parse(readFileSync(`${path}.json`, 'utf8')) : {};
const graph = new Graph({ type: directed ? 'directed' : 'undirected' });
for (let node = 0; node < Number(nodes); node++) graph.addNode(node);
for (const [at, line] of readFileSync(path, 'utf8').split('\n').entries()) {
  if (line !== '') graph.addEdge(...line.split('\t'), weights && { weight: weights[at] });
}

const [wall, cpu] = [performance.now(), process.cpuUsage()];
const communities = louvain(graph, { rng: createRandom(Number(seed)).uniform });
const { user, system } = process.cpuUsage(cpu);
const times = { seconds: (performance.now() - wall) / 1000, cpuSeconds: (user + system) / 1e6 };
console.log(JSON.stringify({ ...times, labels: Object.values(communities) }));
