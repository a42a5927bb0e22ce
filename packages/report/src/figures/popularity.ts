// The heat map of Λ, with communities down and nodes across.
import type { DenseMatrix } from '@spabm/core';
import type { Model, Zeros } from '@spabm/spabm-model';

import { countOf, formatShare } from '../format.js';
import { arrange, binItems, type Layout } from '../layout.js';
import type { Markup } from '../markup.js';
import { allNodes } from '../order.js';
import type { FigureOptions } from '../types.js';
import { columnAxis, equalBands, leftMargin, nodeBands, rowAxis } from './axes.js';
import { fitScale, INK, ORANGE, PAPER, SHADES, shadesOf, type ColourScale } from './colours.js';
import { popularityGrids, type PopularityGrids } from './grids.js';
import { BAR_WIDTH, colourBar, swatch } from './legend.js';
import { image, paint, type Raster } from './raster.js';
import { muted, rectangle, svgDocument, uprightText } from './svg.js';

const WIDTH = 1060;
const TOP = 56;
const ROW_HEIGHT = 30;
const PANEL_HEIGHT = { min: 90, max: 360, maxStacked: 240 };
/** Room for a panel's legend, and for the names above the next panel. */
const PANEL_GAP = 76;
const LIGHTEST_BLUE = 0.18;
const UNOBSERVED = 'unobserved: no link, perhaps by chance';

interface Panel {
  readonly raster: Raster;
  /** Draws the legend from its top left corner. */
  readonly legend: (x: number, y: number) => Markup[];
}

/** Where a cell is one entry of Λ, a zero is marked by a colour of its own. */
function markedPanel({ popularity, structural, unobserved }: PopularityGrids): Panel {
  const scale = fitScale(popularity.data, shadesOf('blues', LIGHTEST_BLUE));
  const raster = paint(popularity, scale);
  const cells = raster.cells.map((shade, at) => {
    if (structural.data[at] > 0) return SHADES;
    return unobserved.data[at] > 0 ? SHADES + 1 : shade;
  });
  return {
    raster: { ...raster, cells, palette: [...raster.palette, ORANGE, PAPER] },
    legend: (x, y) => [
      colourBar(x, y, scale, 'popularity'),
      swatch(x + BAR_WIDTH + 110, y, ORANGE, 'structural zero'),
      swatch(x + BAR_WIDTH + 250, y, PAPER, UNOBSERVED),
    ],
  };
}

/** No panel where there is no such zero. */
function sharePanel(grid: DenseMatrix, scale: ColourScale, meaning: string): Panel[] {
  if (!grid.data.some((share) => share > 0)) return [];
  return [{ raster: paint(grid, scale), legend: (x, y) => [colourBar(x, y, scale, meaning, formatShare)] }];
}

/** Where a cell is many entries, each kind of zero gets a panel of its shares. */
function binnedPanels({ popularity, structural, unobserved }: PopularityGrids): Panel[] {
  const scale = fitScale(popularity.data, shadesOf('blues'));
  return [
    { raster: paint(popularity, scale), legend: (x, y) => [colourBar(x, y, scale, 'mean popularity')] },
    ...sharePanel(structural, fitScale(structural.data, shadesOf('oranges')), 'structural zeros'),
    ...sharePanel(unobserved, { shades: shadesOf('greys'), max: 1, squareRoot: false, clipped: false }, UNOBSERVED),
  ];
}

export function drawPopularity(model: Model, zeros: Zeros, layout: Layout, title = 'Popularities and zeros'): Markup {
  const grids = popularityGrids(model, zeros, binItems(allNodes(model.k)), layout.bins);
  const panels = layout.bins.merged ? binnedPanels(grids) : [markedPanel(grids)];
  const tallest = panels.length > 1 ? PANEL_HEIGHT.maxStacked : PANEL_HEIGHT.max;
  const height = Math.min(tallest, Math.max(PANEL_HEIGHT.min, model.k * ROW_HEIGHT));
  const x = leftMargin(layout);
  const body = panels.map(({ raster, legend }, at) => {
    const box = { x, y: TOP + at * (height + PANEL_GAP), width: WIDTH - x - 12, height };
    return [
      image(raster, box),
      rowAxis(equalBands(layout), box),
      columnAxis(nodeBands(layout), box, INK),
      rectangle(box, 'none'),
      muted(uprightText(14, box.y + height / 2, 'towards')),
      legend(x, box.y + height + 16),
    ];
  });
  const description = `The popularity of ${countOf(layout.order.length, 'node')} towards each community, with the zeros marked.`;
  const bottom = TOP + panels.length * (height + PANEL_GAP) - 22;
  return svgDocument({ width: WIDTH, height: bottom, title, description }, body);
}

/** An SVG of each node's popularity towards each community, with structural and unobserved zeros told apart. */
export function popularityFigure(model: Model, zeros: Zeros, { title, names }: FigureOptions = {}): string {
  return drawPopularity(model, zeros, arrange(model.graph, model, names), title).source;
}
