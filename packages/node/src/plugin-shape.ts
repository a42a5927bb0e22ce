import { InputError } from '@spabm/core';

import type { LoadedPlugins } from './types.js';

type Kind = Exclude<keyof LoadedPlugins, 'modules'>;
type Lists = Record<Kind, { readonly name: string }[]>;

/** The methods that each kind of plug-in must have, as the message shows them. */
const METHODS: Record<Kind, readonly string[]> = {
  solvers: ['solve(points, options)'],
  partitioners: ['partition(points, k, options)'],
  penalties: ['value(sizes)'],
  refiners: ['refine(graph, start, options)'],
  clusterers: ['prepare(graph, context)'],
  estimators: ['estimate(graph, partition, options)'],
  eigenSolvers: ['solve(operator, count, options)'],
  readers: ['read(input, sink, options)'],
};

export const KINDS = Object.keys(METHODS) as readonly Kind[];

export function emptyLists(): Lists {
  return Object.fromEntries(KINDS.map((kind) => [kind, []])) as unknown as Lists;
}

/** The lists that a module exports, by name or on its default export. Throws for any that has the wrong shape. */
export function listsOf(module: Record<string, unknown>, specifier: string): Lists {
  const lists = emptyLists();
  const fallback = Object(module.default) as Record<string, unknown>;
  for (const kind of KINDS) {
    const list = module[kind] ?? fallback[kind] ?? [];
    if (!Array.isArray(list)) throw new InputError(`plug-in ${specifier}: "${kind}" must be an array`);
    lists[kind] = list.map((value: unknown, index) =>
      requireShape(value, METHODS[kind], `plug-in ${specifier}: ${kind}[${index}]`),
    );
  }
  if (KINDS.every((kind) => lists[kind].length === 0)) {
    const exported = Object.keys(module).join(', ') || 'nothing';
    throw new InputError(
      `plug-in ${specifier} adds nothing: it exports ${exported}, and needs an array named one of ${KINDS.join(', ')}`,
    );
  }
  return lists;
}

function requireShape(value: unknown, methods: readonly string[], place: string): { name: string } {
  if (typeof value !== 'object' || value === null) {
    const got = typeof value === 'function' ? 'a function' : String(value);
    throw new InputError(`${place} must be an object with a name and ${methods.join(' and ')}, got ${got}`);
  }
  const members = value as Record<string, unknown>;
  const named = typeof members.name === 'string' && members.name !== '';
  const missing = [
    ...(named ? [] : ['a name (a non-empty string)']),
    ...methods.filter((call) => typeof members[call.split('(')[0]] !== 'function').map((call) => `the method ${call}`),
  ];
  if (missing.length > 0) {
    throw new InputError(`${place}${named ? ` ("${members.name}")` : ''} is missing ${missing.join(' and ')}`);
  }
  return value as { name: string };
}
