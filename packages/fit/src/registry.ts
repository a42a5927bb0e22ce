// The built-in implementations, and finding one by name among them and the user's plug-ins.
import { InputError, pluginKinds } from '@spabm/core';
import { candidateSolver, coordinateSolver, larsSolver, proximalSolver } from '@spabm/elastic-net';
import { chebyshevEigenSolver } from '@spabm/linalg';
import { empiricalPenalty, nonSeparablePenalty, separablePenalty, type Penalty } from '@spabm/penalties';
import { gibbsRefiner, localSearchRefiner } from '@spabm/refine';
import { rankOneEstimator, shrunkEstimator } from '@spabm/spabm-model';
import { kmeansPartitioner, lloydPartitioner, qrPartitioner } from '@spabm/spectral';

import { autoClusterer } from './auto/auto.js';
import { leidenClusterer } from './clusterers/leiden.js';
import { oscClusterer } from './clusterers/osc.js';
import { paperClusterer } from './clusterers/paper.js';
import { rscClusterer } from './clusterers/rsc.js';
import { checkedCluster, RETURN_CHECKS } from './returns.js';
import type { Clusterer, FitOptions, Plugins } from './types.js';

type Kind = keyof Plugins;
type Member<K extends Kind> = NonNullable<Plugins[K]>[number];

function builtIns(penalty: Penalty = separablePenalty()): Required<Plugins> {
  return {
    solvers: [coordinateSolver, proximalSolver, larsSolver, candidateSolver],
    partitioners: [kmeansPartitioner, lloydPartitioner, qrPartitioner],
    penalties: [empiricalPenalty, separablePenalty(), nonSeparablePenalty()],
    refiners: [gibbsRefiner, localSearchRefiner(penalty)],
    clusterers: [autoClusterer, paperClusterer, oscClusterer, rscClusterer, leidenClusterer],
    estimators: [shrunkEstimator, rankOneEstimator],
    eigenSolvers: [chebyshevEigenSolver],
  };
}

/** The names that the options accept without plug-ins. */
export const builtInNames = Object.fromEntries(
  Object.entries(builtIns()).map(([kind, members]) => [kind, members.map(({ name }) => name)]),
) as unknown as Readonly<Record<Kind, readonly string[]>>;

/**
 * The implementation that an option names or holds. The option stays in `unused` until it is called, and what a
 * plug-in returns is checked. `penalty` is the one that the local search minimises.
 */
export function lookUp<K extends Kind>(
  kind: K,
  options: FitOptions,
  unused: Set<string>,
  penalty?: Penalty,
): Member<K> | undefined {
  const { option, method } = pluginKinds[kind];
  const choice = options[option] as string | Member<K> | undefined;
  if (choice === undefined) return undefined;
  const own: readonly Member<K>[] = builtIns(penalty)[kind];
  const outside: readonly Member<K>[] = options.plugins?.[kind] ?? [];
  const found = typeof choice === 'string' ? [...own, ...outside].find(({ name }) => name === choice) : choice;
  if (found === undefined) {
    const names = [...builtInNames[kind], ...outside.map(({ name }) => name)];
    throw new InputError(`unknown ${option} ${JSON.stringify(choice)}: choose from ${names.join(', ')}`);
  }
  const work = (Object(found) as Record<string, unknown>)[method];
  if (typeof work !== 'function') {
    throw new InputError(`the ${option} must be a name, or an object with a ${method}() function`);
  }
  const [source, trusted] = [`the ${option} ${found.name}`, own.includes(found)];
  const call = (...given: never[]): unknown => {
    unused.delete(option);
    const returned = work.apply(found, given) as never;
    return trusted ? returned : RETURN_CHECKS[kind](source, returned, ...given);
  };
  const { uses, cluster } = found as Partial<Clusterer>;
  const checked = cluster && !trusted ? checkedCluster(source, cluster.bind(found)) : cluster;
  return { ...found, name: found.name, ...(kind === 'clusterers' && { uses, cluster: checked }), [method]: call };
}
