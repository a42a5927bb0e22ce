// The heat map of Λ, with communities down and nodes across.
import type { DenseMatrix } from '@spabm/core';
import type { Model, Zeros } from '@spabm/spabm-model';

import { countOf, formatShare } from '../format.js';
import { arrange, binItems, type Layout, type Side } from '../layout.js';
import type { Markup } from '../markup.js';
import { popularitiesOf } from '../model.js';
import { allNodes } from '../order.js';
import type { FigureOptions } from '../types.js';
import { columnAxis, equalBands, leftMargin, nodeBands, rowAxis } from './axes.js';
import { CHANCE_SCALE, fitScale, INK, PROVEN, shadeOf, SHADES, shadesOf, type ColourScale } from './colours.js';
import { popularityGrids, type Popularities, type PopularityGrids } from './grids.js';
import { BAR_WIDTH, colourBar, swatch } from './legend.js';
import { image, paint, type Raster } from './raster.js';
import { muted, rectangle, svgDocument, uprightText } from './svg.js';

const WIDTH = 1060;
const TOP = 56;
const ROW_HEIGHT = 30;
const PANEL_HEIGHT = { min: 90, max: 360, maxStacked: 200 };
/** Room for a panel's legend, and for the names above the next panel. */
const PANEL_GAP = 76;
const LIGHTEST_BLUE = 0.18;

interface Panel {
  readonly raster: Raster;
  /** Draws the legend from its top left corner. */
  readonly legend: (x: number, y: number) => Markup[];
}

/** One set of nodes with one kind of popularity. */
interface Part extends Popularities {
  readonly side: Side;
  /** The title of the axis of communities. */
  readonly axis: string;
}

/** Where a cell is one entry of Λ, a zero has a shade of its own. */
function markedPanel({ popularity, observed, lasting, proven }: PopularityGrids): Panel {
  const scale = fitScale(popularity.data, shadesOf('blues', LIGHTEST_BLUE));
  const raster = paint(popularity, scale);
  const cells = raster.cells.map((shade, at) => {
    if (proven.data[at] > 0) return 2 * SHADES;
    return observed.data[at] > 0 ? SHADES + shadeOf(CHANCE_SCALE, 1 - lasting.data[at]) : shade;
  });
  return {
    raster: { ...raster, cells, palette: [...raster.palette, ...CHANCE_SCALE.shades, PROVEN] },
    legend: (x, y) => [
      colourBar(x, y, scale, 'popularity'),
      swatch(x + BAR_WIDTH + 110, y, PROVEN, 'proven zero'),
      colourBar(x + BAR_WIDTH + 235, y, CHANCE_SCALE, 'other zeros, by their chance of a link', formatShare),
    ],
  };
}

/** No panel where there is no such zero. */
function sharePanel(grid: DenseMatrix, scale: ColourScale, meaning: string): Panel[] {
  if (!grid.data.some((share) => share > 0)) return [];
  return [{ raster: paint(grid, scale), legend: (x, y) => [colourBar(x, y, scale, meaning, formatShare)] }];
}

/** Where a cell is many entries, the zeros get panels of their shares. */
function binnedPanels({ popularity, lasting, proven }: PopularityGrids): Panel[] {
  const scale = fitScale(popularity.data, shadesOf('blues'));
  const shares = { shades: shadesOf('oranges'), max: 1, squareRoot: false, clipped: false };
  return [
    { raster: paint(popularity, scale), legend: (x, y) => [colourBar(x, y, scale, 'mean popularity')] },
    ...sharePanel(lasting, shares, 'nodes with a zero that as much data again would not fill'),
    ...sharePanel(proven, { ...shares, squareRoot: true }, 'nodes with a proven zero'),
  ];
}

function listParts(model: Model, zeros: Zeros, { rows, columns }: Layout): Part[] {
  const { sending, receiving } = popularitiesOf(model);
  const sent = { values: sending, zeros, receiving: false };
  const received = receiving && { values: receiving, zeros, receiving: true };
  if (received)
    return [
      { ...sent, side: rows, axis: 'sending to' },
      { ...received, side: columns, axis: 'receiving from' },
    ];
  if (rows === columns) return [{ ...sent, side: rows, axis: 'towards' }];
  return [
    { ...sent, side: rows, axis: 'rows towards' },
    { ...sent, side: columns, axis: 'columns towards' },
  ];
}

export function drawPopularity(model: Model, zeros: Zeros, layout: Layout, title = 'Popularities and zeros'): Markup {
  const panels = listParts(model, zeros, layout).flatMap((part) => {
    const communities = binItems(allNodes(model.k));
    const nodes = binItems(part.side.order, model.labels.length);
    const grids = popularityGrids(part, communities, nodes);
    return (nodes.merged ? binnedPanels(grids) : [markedPanel(grids)]).map((panel) => ({ ...panel, part }));
  });
  const tallest = panels.length > 1 ? PANEL_HEIGHT.maxStacked : PANEL_HEIGHT.max;
  const height = Math.min(tallest, Math.max(PANEL_HEIGHT.min, model.k * ROW_HEIGHT));
  const x = leftMargin(layout);
  const body = panels.map(({ raster, legend, part }, at) => {
    const box = { x, y: TOP + at * (height + PANEL_GAP), width: WIDTH - x - 12, height };
    return [
      image(raster, box),
      rowAxis(equalBands(layout), box),
      columnAxis(nodeBands(part.side), box, INK),
      rectangle(box, 'none'),
      muted(uprightText(14, box.y + height / 2, part.axis)),
      legend(x, box.y + height + 16),
    ];
  });
  const description = `The popularity of ${countOf(layout.order.length, 'node')} towards each community, with the zeros marked.`;
  const bottom = TOP + panels.length * (height + PANEL_GAP) - 22;
  return svgDocument({ width: WIDTH, height: bottom, title, description }, body);
}

/** An SVG of each node's popularity towards each community, with the zeros shaded by their chance of a link. */
export function popularityFigure(model: Model, zeros: Zeros, { title, names }: FigureOptions = {}): string {
  return drawPopularity(model, zeros, arrange(model.graph, model, names), title).source;
}
