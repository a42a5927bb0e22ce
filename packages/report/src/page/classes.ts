// The known classes against the communities.
import type { Partition } from '@spabm/core';
import { maxIndex } from 'd3-array';

import type { Classes } from '../classes.js';
import { tint } from '../figures/palette.js';
import { formatCount } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { communityName } from './communities.js';

/** Of classes and of communities. The rest share one row or column. */
const MAX_SHOWN = 24;
const SHADE = '#6baed6';

function shownNames(names: readonly string[], show: (name: string, label: number) => Markup): Markup[] {
  const shown = names.slice(0, MAX_SHOWN).map(show);
  return names.length > MAX_SHOWN ? [...shown, markup`others`] : shown;
}

function cell(count: number, total: number): Markup {
  if (count === 0) return markup`<td class="faint">·</td>`;
  return markup`<td style="background:${tint(SHADE, 0.1 + (0.9 * count) / total)}">${formatCount(count)}</td>`;
}

export function classesSection(classes: Classes, { labels }: Partition, names: readonly string[]): Markup {
  const columns = shownNames(names, communityName);
  const rows = shownNames(classes.names, (name) => markup`<bdi>${name}</bdi>`).map((heading) => ({
    heading,
    counts: columns.map(() => 0),
  }));
  classes.labels.forEach((label, node) => {
    if (label >= 0) rows[Math.min(label, MAX_SHOWN)].counts[Math.min(labels[node], MAX_SHOWN)]++;
  });
  // In the order of their main communities, so that agreement shows as a diagonal.
  const sorted = rows.slice(0, MAX_SHOWN).sort((a, b) => maxIndex(a.counts) - maxIndex(b.counts));
  const body = [...sorted, ...rows.slice(MAX_SHOWN)].map(({ heading, counts }) => {
    const total = counts.reduce((sum, count) => sum + count, 0);
    return markup`<tr><th scope="row">${heading}</th>${counts.map((count) => cell(count, total))}
      <td class="faint">${formatCount(total)}</td></tr>`;
  });
  return markup`<section id="classes">
    <h2>Known classes against the communities</h2>
    <p class="caption">How many nodes of each class are in each community. The darker the cell, the more of its class it
      holds.</p>
    <div class="scrolls" tabindex="0" role="group" aria-label="Table of known classes"><table class="crossed">
      <thead><tr><th scope="col">Class</th>${columns.map((name) => markup`<th scope="col">${name}</th>`)}
        <th scope="col">All</th></tr></thead>
      <tbody>${body}</tbody>
    </table></div>
  </section>`;
}
