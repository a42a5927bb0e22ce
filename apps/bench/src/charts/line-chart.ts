// Small multiples of line charts, as one standalone SVG.
import { nice, ticks } from 'd3-array';

import { drawLegend, drawLine, round, text, wrapSvg, type Style } from './svg.js';

export interface Series extends Style {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface Panel {
  readonly title: string;
  readonly xLabel: string;
  readonly series: readonly Series[];
}

const PANEL = { width: 330, height: 230, left: 56, right: 16, top: 30, bottom: 42 };

function axisTop(panels: readonly Panel[]): number {
  const ys = panels.flatMap(({ series }) => series.flatMap(({ points }) => points.map(([, y]) => y)));
  return nice(0, Math.max(0, ...ys.filter(Number.isFinite)) || 1, 5)[1];
}

function drawPanel({ title, xLabel, series: given }: Panel, highest: number): string[] {
  const series = given
    .map((line) => ({ ...line, points: line.points.filter(([, y]) => Number.isFinite(y)).sort(([a], [b]) => a - b) }))
    .filter(({ points }) => points.length > 0);
  const xs = [...new Set(series.flatMap(({ points }) => points.map(([x]) => x)))];
  const [first, last] = [Math.min(...xs), Math.max(...xs)];
  const [right, bottom] = [PANEL.width - PANEL.right, PANEL.height - PANEL.bottom];
  const xAt = (x: number): number =>
    PANEL.left + 8 + (last > first ? (x - first) / (last - first) : 0.5) * (right - PANEL.left - 16);
  const yAt = (y: number): number => bottom - (y / highest) * (bottom - PANEL.top);
  return [
    text(PANEL.left, PANEL.top - 12, title, 'font-weight="bold"'),
    ...ticks(0, highest, 5).map(
      (y) =>
        `<path d="M${PANEL.left} ${round(yAt(y))}H${right}" stroke="${y === 0 ? '#555' : '#e2e2e2'}"/>` +
        text(PANEL.left - 5, yAt(y) + 4, String(y), 'text-anchor="end"'),
    ),
    ...(xs.length <= 6 ? xs : ticks(first, last, 5)).map((x) =>
      text(xAt(x), bottom + 17, String(x), 'text-anchor="middle"'),
    ),
    text((PANEL.left + right) / 2, bottom + 33, xLabel, 'text-anchor="middle"'),
    ...series.map((line) =>
      drawLine(
        line,
        line.points.map(([x, y]) => [xAt(x), yAt(y)]),
      ),
    ),
  ];
}

/** Equally long rows of panels under one legend. A column shares its vertical axis, which starts at 0. */
export function lineChart(title: string, rows: readonly (readonly Panel[])[]): string {
  const width = PANEL.width * rows[0].length;
  const legend = drawLegend(
    rows.flat().flatMap(({ series }) => series),
    width,
  );
  const height = legend.height + rows.length * PANEL.height;
  const panels = rows.flatMap((row, down) =>
    row.flatMap((panel, across) => [
      `<g transform="translate(${across * PANEL.width} ${legend.height + down * PANEL.height})">`,
      ...drawPanel(panel, axisTop(rows.map((other) => other[across]))),
      '</g>',
    ]),
  );
  return wrapSvg(title, width, height, [...legend.parts, ...panels]);
}
