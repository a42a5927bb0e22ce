import type { FitResult } from '@spabm/fit';

import { formatValue, shorten } from '../format.js';
import { SCRIPT, SCRIPT_HASH, STYLE } from '../generated/client.js';
import { arrange } from '../layout.js';
import { markup, Markup } from '../markup.js';
import type { ReportOptions } from '../types.js';
import { communitiesSection } from './communities.js';
import { matrixFigures, popularityHeatMap, selectionCurve } from './figures.js';
import { packNodes } from './node-data.js';
import { nodesSection } from './nodes.js';
import { checkSection, headlineFigures, listSentences, summarySection } from './summary.js';
import { tally } from './totals.js';

const DEFAULTS = { title: 'Network report', notes: [] };
const MAX_TITLE_LENGTH = 200;
/** 5 MB, less room for the style, the script and the frame of the page and of the node table. */
const MAX_CONTENT_BYTES = 4_950_000;

/** The browser itself then keeps the page from fetching anything, and from running any script but its own. */
const POLICY = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src '${SCRIPT_HASH}'`;

function warningsSection({ warnings }: FitResult): Markup | false {
  return warnings.length > 0 && markup`<section class="notice"><h2>Take care</h2>${listSentences(warnings)}</section>`;
}

function methodSection({ method, model, weights, notes }: FitResult): Markup {
  const sentences = [
    `The method was “${method}”, and the estimator of the popularities “${model.estimator}”.`,
    ...notes,
  ];
  if (weights) {
    const outcome = weights.converged ? 'converged to' : 'stopped short, at';
    sentences.push(
      `The elastic net (“${weights.solver}”) ${outcome} a KKT residual of ${formatValue(weights.residual)}.`,
    );
  }
  return markup`<section id="method"><h2>How it was fitted</h2>${listSentences(sentences)}</section>`;
}

function page(title: string, body: Markup): Markup {
  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="${POLICY}">
      <title>${title} · spabm</title>
      <link rel="icon" href="data:,">
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>
      <header>
        <h1>${title}</h1>
        <p>Communities, popularities and structural zeros under the sparse popularity adjusted block model</p>
      </header>
      <main>${body}</main>
      <footer>Made with spabm. The model is that of Noroozi, Pensky and Rimal, <cite>Sparse Popularity Adjusted
        Stochastic Block Model</cite>.</footer>
      <script type="module">${new Markup(SCRIPT)}</script>
    </body>
    </html>
`;
}

/** One HTML page of under 5 MB that needs no other file and no network. The same result gives the same page. */
export function renderReport(result: FitResult, options: ReportOptions = {}): string {
  const { title = DEFAULTS.title, notes = DEFAULTS.notes } = options;
  const layout = arrange(result.model.graph, result, result.communityNames);
  const { network, communities } = tally(result);
  const findings = markup`${headlineFigures(result, network)}
    ${warningsSection(result)}
    <div class="pair">${summarySection(result, network, notes)}${checkSection(result)}</div>
    ${matrixFigures(result, layout)}
    ${popularityHeatMap(result, layout)}
    <div class="pair">${selectionCurve(result)}${methodSection(result)}</div>
    ${communitiesSection(result, layout, communities)}`;
  const nodes = packNodes(result, layout, MAX_CONTENT_BYTES - new TextEncoder().encode(findings.source).length);
  return page(shorten(title, MAX_TITLE_LENGTH), markup`${findings}${nodesSection(nodes, result.ids.length)}`).source;
}
