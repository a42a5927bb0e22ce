// Ties the node table to its controls. Only one page of rows is ever in the document.
import { countOf, formatCount } from '../src/format.js';
import type { NodeColumns } from '../src/page/node-columns.js';
import { find } from './dom.js';
import { createSearch, sortRows, type Sorting, type SortKey } from './query.js';
import { drawRow } from './row.js';

const PAGE_SIZE = 25;
/** For these columns the largest values are of most interest, so they come first. */
const FIRST_DESCENDING: readonly SortKey[] = ['degree', 'popularity', 'zeros'];

/** Returns the function that shows a new list of rows from its first page. */
function createPager(columns: NodeColumns): (rows: readonly number[]) => void {
  const [previous, next] = ['#previous', '#next'].map((selector) => find(selector, HTMLButtonElement));
  let rows: readonly number[] = [];
  let start = 0;

  function turnTo(first: number): void {
    if (first < 0 || (first > 0 && first >= rows.length)) return;
    start = first;
    const shown = rows.slice(start, start + PAGE_SIZE);
    const end = start + shown.length;
    find('#rows', HTMLElement).replaceChildren(...shown.map((row) => drawRow(columns, row)));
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

/** Calls `onSort` now, and whenever a heading is chosen. */
function watchHeadings(onSort: (sorting: Sorting) => void): void {
  const headings = [...document.querySelectorAll<HTMLElement>('th[data-key]')];

  function sortBy(key: SortKey, descending: boolean): void {
    for (const heading of headings) {
      if (heading.dataset.key === key) heading.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
      else heading.removeAttribute('aria-sort');
    }
    onSort({ key, descending });
  }

  for (const heading of headings) {
    heading.addEventListener('click', () => {
      const key = heading.dataset.key as SortKey;
      const current = heading.getAttribute('aria-sort');
      sortBy(key, current ? current === 'ascending' : FIRST_DESCENDING.includes(key));
    });
  }
  sortBy('degree', true);
}

export function showTable(columns: NodeColumns): void {
  const text = find('#search', HTMLInputElement);
  const community = find('#community', HTMLSelectElement);
  columns.names.forEach((name, label) => community.add(new Option(name, String(label))));
  const search = createSearch(columns);
  const show = createPager(columns);
  let sorted: number[] = [];

  function refresh(): void {
    show(search(sorted, { text: text.value, community: community.value ? Number(community.value) : undefined }));
  }

  text.addEventListener('input', refresh);
  community.addEventListener('change', refresh);
  watchHeadings((sorting) => {
    sorted = sortRows(columns, sorting);
    refresh();
  });
}
