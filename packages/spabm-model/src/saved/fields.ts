// The types of a saved model's fields.
import { InputError } from '@spabm/core';

import type { ModelExtras } from '../types.js';

const PLAIN_ARRAYS = ['labels', 'popularity', 'support', 'edges'] as const;
const RECEIVING_ARRAYS = ['receivingPopularity', 'receivingSupport'] as const;
const WEIGHT_ARRAYS = ['weights', 'weightPopularity'] as const;
/** The flat arrays of numbers. */
export const ARRAYS = [
  ...PLAIN_ARRAYS,
  ...RECEIVING_ARRAYS,
  ...WEIGHT_ARRAYS,
  'receivingWeightPopularity',
  'modes',
] as const;
export type ArrayName = (typeof ARRAYS)[number];

export interface Fields {
  readonly estimator: string;
  readonly k: number;
  readonly ids: string[];
  readonly extras: ModelExtras;
  readonly directed: boolean;
  readonly weightUnit?: number;
  /** Those that this kind of model has. */
  readonly arrays: readonly ArrayName[];
}

/** What a value must be, in words, and the test of that. */
type Rule = readonly [string, (value: unknown) => boolean];

const TEXT: Rule = ['text', (value) => typeof value === 'string'];
const NAME: Rule = ['text', (value) => typeof value === 'string' || value === null];
const NUMBER: Rule = ['a number', Number.isFinite];
const POSITIVE: Rule = ['a positive number', (value) => Number.isFinite(value) && Number(value) > 0];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const OBJECT: Rule = ['an object', (value) => value instanceof Object && !Array.isArray(value)];
const COUNT: Rule[] = [
  ['a whole number', Number.isSafeInteger],
  ['at least 1', (value) => Number(value) >= 1],
];

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  const json = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return json.length > 40 ? `${json.slice(0, 40)}…` : json;
}

function check(field: string, value: unknown, ...rules: Rule[]): void {
  if (value === undefined) throw new InputError(`the model has no field ${field}`);
  const broken = rules.find(([, holds]) => !holds(value));
  if (broken) throw new InputError(`${field} must be ${broken[0]}, got ${quote(value)}`);
}

function checkArray(field: string, value: unknown, entries: string, rule: Rule): void {
  check(field, value, [`an array of ${entries}`, Array.isArray]);
  // A position in a streamed array would count from where the streaming stopped, so none is given.
  for (const entry of value as unknown[]) if (!rule[1](entry)) check(`each entry of ${field}`, entry, rule);
}

/** What kind of network it is, and the arrays that this calls for. Version 1 has none of the fields that tell. */
function requireKind(json: Record<string, unknown>): Pick<Fields, 'directed' | 'weightUnit' | 'arrays'> {
  const { directed = false, weightUnit, weights, modes } = json.version === 1 ? ({} as typeof json) : json;
  const weighted = weightUnit !== undefined || weights !== undefined;
  check('directed', directed, FLAG);
  if (weighted) check('weightUnit', weightUnit, POSITIVE);
  const arrays: ArrayName[] = [
    ...PLAIN_ARRAYS,
    ...(directed ? RECEIVING_ARRAYS : []),
    ...(weighted ? WEIGHT_ARRAYS : []),
  ];
  if (directed && weighted) arrays.push('receivingWeightPopularity');
  if (modes !== undefined) arrays.push('modes');
  for (const field of arrays) checkArray(field, json[field], 'numbers', NUMBER);
  return { directed: directed as boolean, weightUnit: weightUnit as number | undefined, arrays };
}

/** Checks the type of each field. Fields that it does not know are ignored. */
export function requireFields({ extras = {}, ...json }: Record<string, unknown>): Fields {
  for (const field of ['version', 'k']) check(field, json[field], ...COUNT);
  check('estimator', json.estimator, TEXT);
  check('extras', extras, OBJECT);
  const { communityNames, method, seed } = extras as ModelExtras;
  if (communityNames !== undefined) checkArray('extras.communityNames', communityNames, 'names', NAME);
  if (method !== undefined) check('extras.method', method, TEXT);
  if (seed !== undefined) check('extras.seed', seed, NUMBER);
  checkArray('ids', json.ids, 'text', TEXT);
  const known = Object.entries({ communityNames, method, seed }).filter(([, value]) => value !== undefined);
  const { estimator, k, ids } = json as unknown as Fields;
  return { estimator, k, ids, extras: Object.fromEntries(known), ...requireKind(json) };
}
