// What the summary and the files call things.
import type { Model } from '@spabm/spabm-model';

export { communityNames } from '@spabm/report/sentences';

export const POPULARITY_PREFIX = 'popularity_';
export const RECEIVING_PREFIX = 'receiving_';
export const WEIGHT_PREFIX = 'weight_';
export const IS_COLUMN = 'is_column';
/** By a node's entry in `modes`. */
export const MODE_NAMES = ['row', 'column'] as const;

/** Each n × k table of popularities that the model has, with what its columns' names start with. */
export function popularityTables({ popularity, receiving, weightPopularity }: Model): [string, Float64Array][] {
  const tables = {
    [POPULARITY_PREFIX]: popularity,
    [RECEIVING_PREFIX]: receiving?.popularity,
    [WEIGHT_PREFIX]: weightPopularity,
    [WEIGHT_PREFIX + RECEIVING_PREFIX]: receiving?.weightPopularity,
  };
  return Object.entries(tables).filter((entry): entry is [string, Float64Array] => entry[1] !== undefined);
}
