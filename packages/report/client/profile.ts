// All about one node: its communities, its popularities, its zeros and its neighbours.
import type { Neighbour, Tie } from '../src/data/types.js';
import { countOf, formatCount, shorten } from '../src/format.js';
import { bar, button, element, type Child } from './dom.js';
import { dot, groupName, titleOf, type Network } from './network.js';

/** A longer list shows this many, and a button for the rest. */
const FIRST_SHOWN = { ties: 8, neighbours: 24 };
const MAX_NEIGHBOURS = 1000;
const MAX_NAME_LENGTH = 32;

function shortList(list: HTMLElement, items: readonly HTMLElement[], shown: number): Child {
  if (items.length <= shown + 2) return void list.append(...items);
  list.append(...items.slice(0, shown));
  const more = button(
    'link',
    () => {
      list.append(...items.slice(shown));
      list.tabIndex = -1;
      list.focus({ preventScroll: true });
      more.remove();
    },
    `Show ${formatCount(items.length - shown)} more`,
  );
  return more;
}

function facts({ columns, groupings }: Network, row: number): HTMLElement {
  const fact = (name: string, value: Child): HTMLElement =>
    element('div', '', element('dt', '', name), element('dd', '', value));
  const [own, ...others] = groupings.map((grouping) =>
    fact(titleOf(grouping), groupName(grouping, grouping.labels[row])),
  );
  const confidence = columns.confidence[row];
  return element(
    'dl',
    'facts',
    own,
    fact('Confidence', confidence < 0 ? 'no evidence' : `${confidence}%`),
    columns.mode && fact('Mode', columns.mode[row] ? 'column' : 'row'),
    ...others,
  );
}

function tieRow({ groupings: [fit] }: Network, { community, popularity, share, links, zero }: Tie): HTMLElement {
  const chance = zero && (zero.linkChance === 0 ? '<1%' : `${Math.round(100 * zero.linkChance)}%`);
  return element(
    'tr',
    '',
    element('td', '', groupName(fit, community)),
    element('td', 'number', popularity, bar(share, fit.colours[community])),
    zero
      ? element('td', 'number zero', zero.proven ? element('b', '', 'proven zero') : 'zero', ` · ${chance}`)
      : element('td', 'number', formatCount(links)),
  );
}

function tieTable(network: Network, heading: string, ties: Tie[]): HTMLElement {
  const firmness = ({ zero }: Tie): number => (zero ? Number(zero.proven) - zero.linkChance : 2);
  ties.sort((a, b) => b.share - a.share || b.links - a.links || firmness(b) - firmness(a));
  const headings = [
    element('th', '', heading),
    element('th', 'number', 'Popularity'),
    element('th', 'number', 'Links'),
  ];
  const body = element('tbody', '');
  const rows = ties.map((tie) => tieRow(network, tie));
  const more = shortList(body, rows, FIRST_SHOWN.ties);
  return element('div', '', element('table', 'ties', element('thead', '', element('tr', '', ...headings)), body), more);
}

function popularities(network: Network, row: number): HTMLElement {
  const { directed, columns, groupings } = network;
  const ties = network.tiesOf(row);
  const [sent, received] = [false, true].map((kind) => ties.filter(({ receiving }) => receiving === kind));
  const places = groupings[0].names.length * (directed ? 2 : 1);
  const notes = [
    columns.zeros[row] > 0 &&
      `${countOf(columns.zeros[row], 'zero')}, ${formatCount(columns.proven[row])} proven. ` +
        'The percentage is the chance that as much data again would show a link there. ',
    ties.length < places &&
      `The page has room for ${formatCount(ties.length)} of its ${formatCount(places)} popularities.`,
  ];
  return element(
    'div',
    '',
    tieTable(network, directed ? 'Sends to' : 'Towards', sent),
    directed && tieTable(network, 'Gets from', received),
    element('p', 'caption', ...notes),
  );
}

function neighbourButton(
  network: Network,
  { row, sent, received }: Neighbour,
  choose: (row: number) => void,
): HTMLElement {
  const {
    columns,
    groupings: [fit],
    directed,
    weighted,
  } = network;
  const arrow = sent && received ? '↔' : sent ? '→' : '←';
  const weights = (directed ? [sent, received] : [sent]).filter((weight) => weight > 0);
  const name = element('bdi', '', shorten(columns.id[row], MAX_NAME_LENGTH));
  const weight = weighted && element('span', 'faint', ` (${weights.join(' / ')})`);
  return button('chip', () => choose(row), dot(fit.colours[fit.labels[row]]), directed && `${arrow} `, name, weight);
}

function neighbours(network: Network, row: number, choose: (row: number) => void): HTMLElement {
  const { degree } = network.columns;
  const known = network.neighboursOf(row);
  const weightOf = ({ sent, received }: Neighbour): number => (network.weighted ? sent + received : 0);
  known.sort((a, b) => weightOf(b) - weightOf(a) || degree[b.row] - degree[a.row]);
  const chips = known.slice(0, MAX_NEIGHBOURS).map((neighbour) => neighbourButton(network, neighbour, choose));
  const list = element('div', 'chips');
  const more = shortList(list, chips, FIRST_SHOWN.neighbours);
  const some = chips.length < degree[row] && `${formatCount(chips.length)} of its `;
  const heading = element('h4', '', some, countOf(degree[row], 'neighbour'), network.weighted && ', with weights');
  return element('div', '', heading, list, more);
}

/** `choose` is called with a neighbour that the reader picks, and `action` stands beside the node's name. */
export function drawProfile(
  network: Network,
  row: number,
  choose: (row: number) => void,
  action: HTMLElement,
): HTMLElement {
  return element(
    'div',
    'profile',
    element('div', 'heading', element('h3', '', element('bdi', '', network.columns.id[row])), action),
    facts(network, row),
    element('div', 'parts', popularities(network, row), neighbours(network, row, choose)),
  );
}
