// The moment estimate: a node's links into a community, over the square root of its own community's links there.
import { sumByCommunity } from '@spabm/core';
import { countLinks } from '@spabm/graph';

function estimate(graph, { k, labels }, { support } = {}) {
  const links = countLinks(graph.adjacency, { k, labels });
  const totals = sumByCommunity(links, { k, labels });
  const popularity = Float64Array.from(links, (count, at) => {
    const total = totals[labels[Math.floor(at / k)] * k + (at % k)];
    return count === 0 || support?.[at] === 0 ? 0 : count / Math.sqrt(total);
  });
  return { k, labels, popularity, converged: true };
}

export const estimators = [{ name: 'moments', estimate }];
