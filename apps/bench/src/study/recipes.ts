// The flags that say how to fit, each a list, and their combinations.
import { InputError, pluginKinds } from '@spabm/core';
import { builtInNames } from '@spabm/fit';
import type { LoadedPlugins } from '@spabm/node';
import type { Recipe } from '@spabm/queue/simulation';
import { InvalidArgumentError, Option, type Command } from 'commander';

import { listOf, oneOf, parseCount, parseNumber } from '../options.js';
import { combinations, type Axes } from './cells.js';

export type RecipeOptions = Axes<Recipe>;

function parseChoice(text: string): Recipe['choose'] {
  if (text === 'true') return undefined;
  if (text === 'any') return text;
  const ends = text.split('..');
  if (ends.length !== 2) throw new InvalidArgumentError('It must be a range such as 2..6, "any" or "true".');
  return { min: parseCount(ends[0]), max: parseCount(ends[1]) };
}

const FLAGS: [flag: string, description: string, parse?: (text: string) => unknown][] = [
  ['method', 'methods'],
  ['solver', 'elastic-net solvers'],
  ['l1', 'weights of the lasso term', parseNumber],
  ['l2', 'weights of the ridge term', parseNumber],
  ['eigen-solver', 'eigensolvers'],
  ['partitioner', 'partitioners'],
  ['scaling', 'unit-rows or shi-malik', oneOf(['unit-rows', 'shi-malik'])],
  ['penalty', 'penalties, which choose K and trim supports'],
  ['refiner', 'refiners'],
  ['estimator', 'estimators'],
  ['support', 'observed or trimmed', oneOf(['observed', 'trimmed'])],
  ['choose', 'choose K from a range such as 2..6, or "any" (default: "true", which gives the true K)', parseChoice],
];

function recipeFlags(): Option[] {
  return FLAGS.map(([flag, description, parse = String]) =>
    new Option(`--${flag} <list>`, description).argParser(listOf(parse)),
  );
}

export function withRecipeFlags(command: Command, defaultMethods: readonly string[]): Command {
  const [method, ...others] = recipeFlags();
  command.optionsGroup('Fits (the names that `spabm fit` takes):');
  return [method.default(defaultMethods), ...others].reduce((all, flag) => all.addOption(flag), command);
}

/** Every combination of the lists. A misspelt name stops the command here, not after the other fits have run. */
export function recipesOf(options: RecipeOptions, plugins: LoadedPlugins): Recipe[] {
  for (const kind of Object.keys(builtInNames) as (keyof typeof builtInNames)[]) {
    const { option } = pluginKinds[kind];
    const known = [...builtInNames[kind], ...plugins[kind].map(({ name }) => name)];
    const unknown = options[option]?.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new InputError(`unknown ${option} "${unknown}": choose from ${known.join(', ')}`);
  }
  const fields = recipeFlags().map((flag) => flag.attributeName() as keyof Recipe);
  return combinations<Recipe>(Object.fromEntries(fields.map((field) => [field, options[field]])));
}
