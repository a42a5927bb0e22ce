import type { FitResult } from '@spabm/fit';

import { formatCount, formatShare, shorten } from '../format.js';
import type { Layout } from '../layout.js';
import { markup, type Markup } from '../markup.js';
import { CONFIDENT, type Totals } from './totals.js';

const MAX_COMMUNITIES = 50;
const LEADERS = 3;
const MAX_LEADER_LENGTH = 28;

const NUMBER_HEADINGS = ['Nodes', 'Links inside', 'Links outside', 'Density inside', 'Structural zeros', 'Confident'];

function describeCommunity({ k, ids, blocks }: FitResult, layout: Layout, totals: Totals, label: number): Markup {
  const own = label * (k + 1);
  const links = blocks.edges.subarray(label * k, (label + 1) * k).reduce((sum, edges) => sum + edges, 0);
  const numbers = [
    formatCount(totals.nodes),
    formatCount(blocks.edges[own]),
    formatCount(links - blocks.edges[own]),
    totals.nodes > 1 ? formatShare(blocks.density[own]) : '–',
    formatCount(totals.structural),
    formatShare(totals.confident / totals.nodes),
  ];
  const members = layout.order.subarray(layout.starts[label], layout.starts[label + 1]);
  const leaders = Array.from(
    members.subarray(0, LEADERS),
    (node, rank) => markup`${rank > 0 && ', '}<bdi>${shorten(ids[node], MAX_LEADER_LENGTH)}</bdi>`,
  );
  return markup`<tr><th scope="row"><bdi>${layout.names[label]}</bdi></th>
    ${numbers.map((number) => markup`<td class="number">${number}</td>`)}<td>${leaders}</td></tr>`;
}

export function communitiesSection(result: FitResult, layout: Layout, communities: readonly Totals[]): Markup {
  const rows = communities
    .slice(0, MAX_COMMUNITIES)
    .map((totals, label) => describeCommunity(result, layout, totals, label));
  const omission = markup`<p class="notice">These are the ${MAX_COMMUNITIES} largest of ${formatCount(result.k)} communities.</p>`;
  return markup`<section id="communities">
    <h2>Communities</h2>
    <p class="caption">Density is the share of pairs that are linked. Confident is the share of nodes whose confidence
      is at least ${formatShare(CONFIDENT)}.</p>
    ${result.k > MAX_COMMUNITIES && omission}
    <div class="scrolls" tabindex="0" role="group" aria-label="Table of communities"><table>
      <thead><tr><th scope="col">Community</th>
        ${NUMBER_HEADINGS.map((heading) => markup`<th scope="col" class="number">${heading}</th>`)}
        <th scope="col">Best-connected nodes</th></tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
  </section>`;
}
