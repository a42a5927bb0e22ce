// Turns names on the command line into the options of `fit`.
import { InputError, pluginKinds } from '@spabm/core';
import { builtInNames, type FitOptions, type Plugins } from '@spabm/fit';
import { nonSeparablePenalty, separablePenalty, type Penalty } from '@spabm/penalties';

import type { FitSettings } from './settings.js';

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
export function fitOptions(settings: FitSettings, plugins: Plugins = {}): FitOptions {
  for (const kind of Object.keys(builtInNames) as (keyof typeof builtInNames)[]) {
    const { option } = pluginKinds[kind];
    const choices = [...builtInNames[kind].map((name) => ({ name })), ...(plugins[kind] ?? [])];
    const flag = option.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
    if (settings[option] !== undefined) chooseByName(flag, settings[option], choices);
  }
  const { beta1, beta2, ...options } = settings;
  return { ...options, penalty: tunedPenalty({ penalty: options.penalty, beta1, beta2 }) ?? options.penalty, plugins };
}
