// Ties the node table to its controls. Only one page of rows is ever in the document.
import { countOf, formatCount } from '../src/format.js';
import { listColumns, type Column } from './columns.js';
import { button, element, find } from './dom.js';
import { titleOf, type Network } from './network.js';
import { drawProfile } from './profile.js';
import { createSearch, sortRows } from './query.js';

const PAGE_SIZE = 25;

/** A row whose id opens the node's profile below it. */
function drawRow(
  network: Network,
  columns: readonly Column[],
  row: number,
  showOnMap: (row: number) => void,
): HTMLElement {
  let opened: HTMLElement | undefined;
  function toggle(): void {
    id.setAttribute('aria-expanded', String(!opened));
    if (opened) return void (opened = void opened.remove());
    const action = button('', () => showOnMap(row), 'Show on the map');
    const cell = element('td', '', drawProfile(network, row, showOnMap, action));
    cell.setAttribute('colspan', String(columns.length + 1));
    line.after((opened = element('tr', 'opened', cell)));
  }
  const id = button('link', toggle, element('bdi', '', network.columns.id[row]));
  id.setAttribute('aria-expanded', 'false');
  const heading = element('th', 'id', id);
  heading.setAttribute('scope', 'row');
  const line = element(
    'tr',
    '',
    heading,
    ...columns.map(({ className, show }) => element('td', className, ...show(row))),
  );
  return line;
}

/** Returns the function that shows a new list of rows from its first page. */
function createPager(draw: (row: number) => HTMLElement): (rows: readonly number[]) => void {
  const [previous, next] = ['#previous', '#next'].map((selector) => find(selector, HTMLButtonElement));
  let rows: readonly number[] = [];
  let start = 0;

  function turnTo(first: number): void {
    if (first < 0 || (first > 0 && first >= rows.length)) return;
    start = first;
    const shown = rows.slice(start, start + PAGE_SIZE);
    const end = start + shown.length;
    find('#rows', HTMLElement).replaceChildren(...shown.map(draw));
    find('#status', HTMLElement).textContent =
      end === 0
        ? 'No node matches'
        : `${formatCount(start + 1)}–${formatCount(end)} of ${countOf(rows.length, 'node')}`;
    // A button that is really disabled would lose the keyboard's focus.
    previous.setAttribute('aria-disabled', String(start === 0));
    next.setAttribute('aria-disabled', String(end === rows.length));
  }

  previous.addEventListener('click', () => turnTo(start - PAGE_SIZE));
  next.addEventListener('click', () => turnTo(start + PAGE_SIZE));
  return (newRows) => {
    rows = newRows;
    turnTo(0);
  };
}

/** Calls `onSort` now, with the best-connected first, and whenever a heading is chosen. */
function drawHeadings(
  { columns: data, prominence }: Network,
  columns: readonly Column[],
  onSort: (rows: number[]) => void,
): void {
  // The rows arrive in the order of their ids.
  const all: Omit<Column, 'show'>[] = [{ heading: 'Node', className: '', values: [...data.id.keys()] }, ...columns];
  const headings = all.map(({ heading, className }, at) =>
    element(
      'th',
      className,
      button('', () => sortBy(at), heading),
    ),
  );

  function sortBy(at: number): void {
    const current = headings[at].getAttribute('aria-sort');
    const descending = current ? current === 'ascending' : (all[at].descending ?? false);
    for (const heading of headings) heading.removeAttribute('aria-sort');
    headings[at].setAttribute('aria-sort', descending ? 'descending' : 'ascending');
    onSort(sortRows(data, all[at].values, descending));
  }

  for (const heading of headings) heading.setAttribute('scope', 'col');
  find('#headings', HTMLElement).append(...headings);
  sortBy(all.findIndex(({ values }) => values === prominence));
}

/** Fills the list of groups, and returns the test of whether a row is in the chosen one. */
function offerGroups({ groupings }: Network, select: HTMLSelectElement): (row: number) => boolean {
  groupings.forEach((grouping, at) => {
    const group = select.appendChild(Object.assign(document.createElement('optgroup'), { label: titleOf(grouping) }));
    const prefix = grouping.kind === 'level' ? `K = ${grouping.names.length}: ` : '';
    grouping.names.forEach((name, label) => group.append(new Option(prefix + name, `${at} ${label}`)));
  });
  let chosen: number[] = [];
  select.addEventListener('change', () => (chosen = select.value ? select.value.split(' ').map(Number) : []));
  return (row) => chosen.length === 0 || groupings[chosen[0]].labels[row] === chosen[1];
}

export function showTable(network: Network, showOnMap: (row: number) => void): void {
  const text = find('#search', HTMLInputElement);
  const community = find('#community', HTMLSelectElement);
  const columns = listColumns(network);
  const inGroup = offerGroups(network, community);
  const search = createSearch(network.columns);
  const show = createPager((row) => drawRow(network, columns, row, showOnMap));
  let sorted: number[] = [];
  const refresh = (): void => show(search(sorted.filter(inGroup), text.value));

  text.addEventListener('input', refresh);
  community.addEventListener('change', refresh);
  drawHeadings(network, columns, (rows) => {
    sorted = rows;
    refresh();
  });
}
