import type { FitResult } from '@spabm/fit';

import { numberClasses } from '../classes.js';
import { packData, type PageData } from '../data/pack.js';
import { SIDE } from '../figures/matrix.js';
import { formatValue, shorten } from '../format.js';
import { SCRIPT, SCRIPT_HASH, STYLE } from '../generated/client.js';
import { arrange } from '../layout.js';
import { markup, Markup } from '../markup.js';
import type { ReportOptions } from '../types.js';
import { classesSection } from './classes.js';
import { communitiesSection } from './communities.js';
import { matrixFigures, popularityHeatMap, selectionCurve } from './figures.js';
import { mapSection } from './map.js';
import { nodesSection } from './nodes.js';
import { checkSection, headlineFigures, listSentences, summarySection, zerosSection } from './summary.js';
import { tally } from './totals.js';

const DEFAULTS = { title: 'Network report', notes: [] };
const MAX_TITLE_LENGTH = 200;
/** 5 MB, less room for the frame of the page and of the node table, the script and the style. */
const MAX_CONTENT_BYTES = 4_985_000 - SCRIPT.length - STYLE.length;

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

function page(title: string, body: Markup, { parts }: PageData): Markup {
  const data = Object.entries(parts).map(
    ([name, text]) => markup`<script id="data-${name}" type="application/octet-stream">${new Markup(text)}</script>`,
  );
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
      ${data}
      <script type="module">${new Markup(SCRIPT)}</script>
    </body>
    </html>
`;
}

/** One HTML page of under 5 MB that needs no other file and no network. The same result gives the same page. */
export function renderReport(result: FitResult, options: ReportOptions = {}): string {
  const { title = DEFAULTS.title, notes = DEFAULTS.notes } = options;
  // A matrix with more cells than pixels would show no more on the page, and take most of a small report's time.
  const layout = arrange(result.model.graph, result, result.communityNames, SIDE);
  const classes = numberClasses(result.ids, options.classes);
  const { network, communities } = tally(result);
  const [about, curve] = [[checkSection(result), methodSection(result)], selectionCurve(result)];
  const findings = markup`${headlineFigures(result, layout, network)}
    ${warningsSection(result)}
    ${mapSection()}
    <div class="pair">${summarySection(result, layout, notes)}${zerosSection(result)}</div>
    <div class="pair">${curve ? markup`<div class="stack">${about}</div>${curve}` : about}</div>
    ${communitiesSection(result, layout, communities)}
    ${classes && classesSection(classes, result, layout.names)}
    ${matrixFigures(result, layout)}
    ${popularityHeatMap(result, layout)}`;
  const data = packData(result, classes, MAX_CONTENT_BYTES - new TextEncoder().encode(findings.source).length);
  return page(shorten(title, MAX_TITLE_LENGTH), markup`${findings}${nodesSection(result, data)}`, data).source;
}
