// The figures as they stand on the page, each with its caption and its download button.
import type { FitResult } from '@spabm/fit';
import { greatest } from 'd3-array';

import { drawMatrices, isBinned } from '../figures/matrix.js';
import { drawPopularity } from '../figures/popularity.js';
import { drawSelection } from '../figures/selection.js';
import { formatCount } from '../format.js';
import type { Layout } from '../layout.js';
import { markup, type Markup } from '../markup.js';

function figure(name: string, svg: Markup, caption: string): Markup {
  return markup`<figure id="${name}">
    ${svg}
    <figcaption class="caption with-button">${caption}
      <button type="button" data-download="${name}.svg" aria-label="Download SVG: ${name}">Download SVG</button>
    </figcaption>
  </figure>`;
}

function describeBins(layout: Layout): string {
  const { bins, order } = layout.rows.order.length >= layout.columns.order.length ? layout.rows : layout.columns;
  const about = layout.rows === layout.columns ? 'about' : 'up to about';
  return isBinned(layout)
    ? ` Each row and column averages ${about} ${formatCount(order.length / bins.sizes.length)} nodes.`
    : '';
}

export function matrixFigures({ model }: FitResult, layout: Layout): Markup {
  const { observed, fitted } = drawMatrices(model, layout);
  const order = `Rows and columns are nodes, by community and then from most ${model.weighted ? 'weight to least' : 'links to fewest'}.`;
  const comparison =
    'What the model expects, in the same order. Where it fits, this is the observed picture without its noise.';
  return markup`<div class="pair">
    ${figure('adjacency', observed, order + describeBins(layout))}
    ${figure('probabilities', fitted, comparison)}
  </div>`;
}

export function popularityHeatMap({ model, zeros }: FitResult, layout: Layout): Markup {
  const product = model.graph.arcs
    ? 'the sender’s popularity towards the receiver’s community, times the receiver’s from the sender’s'
    : 'the product of each end’s popularity towards the other’s community';
  const caption =
    'Nodes run across, in the same order, and each row is their popularity towards one community. ' +
    `${model.weighted ? 'The expected weight of a pair is in proportion to' : 'The probability of a link is'} ${product}. A zero is a community that a node has no link into. Its chance of a link is the chance ` +
    'that as much data again would show one, and it is proven where luck is too unlikely an explanation.';
  // It is too wide for a narrow screen, and the keyboard can only scroll what it can reach.
  const svg = markup`<div class="scrolls" tabindex="0" role="group" aria-label="Heat map">${drawPopularity(model, zeros, layout)}</div>`;
  return figure('popularity', svg, caption);
}

const CRITERIA = {
  evidence: 'The evidence says how much likelier the network is with K communities than with one.',
  objective: 'The score is the squared error of the fit plus a penalty that grows with K.',
};

export function selectionCurve({ selection, k }: FitResult): Markup | undefined {
  if (!selection) return undefined;
  const passedOver = selection.criterion === 'evidence' && greatest(selection.curve, ({ score }) => score)?.k !== k;
  const reason = passedOver ? ' It goes on rising past the chosen K, which is where the rise slows.' : '';
  const edge = selection.atEdge
    ? ' The chosen K is at an end of the range tried, so a better one may lie beyond it.'
    : '';
  return figure('choice-of-k', drawSelection(selection, k), CRITERIA[selection.criterion] + reason + edge);
}
