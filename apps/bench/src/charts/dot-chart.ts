// Panels side by side, each with a row for every item and a dot for every series, as one standalone SVG.
import { nice, ticks } from 'd3-array';

import { drawLegend, drawMarkers, text, wrapSvg } from './svg.js';

export interface DotPanel {
  readonly title: string;
  /** For each row, the value of each series. */
  readonly values: readonly (readonly number[])[];
}

const SIZE = { panel: 260, gap: 36, head: 44, dot: 6, padding: 12, character: 7 };

function drawPanel({ title, values }: DotPanel, left: number, top: number, rowHeight: number): string[] {
  const finite = values.flat().filter(Number.isFinite);
  const [low, high] = nice(Math.min(0, ...finite), Math.max(0, ...finite) || 1, 5);
  const xAt = (value: number): number => Math.round(left + ((value - low) / (high - low)) * SIZE.panel);
  const yAt = (row: number, series: number): number =>
    top + row * rowHeight + SIZE.padding / 2 + (series + 0.5) * SIZE.dot;
  return [
    text(left, top - 24, title, 'font-weight="bold"'),
    ...ticks(low, high, 5).map(
      (tick) =>
        `<path d="M${xAt(tick)} ${top}v${values.length * rowHeight}" stroke="${tick === 0 ? '#555' : '#d4d4d4'}"/>` +
        text(xAt(tick), top - 6, String(tick), 'text-anchor="middle"'),
    ),
    ...values.flatMap((row, down) =>
      row.map((value, style) =>
        Number.isFinite(value) ? drawMarkers({ style }, [[xAt(value), yAt(down, style)]]) : '',
      ),
    ),
  ];
}

export function dotChart(
  title: string,
  { rows, series }: { rows: readonly string[]; series: readonly string[] },
  panels: readonly DotPanel[],
): string {
  const left = 24 + SIZE.character * Math.max(...rows.map((name) => name.length));
  const width = left + panels.length * (SIZE.panel + SIZE.gap);
  const legend = drawLegend(
    series.map((name, style) => ({ name, style })),
    width,
  );
  const [top, rowHeight] = [legend.height + SIZE.head, SIZE.padding + SIZE.dot * series.length];
  return wrapSvg(title, width, top + rows.length * rowHeight + SIZE.padding, [
    ...legend.parts,
    ...rows.map(
      (name, row) =>
        (row % 2 ? '' : `<rect y="${top + row * rowHeight}" width="${width}" height="${rowHeight}" fill="#f3f3f3"/>`) +
        text(left - 12, top + (row + 0.5) * rowHeight + 4, name, 'text-anchor="end"'),
    ),
    ...panels.flatMap((panel, at) => drawPanel(panel, left + at * (SIZE.panel + SIZE.gap), top, rowHeight)),
  ]);
}
