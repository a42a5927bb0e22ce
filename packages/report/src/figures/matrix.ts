// The two node-by-node pictures: the network as observed, and as fitted.
import type { DenseMatrix, Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Model } from '@spabm/spabm-model';

import { countOf } from '../format.js';
import { arrange, type Layout } from '../layout.js';
import type { Markup } from '../markup.js';
import { popularitiesOf } from '../model.js';
import type { FigureOptions } from '../types.js';
import { columnAxis, leftMargin, nodeBands, rowAxis } from './axes.js';
import { BLUE, fitScale, PAPER, shadesOf, type ColourScale } from './colours.js';
import { fittedGrid, observedGrid, pairGrid } from './grids.js';
import { colourBar, swatch } from './legend.js';
import { image, paint } from './raster.js';
import { muted, rectangle, svgDocument, text, uprightText } from './svg.js';

export const SIDE = 460;
const TOP = 56;

interface Picture {
  readonly title: string;
  readonly grid: DenseMatrix;
  readonly scale: ColourScale;
  /** What the scale measures. Without it, a cell is a link or none. */
  readonly meaning?: string;
}

export function isBinned({ rows, columns }: Layout): boolean {
  return rows.bins.merged || columns.bins.merged;
}

function drawMatrix({ modes, arcs }: Graph, layout: Layout, { title, grid, scale, meaning }: Picture): Markup {
  const box = { x: leftMargin(layout), y: TOP, width: SIDE, height: SIDE };
  const [down, across] = modes ? ['rows', 'columns'] : arcs ? ['senders', 'receivers'] : ['nodes'];
  const legendTop = TOP + SIDE + (across ? 32 : 16);
  const communities = countOf(layout.names.length, 'community', 'communities');
  const description = `A matrix of ${countOf(layout.order.length, 'node')} in ${communities}, darker where links are denser.`;
  return svgDocument({ width: box.x + SIDE + 12, height: legendTop + 38, title, description }, [
    image(paint(grid, scale), box),
    rowAxis(nodeBands(layout.rows), box),
    columnAxis(nodeBands(layout.columns), box),
    rectangle(box, 'none'),
    muted(uprightText(14, TOP + SIDE / 2, `${down}, by community`)),
    across && muted(text(box.x + SIDE / 2, TOP + SIDE + 14, `${across}, by community`, 'middle')),
    meaning
      ? colourBar(box.x, legendTop, scale, meaning)
      : [swatch(box.x, legendTop, BLUE, 'link'), swatch(box.x + 64, legendTop, PAPER, 'no link')],
  ]);
}

function pictureOf(title: string, grid: DenseMatrix, meaning: string): Picture {
  return { title, grid, scale: fitScale(grid.data, shadesOf('blues')), meaning };
}

function observedPicture(graph: Graph, layout: Layout): Picture {
  const grid = observedGrid(graph, layout);
  if (graph.weights && isBinned(layout)) return pictureOf('Observed weights', grid, 'mean weight of a pair');
  if (graph.weights) {
    // Weights have long tails, and even the lightest link must differ from none.
    const scale = fitScale(grid.data, [PAPER, ...shadesOf('blues', 0.25).slice(1)], 0.95);
    return { title: 'Observed weights', grid, scale, meaning: 'weight' };
  }
  if (isBinned(layout)) return pictureOf('Observed links', grid, 'share of pairs linked');
  return {
    title: 'Observed links',
    grid,
    scale: { shades: shadesOf('blues'), max: 1, squareRoot: false, clipped: false },
  };
}

function probabilityPicture({ k, labels, popularity, receiving }: Model, layout: Layout): Picture {
  const factors = { k, labels, sending: popularity, receiving: receiving?.popularity ?? popularity };
  const picture = pictureOf('Fitted probabilities', fittedGrid(factors, layout), 'probability of a link');
  // A product of popularities can exceed 1, where the probability is 1.
  return picture.scale.max < 1 ? picture : { ...picture, scale: { ...picture.scale, max: 1, clipped: false } };
}

function weightPicture(model: Model, layout: Layout): Picture {
  const { k, labels, weightUnit = 1 } = model;
  const { sending, receiving = sending } = popularitiesOf(model);
  // The factors overstate the few pairs whose probability is capped at 1, which a bin averages away.
  const grid = isBinned(layout)
    ? fittedGrid({ k, labels, sending: sending.map((value) => value * weightUnit), receiving }, layout)
    : pairGrid(layout, (i, j) => model.expectedWeightAt(i, j));
  return pictureOf('Expected weights', grid, 'expected weight of a pair');
}

/** Both pictures. When they are binned they share a scale, so that equal colours mean equal densities. */
export function drawMatrices(model: Model, layout: Layout): { observed: Markup; fitted: Markup } {
  const observed = observedPicture(model.graph, layout);
  const fitted = model.weighted ? weightPicture(model, layout) : probabilityPicture(model, layout);
  const clipped = fitted.scale.clipped || fitted.scale.max > observed.scale.max;
  const shared = { ...observed.scale, clipped: clipped && (model.weighted || observed.scale.max < 1) };
  return {
    observed: drawMatrix(model.graph, layout, observed),
    fitted: drawMatrix(model.graph, layout, isBinned(layout) ? { ...fitted, scale: shared } : fitted),
  };
}

/**
 * An SVG of the adjacency matrix, with the nodes by community and then by degree. Over 700 nodes, it is binned. It
 * shows the weights if there are any, and has senders, or the nodes of the first mode, as its rows.
 */
export function adjacencyFigure(graph: Graph, partition: Partition, { title, names }: FigureOptions = {}): string {
  const layout = arrange(graph, partition, names);
  const picture = observedPicture(graph, layout);
  return drawMatrix(graph, layout, { ...picture, title: title ?? picture.title }).source;
}

/** An SVG of the fitted probabilities P, with the nodes as in `adjacencyFigure`. */
export function probabilityFigure(model: Model, { title, names }: FigureOptions = {}): string {
  const layout = arrange(model.graph, model, names);
  const picture = probabilityPicture(model, layout);
  return drawMatrix(model.graph, layout, { ...picture, title: title ?? picture.title }).source;
}
