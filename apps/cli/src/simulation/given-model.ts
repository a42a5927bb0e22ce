import { communityNames, IS_COLUMN, POPULARITY_PREFIX, RECEIVING_PREFIX, WEIGHT_PREFIX } from '@spabm/analysis';
import { InputError, isInputError } from '@spabm/core';
import { graphFromEdges } from '@spabm/graph';
import { readNodeValues, type NodeValues } from '@spabm/io';
import { modelFromPopularity, type NetworkModel } from '@spabm/simulate';

import { nameOf, readTableFile } from '../inputs/sources.js';
import { readModel } from '../inputs/saved-model.js';

/** A model to draw from, with the names that its nodes and communities came with. */
export interface NamedModel {
  readonly model: NetworkModel;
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
    return modelOfTable(table);
  } catch (cause) {
    throw isInputError(cause) ? new InputError(`${nameOf(path)}: ${cause.message}`, { cause }) : cause;
  }
}

function modelOfTable(table: NodeValues): NamedModel {
  const { columns: header, classes, values } = table;
  const places = [...values[0].keys()].filter((place) => !header?.[place].startsWith(WEIGHT_PREFIX));
  const receiving = places.filter((place) => header?.[place].startsWith(RECEIVING_PREFIX));
  const mode = header?.indexOf(IS_COLUMN) ?? -1;
  const sending = places.filter((place) => place !== mode && !receiving.includes(place));
  const sendingHeader = header && sending.map((place) => header[place]);
  const names = columnCommunities(sendingHeader, new Set(classes.values()), sending.length);

  const rowOf = new Map(table.ids.map((id, row) => [id, values[row]]));
  const { ids } = graphFromEdges([], table.ids);
  const labels = ids.map((id) => names.indexOf(classes.get(id) as string));
  if (labels.includes(-1)) throw new InputError(`node ${JSON.stringify(ids[labels.indexOf(-1)])} has no community`);
  const rows = ids.map((id) => rowOf.get(id) as readonly number[]);
  const modelOf = (columns: readonly number[]): NetworkModel =>
    modelFromPopularity(
      rows.map((row) => columns.map((place) => row[place])),
      labels,
    );
  const receivingPlace = (name: string): number => {
    const place = receiving.find((found) => header?.[found] === RECEIVING_PREFIX + name);
    if (place === undefined) throw new InputError(`the column ${JSON.stringify(RECEIVING_PREFIX + name)} is missing`);
    return place;
  };
  const model = {
    ...modelOf(sending),
    receiving: receiving.length > 0 ? modelOf(names.map(receivingPlace)) : undefined,
    modes: mode < 0 ? undefined : Uint8Array.from(rows, (row) => Number(row[mode] !== 0)),
  };
  return { model, ids, names };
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
