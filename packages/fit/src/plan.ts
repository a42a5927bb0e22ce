// The options, checked and resolved before any long work starts.
import { InputError, requireInteger, requireNumber, serialExecutor, type RunOptions } from '@spabm/core';
import type { ElasticNetSolver } from '@spabm/elastic-net';
import type { Graph } from '@spabm/graph';
import type { EigenSolver } from '@spabm/linalg';
import type { Penalty } from '@spabm/penalties';
import type { Refiner } from '@spabm/refine';
import { rankOneEstimator, shrunkEstimator, type Estimator } from '@spabm/spabm-model';
import type { Partitioner } from '@spabm/spectral';

import { readKnownLabels, type KnownLabels } from './known-labels.js';
import { lookUp } from './registry.js';
import type { Clusterer, Communities, FitOptions } from './types.js';

/** With no `k`, `auto` stops by itself, at this K at the latest; other methods try every K up to theirs. */
const DEFAULT_MAX_K = { auto: 64, large: 27, other: 10 };
/** Past this many nodes, each K in the dozens takes the better part of a minute. */
const LARGE = 15_000;
/** A fit holds a few n × K tables of 8-byte numbers. */
const MAX_TABLE = 2e8;

/** A method may do without these options. */
const STEP_OPTIONS = ['solver', 'l1', 'l2', 'eigenSolver', 'scaling', 'partitioner', 'penalty'];
const OTHER_OPTIONS = 'k method seed refiner estimator support init pin fdr plugins executor signal onProgress'.split(
  ' ',
);

export interface KRange {
  readonly min: number;
  readonly max: number;
  /** The user set no upper end. */
  readonly open: boolean;
}

export interface Plan extends Pick<FitOptions, 'l1' | 'l2' | 'scaling' | 'support' | 'fdr'> {
  readonly seed: number;
  readonly run: RunOptions;
  readonly range: KRange;
  /** Absent for `auto`. */
  readonly clusterer?: Clusterer;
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

function planRange(nodes: number, k: FitOptions['k'], auto: boolean, known?: KnownLabels): KRange {
  const named = Math.max(1, known?.names.length ?? 0);
  if (k === undefined && !known?.hasInit) {
    const max = Math.min(
      nodes,
      DEFAULT_MAX_K[auto ? (nodes > LARGE ? 'large' : 'auto') : 'other'],
      Math.floor(MAX_TABLE / nodes),
    );
    return { min: named, max: Math.max(named, max), open: true };
  }
  if (Array.isArray(k)) throw new InputError('k must be a number, or a range such as { min: 2, max: 6 }, got a list');
  const { min, max } = typeof k === 'object' && k !== null ? k : { min: k ?? named, max: k ?? named };
  requireInteger('k', min, 1);
  requireInteger('the upper end of k', max, min);
  if (min > nodes) throw new InputError(`k is ${min}, but the network has only ${nodes} node${nodes > 1 ? 's' : ''}`);
  if (max < named) throw new InputError(`k is ${max}, but the given labels name ${named} communities`);
  const range = { min: Math.max(min, named), max: Math.min(max, nodes), open: false };
  if (nodes * range.max > MAX_TABLE) {
    throw new InputError(`k is ${max}, but for ${nodes} nodes memory allows ${Math.floor(MAX_TABLE / nodes)} at most`);
  }
  return range;
}

export function makePlan(graph: Graph, options: FitOptions): Plan {
  if (!graph?.adjacency || graph.ids?.length !== graph.adjacency.rows) {
    throw new InputError('the first argument must be a graph, such as graphFromEdges() makes');
  }
  if (graph.ids.length === 0) throw new InputError('the network has no nodes');
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`the options must be an object such as { k: 3 }, got ${String(options)}`);
  }
  const { method = 'auto', l1, l2, scaling, support, fdr, executor = serialExecutor } = options;
  if (l1 !== undefined) requireNumber('l1', l1, 0);
  if (l2 !== undefined) requireNumber('l2', l2, 0);
  if (fdr !== undefined) requireNumber('fdr', fdr, 0, 1);
  requireChoice('scaling', scaling, ['unit-rows', 'shi-malik']);
  requireChoice('support', support, ['observed', 'trimmed']);

  const given = Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name]));
  const unused = new Set(given.filter((name) => !OTHER_OPTIONS.includes(name)));
  const clusterer = method === 'auto' ? undefined : lookUp('clusterers', options, unused);
  if (!clusterer) unused.delete('scaling');
  const known = readKnownLabels(graph, options);
  if (known && clusterer) throw new InputError(`init and pin need the method auto, not ${clusterer.name}`);
  const penalty = lookUp('penalties', options, unused);
  return {
    ...{ l1, l2, scaling, support, fdr, clusterer, known, penalty, unused },
    seed: requireInteger('seed', options.seed ?? 0),
    run: { signal: options.signal, onProgress: options.onProgress, executor },
    range: planRange(graph.ids.length, options.k, !clusterer, known),
    solver: lookUp('solvers', options, unused),
    partitioner: lookUp('partitioners', options, unused),
    eigenSolver: lookUp('eigenSolvers', options, unused),
    refiner: lookUp('refiners', options, unused, penalty),
    estimator: lookUp('estimators', options, unused) ?? (clusterer ? rankOneEstimator : shrunkEstimator),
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
