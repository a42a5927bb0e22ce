// One fit of a labelled network, by a recipe or by a peer, and its scores. It runs on a thread of the study.
import { findCommunities } from '@spabm/fit';
import { adjustedMutualInformation, adjustedRandIndex, clusteringError } from '@spabm/metrics';
import type { LoadedPlugins } from '@spabm/node';
import type { JobKind } from '@spabm/queue';
import type { Recipe } from '@spabm/queue/simulation';

import { loadNetwork, type Network, type NetworkFiles } from '../datasets.js';
import { writeGraphFile } from '../peers/graph-file.js';
import { runPeer, type Peer } from '../peers/peers.js';

/** Who fits. A peer takes only `choose` from the recipe, and is stopped after `limit` seconds. */
export interface Contender {
  readonly recipe: Recipe;
  readonly peer?: Peer & { readonly limit: number };
}

export interface FitData extends Contender {
  readonly files: NetworkFiles;
  readonly seed: number;
}

export interface Scored {
  readonly k: number;
  readonly accuracy: number;
  readonly ami: number;
  readonly ari: number;
  /** Wall time of the clustering alone, on one thread. */
  readonly seconds: number;
  readonly warnings?: readonly string[];
  readonly ignored?: readonly string[];
}

const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

/** Jobs come network by network, so a thread keeps the last. */
let last: { key: string; network: Network } | undefined;

/** Over the nodes that have a class. */
function score({ truth }: Network, labels: ArrayLike<number>): Omit<Scored, 'seconds'> {
  const [known, found] = [truth, Int32Array.from(labels)].map((all) => all.filter((_, node) => truth[node] >= 0));
  return {
    k: new Set(Array.from(labels)).size,
    accuracy: 1 - clusteringError(known, found),
    ami: adjustedMutualInformation(known, found),
    ari: adjustedRandIndex(known, found),
  };
}

async function fitOurs(network: Network, { recipe, seed }: FitData, plugins: LoadedPlugins): Promise<Scored> {
  const { choose, ...options } = recipe;
  const k = choose === 'any' ? undefined : (choose ?? network.k);
  const { labels, seconds, warnings, ignored } = await findCommunities(network.graph, { ...options, k, seed, plugins });
  return { ...score(network, labels), seconds: seconds.fit, warnings, ignored };
}

/** Null if it ran over the limit, which is worth remembering too. */
function fitPeer(network: Network, peer: Peer & { limit: number }, { recipe, seed }: FitData): Scored | null {
  const options = { k: recipe.choose ? 0 : network.k, seeds: [seed], limit: peer.limit, env: ONE_THREAD };
  const { outcome, clusterings } = runPeer(peer, writeGraphFile(network.hash, network.graph.adjacency), options);
  if (outcome === 'failed') throw new Error(`${peer.name} failed on ${network.name}`);
  return outcome === 'done' ? { ...score(network, clusterings[0].labels), seconds: clusterings[0].seconds } : null;
}

export const networkJob: JobKind = {
  name: 'network',
  async run(given, plugins) {
    const data = given as FitData;
    const key = JSON.stringify(data.files);
    if (last?.key !== key) last = { key, network: await loadNetwork(data.files, plugins.readers) };
    return data.peer ? fitPeer(last.network, data.peer, data) : fitOurs(last.network, data, plugins);
  },
};
