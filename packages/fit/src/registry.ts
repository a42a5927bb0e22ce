// The built-in implementations, and finding one by name among them and the user's plug-ins.
import { InputError } from '@spabm/core';
import { candidateSolver, coordinateSolver, larsSolver, proximalSolver } from '@spabm/elastic-net';
import { empiricalPenalty, nonSeparablePenalty, separablePenalty, type Penalty } from '@spabm/penalties';
import { gibbsRefiner, localSearchRefiner } from '@spabm/refine';
import { rankOneEstimator, shrunkEstimator } from '@spabm/spabm-model';
import { kmeansPartitioner, lloydPartitioner, qrPartitioner } from '@spabm/spectral';

import { oscClusterer } from './clusterers/osc.js';
import { paperClusterer } from './clusterers/paper.js';
import { rscClusterer } from './clusterers/rsc.js';
import type { Plugins } from './types.js';

type Kind = keyof Plugins;
type Member<K extends Kind> = NonNullable<Plugins[K]>[number];

const KINDS: Record<Kind, { option: string; method: string }> = {
  solvers: { option: 'solver', method: 'solve' },
  partitioners: { option: 'partitioner', method: 'partition' },
  penalties: { option: 'penalty', method: 'value' },
  refiners: { option: 'refiner', method: 'refine' },
  clusterers: { option: 'method', method: 'prepare' },
  estimators: { option: 'estimator', method: 'estimate' },
};

function builtIns(penalty: Penalty = separablePenalty()): Required<Plugins> {
  return {
    solvers: [coordinateSolver, proximalSolver, larsSolver, candidateSolver],
    partitioners: [kmeansPartitioner, lloydPartitioner, qrPartitioner],
    penalties: [empiricalPenalty, separablePenalty(), nonSeparablePenalty()],
    refiners: [gibbsRefiner, localSearchRefiner(penalty)],
    clusterers: [paperClusterer, oscClusterer, rscClusterer],
    estimators: [shrunkEstimator, rankOneEstimator],
  };
}

function namesOf(kind: Kind): string[] {
  return [...(kind === 'clusterers' ? ['auto'] : []), ...builtIns()[kind].map(({ name }) => name)];
}

/** The names that the options accept without plug-ins. */
export const builtInNames = Object.fromEntries(
  Object.keys(KINDS).map((kind) => [kind, namesOf(kind as Kind)]),
) as unknown as Readonly<Record<Kind, readonly string[]>>;

/** The implementation that an option names or holds. `penalty` is the one that the local search minimises. */
export function lookUp<K extends Kind>(
  kind: K,
  choice: string | Member<K> | undefined,
  plugins: Plugins = {},
  penalty?: Penalty,
): Member<K> | undefined {
  if (choice === undefined) return undefined;
  const { option, method } = KINDS[kind];
  const outside: readonly Member<K>[] = plugins[kind] ?? [];
  const known: readonly Member<K>[] = [...builtIns(penalty)[kind], ...outside];
  const found = typeof choice === 'string' ? known.find(({ name }) => name === choice) : choice;
  if (found === undefined) {
    const names = [...builtInNames[kind], ...outside.map(({ name }) => name)];
    throw new InputError(`unknown ${option} ${JSON.stringify(choice)}: choose from ${names.join(', ')}`);
  }
  if (typeof (Object(found) as Record<string, unknown>)[method] !== 'function') {
    throw new InputError(`the ${option} must be a name, or an object with a ${method}() function`);
  }
  return found;
}
