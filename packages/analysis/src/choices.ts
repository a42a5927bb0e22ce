// Turns names on the command line into the options of `fit`.
import { InputError } from '@spabm/core';
import { builtInNames, type FitOptions } from '@spabm/fit';
import type { LoadedPlugins } from '@spabm/node';
import { nonSeparablePenalty, separablePenalty, type Penalty } from '@spabm/penalties';

import type { FitSettings } from './settings.js';

const KIND_OF_FLAG = {
  method: 'clusterers',
  solver: 'solvers',
  partitioner: 'partitioners',
  refiner: 'refiners',
  estimator: 'estimators',
  penalty: 'penalties',
} as const;

export function chooseByName<Choice extends { readonly name: string }>(
  flag: string,
  name: string,
  choices: readonly Choice[],
): Choice {
  const found = choices.find((choice) => choice.name === name);
  if (found) return found;
  const known = choices.map((choice) => choice.name).join(', ');
  throw new InputError(
    `unknown --${flag} ${JSON.stringify(name)}: ${known ? `choose from ${known}, or ` : ''}load it with --plugin`,
  );
}

/** The penalty with the user's own β₁ or β₂, if there is either. */
export function tunedPenalty({ penalty, beta1, beta2 }: FitSettings): Penalty | undefined {
  if (beta1 === undefined && beta2 === undefined) return undefined;
  if (penalty === 'separable') return separablePenalty({ beta1, beta2 });
  if (penalty === 'non-separable') return nonSeparablePenalty({ beta1, beta2 });
  throw new InputError('--beta1 and --beta2 need --penalty separable or --penalty non-separable');
}

/** Throws for a name that nothing has. It is quick, so a typing error need not wait for a large file to be read. */
export function fitOptions(settings: FitSettings, plugins: LoadedPlugins): FitOptions {
  for (const [flag, kind] of Object.entries(KIND_OF_FLAG)) {
    const chosen = settings[flag as keyof typeof KIND_OF_FLAG];
    const builtIn = builtInNames[kind].map((name) => ({ name }));
    if (chosen !== undefined) chooseByName(flag, chosen, [...builtIn, ...plugins[kind]]);
  }
  const { eigenSolver } = settings;
  return {
    ...settings,
    penalty: tunedPenalty(settings) ?? settings.penalty,
    eigenSolver:
      eigenSolver === undefined ? undefined : chooseByName('eigen-solver', eigenSolver, plugins.eigenSolvers),
    plugins,
  };
}
