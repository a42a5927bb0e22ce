// The options, checked and resolved before any long work starts.
import { InputError, requireInteger, requireNumber, serialExecutor, type RunOptions } from '@spabm/core';
import type { ElasticNetSolver } from '@spabm/elastic-net';
import type { Graph } from '@spabm/graph';
import type { EigenSolver } from '@spabm/linalg';
import type { Penalty } from '@spabm/penalties';
import type { Refiner } from '@spabm/refine';
import { rankOneEstimator, shrunkEstimator, type Estimator } from '@spabm/spabm-model';
import type { Partitioner } from '@spabm/spectral';

import { autoClusterer } from './auto/auto.js';
import { readKnownLabels } from './known-labels.js';
import { lookUp } from './registry.js';
import type { Clusterer, ClusterRequest, Communities, FitOptions, KnownLabels } from './types.js';

/** With no `k`, a method that chooses K itself goes this far at most; for the others, every K up to theirs is tried. */
const DEFAULT_MAX_K = { own: 64, other: 10 };
/** A fit holds a few n × K tables of 8-byte numbers. */
const MAX_TABLE = 2e8;

/** A method may do without these options. */
const STEP_OPTIONS = ['solver', 'l1', 'l2', 'eigenSolver', 'scaling', 'partitioner', 'penalty'];
const OTHER_OPTIONS = [
  ...['k', 'columnK', 'method', 'seed', 'refiner', 'estimator', 'support', 'init', 'pin', 'fdr'],
  ...['plugins', 'executor', 'signal', 'onProgress'],
];

export type KRange = ClusterRequest['range'];

export interface Plan extends Pick<FitOptions, 'l1' | 'l2' | 'scaling' | 'support' | 'fdr'> {
  readonly seed: number;
  readonly run: RunOptions;
  readonly range: KRange;
  readonly columnK?: number;
  readonly clusterer: Clusterer;
  readonly solver?: ElasticNetSolver;
  readonly partitioner?: Partitioner;
  readonly eigenSolver?: EigenSolver;
  readonly penalty?: Penalty;
  readonly refiner?: Refiner;
  readonly estimator: Estimator;
  readonly known?: KnownLabels;
  /** The options that were given, and that no step has used so far. */
  readonly unused: Set<string>;
}

function requireChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError(`${name} must be ${choices.join(' or ')}, got ${JSON.stringify(value)}`);
}

function planRange(nodes: number, k: FitOptions['k'], cap: number, known?: KnownLabels): KRange {
  const named = Math.max(1, known?.names.length ?? 0);
  // Each community without a name needs a node that is not pinned.
  const possible = known?.fixed ? known.fixed.reduce((left, pinned) => left - pinned, nodes + named) : nodes;
  if (k === undefined && !known?.hasInit) {
    const max = Math.min(nodes, possible, cap, Math.floor(MAX_TABLE / nodes));
    return { min: named, max: Math.max(named, max), open: true };
  }
  if (Array.isArray(k)) throw new InputError('k must be a number, or a range such as { min: 2, max: 6 }, got a list');
  const { min, max } = typeof k === 'object' && k !== null ? k : { min: k ?? named, max: k ?? named };
  requireInteger('k', min, 1);
  requireInteger('the upper end of k', max, min);
  if (min > nodes) throw new InputError(`k is ${min}, but the network has only ${nodes} node${nodes > 1 ? 's' : ''}`);
  if (max < named) throw new InputError(`k is ${max}, but the given labels name ${named} communities`);
  if (min > possible) throw new InputError(`too many nodes are pinned to leave ${min} communities`);
  const allowed = Math.floor(MAX_TABLE / nodes);
  if (min > allowed) throw new InputError(`k is ${min}, but for ${nodes} nodes memory allows ${allowed} at most`);
  return { min: Math.max(min, named), max: Math.min(max, nodes, possible, allowed), open: false };
}

function planColumns({ modes }: Graph, { columnK }: FitOptions, clusterer: Clusterer): number | undefined {
  if (columnK === undefined) return undefined;
  if (!modes) throw new InputError('columnK needs a two-mode network');
  if (!clusterer.uses?.includes('two modes'))
    throw new InputError(`columnK needs the method auto, not ${clusterer.name}`);
  return requireInteger(
    'columnK',
    columnK,
    1,
    modes.reduce((columns, mode) => columns + mode, 0),
  );
}

export function makePlan(graph: Graph, options: FitOptions): Plan {
  if (!graph?.adjacency || graph.ids?.length !== graph.adjacency.rows) {
    throw new InputError('the first argument must be a graph, such as graphFromEdges() makes');
  }
  if (graph.ids.length === 0) throw new InputError('the network has no nodes');
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`the options must be an object such as { k: 3 }, got ${String(options)}`);
  }
  const { l1, l2, scaling, support, fdr, executor = serialExecutor } = options;
  if (l1 !== undefined) requireNumber('l1', l1, 0);
  if (l2 !== undefined) requireNumber('l2', l2, 0);
  if (fdr !== undefined) requireNumber('fdr', fdr, 0, 1);
  requireChoice('scaling', scaling, ['unit-rows', 'shi-malik']);
  requireChoice('support', support, ['observed', 'trimmed']);

  const given = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name]));
  const unused = new Set(given.filter((name) => !OTHER_OPTIONS.includes(name)));
  const clusterer = lookUp('clusterers', options, unused) ?? autoClusterer;
  const known = readKnownLabels(graph, options);
  if (known && !(clusterer.cluster && clusterer.uses?.includes('known labels'))) {
    throw new InputError(`init and pin need the method auto, not ${clusterer.name}`);
  }
  const penalty = lookUp('penalties', options, unused);
  return {
    ...{ l1, l2, scaling, support, fdr, clusterer, known, penalty, unused },
    seed: requireInteger('seed', options.seed ?? 0),
    run: { signal: options.signal, onProgress: options.onProgress, executor },
    range: planRange(
      graph.ids.length,
      options.k,
      DEFAULT_MAX_K[clusterer.cluster && !penalty ? 'own' : 'other'],
      known,
    ),
    columnK: planColumns(graph, options, clusterer),
    solver: lookUp('solvers', options, unused),
    partitioner: lookUp('partitioners', options, unused),
    eigenSolver: lookUp('eigenSolvers', options, unused),
    refiner: lookUp('refiners', options, unused, penalty),
    estimator: lookUp('estimators', options, unused) ?? (clusterer.cluster ? shrunkEstimator : rankOneEstimator),
  };
}

/** Adds a warning for each option that is unknown or that nothing used. Call it when all the work is done. */
export function withIgnored<Result extends Communities>(result: Result, { unused }: Plan): Result {
  const known = [...STEP_OPTIONS, ...OTHER_OPTIONS];
  const warnings = [...unused].map((name) => {
    if (known.includes(name))
      return `The option ${name} had no effect: the method ${result.method} did not use it here.`;
    const meant = known.find((option) => option.toLowerCase() === name.toLowerCase());
    return `The unknown option ${name} was ignored${meant ? `: did you mean ${meant}?` : '.'}`;
  });
  return { ...result, ignored: [...unused], warnings: [...result.warnings, ...warnings] };
}
