// Small multiples of line charts, as one standalone SVG.
import { nice, ticks } from 'd3-array';

export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Which colour and marker to use. */
  readonly style: number;
  readonly dashed?: boolean;
}

export interface Panel {
  readonly title: string;
  readonly xLabel: string;
  readonly series: readonly Series[];
}

/** Okabe and Ito's colour-blind-safe palette. Markers repeat with another period, so 35 styles differ. */
const COLOURS = ['#d55e00', '#0072b2', '#000000', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const MARKERS = [
  'm-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
  'm-3-3h6v6h-6z',
  'm0-4l4 7h-8z',
  'm0-4l4 4l-4 4l-4-4z',
  'm0 4l4-7h-8z',
];
const PANEL = { width: 330, height: 230, left: 56, right: 16, top: 30, bottom: 42 };
const LEGEND = { row: 20, sample: 34, character: 6.6, gap: 18 };

const round = (value: number): number => Math.round(value * 10) / 10;

const escapeXml = (content: string): string => content.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${escapeXml(content)}</text>`;
}

function drawLine({ style, dashed }: Series, places: readonly number[][], marked = places): string {
  const colour = COLOURS[style % COLOURS.length];
  const at = (place: number[]): string => place.map(round).join(' ');
  const markers = marked.map((place) => `M${at(place)}${MARKERS[style % MARKERS.length]}`).join('');
  return (
    `<path d="M${places.map(at).join('L')}" fill="none" stroke="${colour}" stroke-width="1.5"${dashed ? ' stroke-dasharray="5 3"' : ''}/>` +
    `<path d="${markers}" fill="${dashed ? '#fff' : colour}" stroke="${colour}"/>`
  );
}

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

/** An entry for each name, in as many equal columns as fit. */
function drawLegend(panels: readonly Panel[], width: number): { parts: string[]; height: number } {
  const entries = [...new Map(panels.flatMap(({ series }) => series).map((line) => [line.name, line])).values()];
  const longest = Math.max(...entries.map(({ name }) => name.length));
  const step = LEGEND.sample + 6 + longest * LEGEND.character + LEGEND.gap;
  const columns = Math.max(1, Math.floor((width - PANEL.left) / step));
  const parts = entries.map((line, at) => {
    const [x, y] = [PANEL.left + (at % columns) * step, 16 + Math.floor(at / columns) * LEGEND.row];
    const ends = [x, x + LEGEND.sample].map((end) => [end, y]);
    return drawLine(line, ends, [[x + LEGEND.sample / 2, y]]) + text(x + LEGEND.sample + 6, y + 4, line.name);
  });
  return { parts, height: 12 + Math.ceil(entries.length / columns) * LEGEND.row };
}

/** Equally long rows of panels under one legend. A column shares its vertical axis, which starts at 0. */
export function lineChart(title: string, rows: readonly (readonly Panel[])[]): string {
  const width = PANEL.width * rows[0].length;
  const legend = drawLegend(rows.flat(), width);
  const height = legend.height + rows.length * PANEL.height;
  const panels = rows.flatMap((row, down) =>
    row.flatMap((panel, across) => [
      `<g transform="translate(${across * PANEL.width} ${legend.height + down * PANEL.height})">`,
      ...drawPanel(panel, axisTop(rows.map((other) => other[across]))),
      '</g>',
    ]),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" role="img">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...legend.parts,
    ...panels,
    '</svg>\n',
  ].join('\n');
}
