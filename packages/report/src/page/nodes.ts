// The frame of the node table. The page's script fills in the headings and the rows.
import type { FitResult } from '@spabm/fit';

import type { PageData } from '../data/pack.js';
import { MAX_ID_LENGTH } from '../data/table.js';
import { formatCount } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { confidenceMeaning } from '../sentences.js';

function describeOmissions({ rows, idsShortened }: PageData, nodes: number): Markup {
  const rowsLeftOut = markup`<p class="notice">To keep this page small, the table lists ${formatCount(rows)} of the
    ${formatCount(nodes)} nodes: the best-connected and the least certain. The map draws from these. The other figures
    and the totals count every node, and so does the file <code>communities.csv</code>.</p>`;
  const idsCut = markup`<p class="notice">Ids of over ${MAX_ID_LENGTH} characters are shown without their middle.</p>`;
  return markup`${rows < nodes && rowsLeftOut}${idsShortened && idsCut}`;
}

export function nodesSection(result: FitResult, data: PageData): Markup {
  const { arcs, modes } = result.model.graph;
  const home = modes ? 'the community of that number in the other mode' : 'that community';
  return markup`<section id="nodes">
    <h2>Nodes</h2>
    <p class="caption">${confidenceMeaning(result)} Popularity at home is the node’s ${arcs && 'sending '}popularity
      towards ${home}. Zeros in <b class="proven">bold</b> are proven structural. Choose a node to see more of it, or a
      heading to sort by it.</p>
    ${describeOmissions(data, result.ids.length)}
    <noscript><p class="notice">The table needs JavaScript.</p></noscript>
    <div class="controls">
      <label>Find a node <input id="search" type="search" autocomplete="off" spellcheck="false"></label>
      <label>Community <select id="community" autocomplete="off"><option value="">all</option></select></label>
      <span class="pager">
        <span id="status" role="status"></span>
        <button id="previous" type="button">Previous</button>
        <button id="next" type="button">Next</button>
      </span>
    </div>
    <div class="scrolls" tabindex="0" role="group" aria-label="Table of nodes">
      <table><thead><tr id="headings"></tr></thead><tbody id="rows"></tbody></table>
    </div>
  </section>`;
}
