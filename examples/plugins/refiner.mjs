// Moves each node, once, to the community that holds most of its neighbours.
import { communitySizes } from '@spabm/core';
import { countLinks } from '@spabm/graph';

async function refine(graph, start, { fixed } = {}) {
  const [{ k }, links, sizes] = [start, countLinks(graph.adjacency, start), communitySizes(start)];
  const labels = start.labels.map((own, node) => {
    const votes = links.subarray(node * k, (node + 1) * k);
    const best = votes.reduce((top, count, label) => (count > votes[top] ? label : top), own);
    if (fixed?.[node] || best === own || sizes[own] === 1) return own;
    sizes[own]--;
    return best;
  });
  return { k, labels, converged: true };
}

export const refiners = [{ name: 'majority', refine }];
