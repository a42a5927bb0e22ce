import type { FitResult } from '@spabm/fit';

import { colourOf } from '../figures/palette.js';
import { formatCount, formatShare, formatValue, shorten } from '../format.js';
import type { Layout, Side } from '../layout.js';
import { markup, type Markup } from '../markup.js';
import { CONFIDENT, type Totals } from './totals.js';

const MAX_COMMUNITIES = 50;
const LEADERS = 3;
const MAX_LEADER_LENGTH = 28;

type Column = readonly [heading: string, valueOf: (label: number) => string];

/** With the dot that has its colour on the map. */
export function communityName(name: string, label: number): Markup {
  return markup`<span class="named"><span class="dot" style="background:${colourOf(label)}"></span><bdi>${name}</bdi></span>`;
}

/** A k × k table's sums over the blocks that a community shares with the others: along its row, and its column. */
function sumOutside(table: Float64Array, k: number, label: number): { from: number; to: number } {
  let [from, to] = [0, 0];
  for (let other = 0; other < k; other++) {
    if (other === label) continue;
    from += table[label * k + other];
    to += table[other * k + label];
  }
  return { from, to };
}

function listColumns({ k, blocks, model }: FitResult, layout: Layout, totals: readonly Totals[]): Column[] {
  const { modes, arcs } = model.graph;
  const { edges, density, weight } = blocks;
  const size = ({ starts }: Side, label: number): number => starts[label + 1] - starts[label];
  const sizes = (heading: string, side: Side): Column => [heading, (label) => formatCount(size(side, label))];
  function outside(table: Float64Array, label: number): number {
    const { from, to } = sumOutside(table, k, label);
    return modes || arcs ? from + to : from;
  }
  const hasPairs = (label: number): boolean => size(layout.rows, label) * size(layout.columns, label) > (modes ? 0 : 1);
  const columns: (Column | undefined)[] = [
    ...(modes ? [sizes('Rows', layout.rows), sizes('Columns', layout.columns)] : [sizes('Nodes', layout)]),
    ['Links inside', (label) => formatCount(edges[label * (k + 1)])],
    arcs
      ? ['Sent out', (label) => formatCount(sumOutside(edges, k, label).from)]
      : ['Links outside', (label) => formatCount(outside(edges, label))],
    arcs && ['Received', (label) => formatCount(sumOutside(edges, k, label).to)],
    weight && ['Weight inside', (label) => formatValue(weight[label * (k + 1)])],
    weight && ['Weight outside', (label) => formatValue(outside(weight, label))],
    ['Density inside', (label) => (hasPairs(label) ? formatShare(density[label * (k + 1)]) : '–')],
    ['Observed zeros', (label) => formatCount(totals[label].zeros)],
    ['Proven', (label) => formatCount(totals[label].structural)],
    ['Confident', (label) => formatShare(totals[label].confident / totals[label].nodes)],
  ];
  return columns.filter((column) => column !== undefined);
}

function listLeaders({ ids }: FitResult, { rows, columns }: Layout, label: number): Markup[] {
  const leaders = (rows === columns ? [rows] : [rows, columns]).flatMap(({ order, starts }) => [
    ...order.subarray(starts[label], Math.min(starts[label] + LEADERS, starts[label + 1])),
  ]);
  return leaders.map((node, rank) => markup`${rank > 0 && ', '}<bdi>${shorten(ids[node], MAX_LEADER_LENGTH)}</bdi>`);
}

export function communitiesSection(result: FitResult, layout: Layout, totals: readonly Totals[]): Markup {
  const columns = listColumns(result, layout, totals);
  const rows = layout.names.slice(0, MAX_COMMUNITIES).map(
    (name, label) => markup`<tr><th scope="row">${communityName(name, label)}</th>
      ${columns.map(([, valueOf]) => markup`<td class="number">${valueOf(label)}</td>`)}
      <td class="list">${listLeaders(result, layout, label)}</td></tr>`,
  );
  const omission = markup`<p class="notice">These are the ${MAX_COMMUNITIES} largest of ${formatCount(result.k)} communities.</p>`;
  return markup`<section id="communities">
    <h2>Communities</h2>
    <p class="caption">${result.model.graph.modes && 'A community of rows shares its number with the community of columns that it favours. '}
      Density is the share of pairs that are linked. Confident is the share of nodes whose confidence
      is at least ${formatShare(CONFIDENT)}.</p>
    ${result.k > MAX_COMMUNITIES && omission}
    <div class="scrolls" tabindex="0" role="group" aria-label="Table of communities"><table>
      <thead><tr><th scope="col">Community</th>
        ${columns.map(([heading]) => markup`<th scope="col" class="number">${heading}</th>`)}
        <th scope="col" class="list">Best-connected nodes</th></tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
  </section>`;
}
