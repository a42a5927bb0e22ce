// The CSV tables of a fit, each as a stream of chunks.
import type { FitResult } from '@spabm/fit';
import { writeCsv, type Cell } from '@spabm/io';
import { communityNames, POPULARITY_PREFIX } from '../community-names.js';

/** Six significant digits, and never 0 for a value that is not. */
export function rounded(value: number): number {
  return value >= 0.1 ? Math.round(value * 1e6) / 1e6 : value && Number(value.toPrecision(6));
}

function* rows(length: number, row: (index: number) => Cell[]): Generator<Cell[]> {
  for (let index = 0; index < length; index++) yield row(index);
}

export function communitiesTable(result: FitResult): Iterable<string> {
  const { ids, labels, confidence, hasEvidence } = result;
  const names = communityNames(result);
  return writeCsv(
    ['node', 'community', 'confidence', 'evidence'],
    rows(ids.length, (node) => [ids[node], names[labels[node]], rounded(confidence[node]), hasEvidence[node] === 1]),
  );
}

export function popularityTable(result: FitResult): Iterable<string> {
  const { ids, labels, k, model } = result;
  const names = communityNames(result);
  return writeCsv(
    ['node', 'community', ...names.map((name) => POPULARITY_PREFIX + name)],
    rows(ids.length, (node) => {
      const row: Cell[] = [ids[node], names[labels[node]]];
      for (let towards = 0; towards < k; towards++) row.push(rounded(model.popularity[node * k + towards]));
      return row;
    }),
  );
}

export function zerosTable(result: FitResult): Iterable<string> {
  const { node, community, expected, qValue, structural } = result.zeros;
  const names = communityNames(result);
  return writeCsv(
    ['node', 'community', 'expected_links', 'q_value', 'structural'],
    rows(node.length, (zero) => [
      result.ids[node[zero]],
      names[community[zero]],
      rounded(expected[zero]),
      rounded(qValue[zero]),
      structural[zero] === 1,
    ]),
  );
}
