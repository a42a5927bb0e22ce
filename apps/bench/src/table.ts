export type TableCell = string | number;

/** `value` to `digits` decimal places, or a dash if there is none. */
export function fixed(value: number | undefined, digits: number): string {
  return value !== undefined && Number.isFinite(value) ? value.toFixed(digits) : '–';
}

/** A Markdown table that also lines up in a terminal. Columns of numbers are set to the right. */
export function markdownTable(header: readonly string[], rows: readonly (readonly TableCell[])[]): string {
  const lines = [header, ...rows].map((row) => header.map((_, at) => String(row[at] ?? '').replaceAll('|', '\\|')));
  const widths = header.map((_, at) => Math.max(3, ...lines.map((line) => line[at].length)));
  const numeric = header.map((_, at) => lines.slice(1).every((line) => /^([-+−]?\d|–?$)/.test(line[at])));
  const padded = lines.map((line) =>
    line.map((text, at) => (numeric[at] ? text.padStart(widths[at]) : text.padEnd(widths[at]))),
  );
  const rule = widths.map((width, at) => '-'.repeat(width - 1) + (numeric[at] ? ':' : '-'));
  return [padded[0], rule, ...padded.slice(1)].map((line) => `| ${line.join(' | ')} |`).join('\n');
}

/** Prints the table and an empty line on standard output. */
export function printTable(header: readonly string[], rows: readonly (readonly TableCell[])[]): void {
  console.log(`${markdownTable(header, rows)}\n`);
}
