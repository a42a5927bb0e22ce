// One fit of a labelled network, by a recipe or by a peer, and its scores. It runs on a thread of the study.
import { adjustedMutualInformation, adjustedRandIndex, clusteringError } from '@spabm/metrics';
import type { LoadedPlugins } from '@spabm/node';
import type { JobKind } from '@spabm/queue';
import type { Recipe } from '@spabm/queue/simulation';

import { importFit } from '../checkout.js';
import { loadNetwork, type Network, type NetworkFiles } from '../datasets.js';
import { writeGraphFile } from '../peers/graph-file.js';
import { runPeer, type Peer } from '../peers/peers.js';

/** Who fits. A peer takes only `choose` from the recipe, and is stopped after `limit` seconds. */
export interface Contender {
  readonly recipe: Recipe;
  readonly peer?: Peer & { readonly limit: number };
  /** The checkout whose code fits, if it is not this one. */
  readonly checkout?: string;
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
  /** The AMI of the best of the levels that the fit offers. */
  readonly levelAmi: number;
  /** Of the clustering alone, on one thread: our wall time, or a peer's processor time. */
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
  const ami = adjustedMutualInformation(known, found);
  return {
    k: new Set(found).size,
    accuracy: 1 - clusteringError(known, found),
    ami,
    levelAmi: ami,
    ari: adjustedRandIndex(known, found),
  };
}

async function fitOurs(network: Network, { recipe, seed, checkout }: FitData, plugins: LoadedPlugins): Promise<Scored> {
  const { choose, ...options } = recipe;
  const k = choose === 'any' ? undefined : (choose ?? network.k);
  const { findCommunities } = await importFit(checkout);
  const {
    labels,
    levels = [],
    seconds,
    warnings,
    ignored,
  } = await findCommunities(network.graph, { ...options, k, seed, plugins });
  const scores = score(network, labels);
  const levelAmi = Math.max(scores.ami, ...levels.map((level) => score(network, level.labels).ami));
  return { ...scores, levelAmi, seconds: seconds.fit, warnings, ignored };
}

function fitPeer(network: Network, peer: Peer & { limit: number }, { recipe, seed }: FitData): Scored {
  const options = { k: recipe.choose ? 0 : network.k, seed, limit: peer.limit, env: ONE_THREAD };
  const { outcome, clustering } = runPeer(peer, writeGraphFile(network.hash, network.graph), options);
  if (!clustering) throw new Error(`${peer.name} on ${network.name}: ${outcome}`);
  return { ...score(network, clustering.labels), seconds: clustering.cpuSeconds };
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
