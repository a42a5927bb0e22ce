import { formatCount, formatValue } from '../src/format.js';
import type { NodeColumns } from '../src/page/node-columns.js';
import { element } from './dom.js';

function confidenceCell(percent: number): HTMLElement {
  if (percent < 0) return element('td', 'number faint', 'no evidence');
  const bar = element('span', 'bar');
  bar.style.setProperty('--filled', `${percent}%`);
  return element('td', 'number', `${percent}%`, bar);
}

/** Keeps a final zero, so that 1.0 lines up with 1.1. */
function formatPopularity(value: number): string {
  return value >= 1e-4 && value < 10 ? value.toPrecision(2) : formatValue(value);
}

function zerosCell({ zeros, zerosTowards, names }: NodeColumns, row: number): HTMLElement {
  if (zeros[row] === 0) return element('td', 'faint', '–');
  const named = zerosTowards[row].map((label) => names[label]).join(', ');
  const others = zeros[row] - zerosTowards[row].length;
  return element('td', '', others > 0 ? `${named} and ${formatCount(others)} more` : named);
}

export function drawRow(columns: NodeColumns, row: number): HTMLElement {
  const heading = element('th', 'id', element('bdi', '', columns.id[row]));
  heading.setAttribute('scope', 'row');
  return element(
    'tr',
    '',
    heading,
    element('td', '', element('bdi', '', columns.names[columns.community[row]])),
    confidenceCell(columns.confidence[row]),
    element('td', 'number', formatCount(columns.degree[row])),
    element('td', 'number', formatPopularity(columns.popularity[row])),
    zerosCell(columns, row),
  );
}
