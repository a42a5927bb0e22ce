import { communityNames, POPULARITY_PREFIX } from '@spabm/analysis';
import { InputError, isInputError, type BlockModel } from '@spabm/core';
import { graphFromEdges } from '@spabm/graph';
import { readNodeValues } from '@spabm/io';
import { modelFromPopularity } from '@spabm/simulate';

import { nameOf, readTableFile } from '../inputs/sources.js';
import { readModel } from '../inputs/saved-model.js';

/** A model to draw from, with the names that its nodes and communities came with. */
export interface NamedModel {
  readonly model: BlockModel;
  /** In a graph's order. */
  readonly ids?: readonly string[];
  readonly names?: readonly string[];
}

/** Reads a `.json` file as a saved model, and any other as a table laid out like `popularity.csv`. */
export async function readGivenModel(path: string): Promise<NamedModel> {
  if (!/\.json$/i.test(path)) return readPopularities(path);
  const { model, extras } = await readModel(path);
  return { model, ids: model.graph.ids, names: extras.communityNames && communityNames({ k: model.k, ...extras }) };
}

async function readPopularities(path: string): Promise<NamedModel> {
  const table = await readTableFile(readNodeValues, path, {});
  try {
    const names = columnCommunities(table.columns, new Set(table.classes.values()), table.values[0].length);
    const rowOf = new Map(table.ids.map((id, row) => [id, table.values[row]]));
    const { ids } = graphFromEdges([], table.ids);
    const labels = ids.map((id) => names.indexOf(table.classes.get(id) as string));
    if (labels.includes(-1)) throw new InputError(`node ${JSON.stringify(ids[labels.indexOf(-1)])} has no community`);
    const rows = ids.map((id) => rowOf.get(id) as number[]);
    return { model: modelFromPopularity(rows, labels), ids, names };
  } catch (cause) {
    throw isInputError(cause) ? new InputError(`${nameOf(path)}: ${cause.message}`, { cause }) : cause;
  }
}

/** The community of each column: the one that its header names, or else the communities in rising order. */
function columnCommunities(header: readonly string[] | undefined, communities: Set<string>, width: number): string[] {
  if (communities.size !== width) {
    throw new InputError(`${communities.size} communities need as many columns of popularities, got ${width}`);
  }
  const named = header?.map((name) => name.replace(POPULARITY_PREFIX, '')) ?? [];
  if (new Set(named.filter((name) => communities.has(name))).size === width) return named;
  return [...communities].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}
