// The two node-by-node pictures: the network as observed, and as fitted.
import type { DenseMatrix, Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Model } from '@spabm/spabm-model';

import { countOf } from '../format.js';
import { arrange, type Layout } from '../layout.js';
import type { Markup } from '../markup.js';
import type { FigureOptions } from '../types.js';
import { columnAxis, leftMargin, nodeBands, rowAxis } from './axes.js';
import { BLUE, fitScale, PAPER, shadesOf, type ColourScale } from './colours.js';
import { fittedGrid, observedGrid } from './grids.js';
import { colourBar, swatch } from './legend.js';
import { image, paint } from './raster.js';
import { muted, rectangle, svgDocument, uprightText } from './svg.js';

const SIDE = 460;
const TOP = 56;
const LEGEND_TOP = TOP + SIDE + 16;
const DEFAULT_TITLES = { observed: 'Observed links', fitted: 'Fitted probabilities' };

interface Picture {
  readonly title: string;
  readonly grid: DenseMatrix;
  readonly scale: ColourScale;
  /** Draws the legend from a left edge. */
  readonly legend: (x: number) => Markup[];
}

function drawMatrix(layout: Layout, { title, grid, scale, legend }: Picture): Markup {
  const box = { x: leftMargin(layout), y: TOP, width: SIDE, height: SIDE };
  const bands = nodeBands(layout);
  const communities = countOf(bands.length, 'community', 'communities');
  const description = `A matrix of ${countOf(layout.order.length, 'node')} in ${communities}, darker where links are denser.`;
  return svgDocument({ width: box.x + SIDE + 12, height: LEGEND_TOP + 38, title, description }, [
    image(paint(grid, scale), box),
    rowAxis(bands, box),
    columnAxis(bands, box),
    rectangle(box, 'none'),
    muted(uprightText(14, TOP + SIDE / 2, 'nodes, by community')),
    legend(box.x),
  ]);
}

function scaleFor(grid: DenseMatrix): ColourScale {
  return fitScale(grid.data, shadesOf('blues'));
}

function observedPicture(layout: Layout, grid: DenseMatrix, title = DEFAULT_TITLES.observed): Picture {
  const scale = scaleFor(grid);
  const legend = (x: number): Markup[] =>
    layout.bins.merged
      ? [colourBar(x, LEGEND_TOP, scale, 'share of pairs linked')]
      : [swatch(x, LEGEND_TOP, BLUE, 'link'), swatch(x + 64, LEGEND_TOP, PAPER, 'no link')];
  return { title, grid, scale, legend };
}

function fittedPicture(grid: DenseMatrix, scale: ColourScale, title = DEFAULT_TITLES.fitted): Picture {
  return { title, grid, scale, legend: (x) => [colourBar(x, LEGEND_TOP, scale, 'probability of a link')] };
}

/** Both pictures. When they are binned they share a scale, so that equal colours mean equal densities. */
export function drawMatrices(model: Model, layout: Layout): { observed: Markup; fitted: Markup } {
  const observed = observedPicture(layout, observedGrid(model.graph, layout));
  const grid = fittedGrid(model, layout);
  const { max } = observed.scale;
  const scale = layout.bins.merged
    ? { ...observed.scale, clipped: grid.data.some((value) => value > max) }
    : scaleFor(grid);
  return { observed: drawMatrix(layout, observed), fitted: drawMatrix(layout, fittedPicture(grid, scale)) };
}

/** An SVG of the adjacency matrix, with the nodes by community and then by degree. Over 700 nodes, it is binned. */
export function adjacencyFigure(graph: Graph, partition: Partition, { title, names }: FigureOptions = {}): string {
  const layout = arrange(graph, partition, names);
  return drawMatrix(layout, observedPicture(layout, observedGrid(graph, layout), title)).source;
}

/** An SVG of the fitted probabilities P, with the nodes as in `adjacencyFigure`. */
export function probabilityFigure(model: Model, { title, names }: FigureOptions = {}): string {
  const layout = arrange(model.graph, model, names);
  const grid = fittedGrid(model, layout);
  return drawMatrix(layout, fittedPicture(grid, scaleFor(grid), title)).source;
}
