// The columns of the node table, after that of the ids.
import { formatCount, formatValue } from '../src/format.js';
import { bar, element, type Child } from './dom.js';
import { groupName, titleOf, type Colouring, type Network } from './network.js';

export interface Column {
  readonly heading: string;
  readonly className: string;
  /** What it is sorted by. */
  readonly values: readonly number[];
  /** Whether the largest values are of most interest, and so come first. */
  readonly descending?: boolean;
  readonly show: (row: number) => Child[];
}

const MAX_ZEROS_NAMED = 5;

function showConfidence(percent: number): Child[] {
  return percent < 0 ? [element('span', 'faint', 'no evidence')] : [`${percent}%`, bar(percent / 100)];
}

/** Keeps a final zero, so that 1.0 lines up with 1.1. */
function formatPopularity(value: number): string {
  return value >= 1e-4 && value < 10 ? value.toPrecision(2) : formatValue(value);
}

function showZeros({ columns, groupings, directed, tiesOf }: Network, row: number): Child[] {
  const count = columns.zeros[row];
  if (count === 0) return [element('span', 'faint', '–')];
  const named = tiesOf(row)
    .filter(({ zero }) => zero)
    .sort((a, b) => Number(b.zero?.proven) - Number(a.zero?.proven))
    .slice(0, MAX_ZEROS_NAMED)
    .map(({ community, receiving, zero }) => {
      const way = directed && (receiving ? 'from\u00a0' : 'to\u00a0');
      return element('bdi', zero?.proven ? 'proven' : '', way, groupings[0].names[community]);
    });
  if (named.length === 0) return [`${formatCount(count)} in all`];
  const others = count > named.length && ` and ${formatCount(count - named.length)} more`;
  return [...named.flatMap((name, at) => [at > 0 && ', ', name]), others];
}

export function listColumns(network: Network): Column[] {
  const { confidence, degree, strength, popularity, zeros, proven, mode } = network.columns;
  const grouped = (grouping: Colouring): Column => ({
    heading: titleOf(grouping),
    className: '',
    values: grouping.labels,
    show: (row) => [groupName(grouping, grouping.labels[row])],
  });
  const numeric = (heading: string, values: readonly number[], format = formatCount): Column => ({
    heading,
    className: 'number',
    values,
    descending: true,
    show: (row) => [format(values[row])],
  });
  const [own, ...others] = network.groupings.map(grouped);
  return [
    own,
    { heading: 'Confidence', className: 'number', values: confidence, show: (row) => showConfidence(confidence[row]) },
    numeric(network.directed ? 'Neighbours' : 'Links', degree),
    ...(strength ? [numeric('Total weight', strength, formatValue)] : []),
    numeric('Popularity at home', popularity, formatPopularity),
    {
      heading: network.directed ? 'Zeros' : 'Zeros towards',
      className: 'list',
      values: zeros.map((count, row) => count + proven[row] / (count + 1)),
      descending: true,
      show: (row) => showZeros(network, row),
    },
    ...(mode
      ? [{ heading: 'Mode', className: '', values: mode, show: (row: number) => [mode[row] ? 'column' : 'row'] }]
      : []),
    ...others,
  ];
}
