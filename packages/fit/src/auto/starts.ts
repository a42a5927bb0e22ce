// The partitions that the search starts from.
import type { Partition, SparseMatrix } from '@spabm/core';
import { subgraph, unfoldGraph } from '@spabm/graph';
import { createRandom, deriveSeed, shuffle } from '@spabm/linalg';
import { cutEmbedding, diffusionCut, embed, lloydPartitioner } from '@spabm/spectral';
import type { CutOptions, Embedding, EmbedOptions } from '@spabm/spectral';

import { warnIfShort } from '../clusterers/spectral.js';
import { weightedAdjacency } from '../weights.js';
import { MODEL, SPECTRAL } from './constants.js';
import { followKnown, spreadLabels } from './guided.js';
import type { Job } from './job.js';
import { balanceModes, labelsFor } from './modes.js';
import { countOutliers } from './noise-edge.js';

export interface Start extends Partition {
  /** What it is, in words for the user. */
  readonly source: string;
}

/** An embedding of the network itself. */
export interface Spectrum extends Embedding {
  /** How many of its eigenvalues, or singular values, stand above those of noise. */
  countOutliers(): number;
}

/** At least `k` eigenvectors, or all that there are. */
async function embedMatrix(
  { context }: Job,
  matrix: SparseMatrix,
  k: number,
  options: EmbedOptions,
): Promise<Embedding> {
  const { eigenSolver, seed, signal, executor, onProgress } = context;
  const { first, step } = SPECTRAL.counts;
  const count = Math.min(matrix.rows, first + step * Math.max(0, Math.ceil((k - first) / step)));
  onProgress?.({ stage: 'eigenvectors', done: 0, total: 1 });
  const embedding = await embed(matrix, count, { ...options, ...{ eigenSolver, seed, signal, executor } });
  warnIfShort(embedding, context);
  return embedding;
}

/** Each node's sending and receiving coordinates side by side, from an embedding of its two copies. */
function joinCopies({ values, vectors, scale, ...rest }: Embedding): Embedding {
  const [rows, columns] = [vectors.rows / 2, 2 * vectors.columns];
  const data = new Float64Array(rows * columns);
  for (let at = 0; at < data.length; at++) data[at] = vectors.data[(at % 2) * (data.length / 2) + (at >> 1)];
  return {
    ...rest,
    values: new Float64Array(columns).map((_, column) => values[column >> 1]),
    vectors: { rows, columns, data },
    scale: scale.slice(0, rows).map((sending, node) => Math.max(sending, scale[rows + node])),
  };
}

/** The regularised eigenvectors of the network, or with direction its singular vectors, for up to `k` communities. */
export async function embedNetwork(job: Job, k: number): Promise<Spectrum> {
  const { graph } = job;
  const options = { regularization: 1, tolerance: SPECTRAL.tolerance.network };
  const matrix = graph.arcs ? weightedAdjacency(unfoldGraph(graph)) : job.matrix;
  const embedding = await embedMatrix(job, matrix, labelsFor(job, k), options);
  const { values, scale } = embedding;
  return {
    ...(graph.arcs ? joinCopies(embedding) : embedding),
    countOutliers: () => countOutliers(matrix, { values, scale }, graph.modes),
  };
}

/** Whether an embedding of the network has the eigenvectors for `k` communities. */
export function serves(job: Job, { values }: Embedding, k: number): boolean {
  return values.length >= (job.graph.arcs ? 2 : 1) * labelsFor(job, k);
}

/** The eigenvectors of the paper's affinity, for up to `k` communities. */
async function embedAffinity(job: Job, k: number): Promise<Embedding> {
  const whole = await job.context.affinity({ approximate: true });
  const options = { regularization: SPECTRAL.affinityRegularization, tolerance: SPECTRAL.tolerance.affinity };
  return embedMatrix(job, job.nodes ? restrict(whole, job.nodes) : whole, k, options);
}

function restrict({ values, ...adjacency }: SparseMatrix, nodes: Int32Array): SparseMatrix {
  const kept = new Set(nodes);
  const ids = new Array<string>(adjacency.rows).fill('');
  const graph = { ids, adjacency, edges: adjacency.indices.length / 2, weights: values && Float64Array.from(values) };
  const part = subgraph(graph, { node: (node) => kept.has(node) });
  return { ...part.adjacency, values: part.weights };
}

function cutOptions({ graph, context }: Job): CutOptions {
  const { partitioner = lloydPartitioner, seed, signal, executor } = context;
  return { ...{ partitioner, seed, signal, executor }, neighbours: graph.adjacency };
}

/** Makes a partition agree with the known labels, and gives each mode its number of communities. */
export function conform(job: Job, partition: Partition, rowK: number): Partition {
  return balanceModes(job, job.known ? followKnown(job.matrix, partition, job.known) : partition, rowK);
}

/** k-means on up to 2k eigenvectors, each weighted by its eigenvalue. */
export async function weightedCut(job: Job, embedding: Embedding, k: number): Promise<Partition> {
  return { k, labels: await diffusionCut([embedding], k, cutOptions(job)) };
}

async function plainCut(job: Job, embedding: Embedding, k: number): Promise<Partition> {
  return { k, labels: await cutEmbedding(embedding, k, { ...cutOptions(job), scaling: job.context.scaling }) };
}

/**
 * With direction each singular value has two columns, which the weighted cut takes. The first two tell only how much a
 * node sends and receives, and would drown faint communities, so they count for less than the next.
 */
function directedCut(job: Job, embedding: Embedding, k: number): Promise<Partition> {
  const values = embedding.values.slice().fill(SPECTRAL.firstPair * embedding.values[2], 0, 2);
  return weightedCut(job, { ...embedding, values }, k);
}

export async function spectralStart(job: Job, embedding: Embedding, k: number): Promise<Start> {
  const partition = await (job.graph.arcs ? directedCut : plainCut)(job, embedding, labelsFor(job, k));
  return { ...conform(job, partition, k), source: 'regularised spectral clustering' };
}

/** The known labels spread over the network, if they name all k communities. */
export function givenStarts(job: Job, k: number): Start[] {
  const { known, matrix, columnK } = job;
  if (known?.names.length !== k || columnK) return [];
  return [{ ...balanceModes(job, spreadLabels(matrix, known), k), source: 'the given labels' }];
}

/**
 * Starts for communities that hardly keep their links inside. The paper's cut finds those, but it sees neither weights
 * nor direction, and spends its communities on the two modes. Such networks start from random labels.
 */
export async function otherStarts(job: Job, rowK: number): Promise<Start[]> {
  const { graph, matrix, wantsAffinity, context } = job;
  const k = labelsFor(job, rowK);
  if (wantsAffinity || !(graph.modes || graph.arcs || matrix.values)) {
    const cut = await plainCut(job, await embedAffinity(job, k), k);
    return [{ ...conform(job, cut, rowK), source: "the normalized cut of the paper's affinity" }];
  }
  const random = createRandom(deriveSeed(context.seed, k));
  return Array.from({ length: MODEL.randomStarts }, () => {
    const labels = shuffle(
      new Int32Array(matrix.rows).map((_, node) => node % k),
      random,
    );
    return { ...conform(job, { k, labels }, rowK), source: 'random labels' };
  });
}
