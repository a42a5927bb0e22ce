// One simulated network, which may have weights, two modes or direction, fitted by the default method and scored.
import { findCommunities, fit, type Zeros } from '@spabm/fit';
import { matchCommunities } from '@spabm/metrics';
import type { JobKind } from '@spabm/queue';
import * as simulate from '@spabm/simulate';

import { mean, range } from '../statistics.js';
import { tallyBands, type Tally } from './calibration.js';

export interface SampleData {
  /** The paper's generator, or with only `n` and `degree`, a network with no communities. */
  readonly network: { n: number; degree?: number } & Partial<Record<'k' | 'sigma' | 'omega' | 'tail', number>>;
  readonly shape?: 'two-mode' | 'directed';
  /** Weights that are counts, as `sampleGraph` draws them. */
  readonly counts?: { counts: number; dispersion: number };
  /** Whether to fit it from the truth too, and as a plain graph. */
  readonly rivals?: boolean;
  readonly seed: number;
}

export interface SampleScores {
  readonly error: number;
  readonly errorFromTruth?: number;
  readonly plainError?: number;
  readonly right: Tally;
  /** The zeros that are called structural, and those of them that are not. */
  readonly called: number;
  readonly falselyCalled: number;
}

type Model = simulate.NetworkModel;
type Calls = Pick<Zeros, 'node' | 'community' | 'structural' | 'receiving'>;

function modelOf({ network: { n, degree, k, sigma = 1, omega = 1, tail }, shape, seed }: SampleData): Model {
  let model: Model;
  if (k !== undefined) model = simulate.paperModel({ n, k, sigma, omega, seed });
  else model = tail ? simulate.chungLuModel({ n, degree: 1, tail, seed }) : simulate.erdosRenyiModel({ n, degree: 1 });
  if (shape) model = (shape === 'two-mode' ? simulate.twoModeModel : simulate.directedModel)(model, { seed });
  return degree === undefined ? model : simulate.scaleToDegree(model, degree);
}

/** The true community that a label stands for. Each mode is matched by itself, so a plain fit need not pair them. */
function renaming(
  { labels: truth, modes }: Model,
  labels: Int32Array,
): (label: number, mode?: number) => number | undefined {
  const matches = (modes ? [0, 1] : [0]).map((mode) => {
    const inMode = (all: Int32Array): Int32Array => all.filter((_, node) => (modes?.[node] ?? 0) === mode);
    return matchCommunities(inMode(truth), inMode(labels));
  });
  return (label, mode = 0) => matches[mode].get(label);
}

/** 1 for each node in its true community. */
export function marks(truth: Model, labels: Int32Array): number[] {
  const rename = renaming(truth, labels);
  return Array.from(labels, (label, node) => Number(rename(label, truth.modes?.[node]) === truth.labels[node]));
}

export function scoreZeros(
  truth: Model,
  labels: Int32Array,
  zeros: Calls,
): Pick<SampleScores, 'called' | 'falselyCalled'> {
  const rename = renaming(truth, labels);
  const called = range(zeros.node.length).filter((at) => zeros.structural[at]);
  const wrong = called.filter((at) => {
    const node = zeros.node[at];
    const community = rename(zeros.community[at], truth.modes && 1 - truth.modes[node]);
    const { popularity } = (zeros.receiving?.[at] && truth.receiving) || truth;
    return community === undefined || popularity[node * truth.k + community] > 0;
  });
  return { called: called.length, falselyCalled: wrong.length };
}

/** Resolves to `SampleScores`, or for a network with no communities to the K that was chosen. */
export const sampleJob: JobKind = {
  name: 'sample',
  async run(given): Promise<SampleScores | number> {
    const data = given as SampleData;
    const { seed } = data;
    const truth = modelOf(data);
    const graph = simulate.sampleGraph(truth, { ...data.counts, seed });
    if (data.network.k === undefined) return (await findCommunities(graph, { seed })).k;

    const options = { k: truth.k, seed };
    const result = await fit(graph, options);
    const right = marks(truth, result.labels);
    const linked = range(right.length).filter((node) => result.hasEvidence[node]);
    const scores = {
      error: 1 - mean(right),
      right: tallyBands(linked, result.confidence, (node) => right[node]),
      ...scoreZeros(truth, result.labels, result.zeros),
    };
    if (!data.rivals) return scores;

    const { ids, adjacency, edges } = graph;
    const init = ids.map((id, node) => [id, truth.labels[node]] as const);
    const rivals = [
      await findCommunities(graph, { ...options, init }),
      await findCommunities({ ids, adjacency, edges }, options),
    ];
    const [errorFromTruth, plainError] = rivals.map(({ labels }) => 1 - mean(marks(truth, labels)));
    return { ...scores, errorFromTruth, plainError };
  },
};
