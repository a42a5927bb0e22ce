// The CSV tables of a fit, each as a stream of chunks. Scripts rely on the places of columns, so new ones go last.
import type { FitResult } from '@spabm/fit';
import { communityNames, IS_COLUMN, MODE_NAMES, popularityTables } from '../names.js';
import { csvBytes, encodeTexts, type Columns, type Texts } from './csv-bytes.js';

type Table = Iterable<Uint8Array<ArrayBuffer>>;

/** `ids` are the result's, encoded once for all tables. */
export function communitiesTable(result: FitResult, ids: Texts): Table {
  const { modes } = result.model.graph;
  return csvBytes(result.ids.length, [
    { names: ['node'], texts: ids },
    textColumn('community', result.labels, communityNames(result)),
    { names: ['confidence'], values: result.confidence },
    flagColumn('evidence', result.hasEvidence),
    ...(modes ? [textColumn('mode', modes, MODE_NAMES)] : []),
  ]);
}

export function popularityTable(result: FitResult, ids: Texts): Table {
  const { graph } = result.model;
  const names = communityNames(result);
  return csvBytes(result.ids.length, [
    { names: ['node'], texts: ids },
    textColumn('community', result.labels, names),
    ...popularityTables(result.model).map(([prefix, values]) => ({
      names: names.map((name) => prefix + name),
      values,
    })),
    // A number like the rest, so that the table still reads as a matrix.
    ...(graph.modes ? [{ names: [IS_COLUMN], values: graph.modes }] : []),
  ]);
}

export function zerosTable(result: FitResult, ids: Texts): Table {
  const { node, community, expected, qValue, structural, linkChance, receiving } = result.zeros;
  return csvBytes(node.length, [
    { names: ['node'], values: node, texts: ids },
    textColumn('community', community, communityNames(result)),
    { names: ['expected_links'], values: expected },
    { names: ['q_value'], values: qValue },
    flagColumn('structural', structural),
    ...(linkChance ? [{ names: ['link_chance'], values: linkChance }] : []),
    ...(receiving ? [textColumn('direction', receiving, ['sending', 'receiving'])] : []),
  ]);
}

export function levelsTable(result: FitResult, ids: Texts): Table {
  const columns = (result.levels ?? []).map(({ k, labels }) =>
    textColumn(`k_${k}`, labels, communityNames(k === result.k ? result : { k })),
  );
  return csvBytes(result.ids.length, [{ names: ['node'], texts: ids }, ...columns]);
}

function textColumn(name: string, values: Int32Array | Uint8Array, texts: readonly string[]): Columns {
  return { names: [name], values, texts: encodeTexts(texts) };
}

function flagColumn(name: string, values: Uint8Array): Columns {
  return textColumn(name, values, ['false', 'true']);
}
