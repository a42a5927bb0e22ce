import { fit, graphFromEdges, type FitOptions, type FitResult } from '@spabm/fit';

// Two cliques, of the even and of the odd nodes, joined by one edge.
const edges: [number, number][] = [[0, 1]];
for (let i = 0; i < 20; i++) for (let j = i + 2; j < 20; j += 2) edges.push([i, j]);

const options: FitOptions = { k: 2, seed: 1 };
const result: FitResult = await fit(graphFromEdges(edges), options);

// @ts-expect-error This would compile if the types had got lost on the way.
export const wrong: FitOptions = { k: 'two' };

console.log(JSON.stringify({ labels: Array.from(result.labels) }));
