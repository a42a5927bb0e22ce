// The frame of the node table. The page's script fills in the rows.
import { formatCount } from '../format.js';
import { markup, Markup } from '../markup.js';
import type { NodeColumns } from './node-columns.js';
import { MAX_ID_LENGTH, type NodeData } from './node-data.js';

const COLUMNS: readonly { key: keyof NodeColumns; heading: string; numeric: boolean }[] = [
  { key: 'id', heading: 'Node', numeric: false },
  { key: 'community', heading: 'Community', numeric: false },
  { key: 'confidence', heading: 'Confidence', numeric: true },
  { key: 'degree', heading: 'Links', numeric: true },
  { key: 'popularity', heading: 'Popularity at home', numeric: true },
  { key: 'zeros', heading: 'Structural zeros towards', numeric: false },
];

function describeOmissions({ rows, idsShortened }: NodeData, nodes: number): Markup {
  const rowsLeftOut = markup`<p class="notice">To keep this page small, the table lists ${formatCount(rows)} of the
    ${formatCount(nodes)} nodes: the best-connected and the least certain. The figures and totals count every node, and
    so does the file <code>communities.csv</code> that the command line writes.</p>`;
  const idsCut = markup`<p class="notice">Ids of over ${MAX_ID_LENGTH} characters are shown without their middle.</p>`;
  return markup`${rows < nodes && rowsLeftOut}${idsShortened && idsCut}`;
}

export function nodesSection(data: NodeData, nodes: number): Markup {
  const headings = COLUMNS.map(
    ({ key, heading, numeric }) =>
      markup`<th scope="col" data-key="${key}"${numeric && markup` class="number"`}><button type="button">${heading}</button></th>`,
  );
  return markup`<section id="nodes">
    <h2>Nodes</h2>
    <p class="caption">Confidence is the probability, if the model is right, that a node is in the community shown.
      Popularity at home is its popularity towards that community. Choose a heading to sort by it.</p>
    ${describeOmissions(data, nodes)}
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
      <table><thead><tr>${headings}</tr></thead><tbody id="rows"></tbody></table>
    </div>
    <script id="node-data" type="application/gzip">${new Markup(data.encoded)}</script>
  </section>`;
}
