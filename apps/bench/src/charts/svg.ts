// What the charts share.
export interface Style {
  /** Which colour and marker to use. */
  readonly style: number;
  readonly dashed?: boolean;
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
const LEGEND = { left: 56, row: 20, sample: 34, character: 6.6, gap: 18 };

export const round = (value: number): number => Math.round(value * 10) / 10;

const escapeXml = (content: string): string => content.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${escapeXml(content)}</text>`;
}

const pathOf = (place: number[]): string => place.map(round).join(' ');

export function drawMarkers({ style, dashed }: Style, places: readonly number[][]): string {
  const colour = COLOURS[style % COLOURS.length];
  const markers = places.map((place) => `M${pathOf(place)}${MARKERS[style % MARKERS.length]}`).join('');
  return `<path d="${markers}" fill="${dashed ? '#fff' : colour}" stroke="${colour}"/>`;
}

export function drawLine(line: Style, places: readonly number[][], marked = places): string {
  const stroke = `stroke="${COLOURS[line.style % COLOURS.length]}" stroke-width="1.5"${line.dashed ? ' stroke-dasharray="5 3"' : ''}`;
  return `<path d="M${places.map(pathOf).join('L')}" fill="none" ${stroke}/>${drawMarkers(line, marked)}`;
}

/** An entry for each name, in as many equal columns as fit. */
export function drawLegend(
  series: readonly (Style & { name: string })[],
  width: number,
): { parts: string[]; height: number } {
  const entries = [...new Map(series.map((line) => [line.name, line])).values()];
  const longest = Math.max(...entries.map(({ name }) => name.length));
  const step = LEGEND.sample + 6 + longest * LEGEND.character + LEGEND.gap;
  const columns = Math.max(1, Math.floor((width - LEGEND.left) / step));
  const parts = entries.map((line, at) => {
    const [x, y] = [LEGEND.left + (at % columns) * step, 16 + Math.floor(at / columns) * LEGEND.row];
    const ends = [x, x + LEGEND.sample].map((end) => [end, y]);
    return drawLine(line, ends, [[x + LEGEND.sample / 2, y]]) + text(x + LEGEND.sample + 6, y + 4, line.name);
  });
  return { parts, height: 12 + Math.ceil(entries.length / columns) * LEGEND.row };
}

export function wrapSvg(title: string, width: number, height: number, parts: readonly string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" role="img">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n');
}
