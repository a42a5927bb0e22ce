const PAGE_WIDTH = 80;
const LABEL_WIDTH = 13;

/** A labelled part of a summary. */
export interface Section {
  readonly label: string;
  readonly sentences: readonly string[];
}

/** Names come from files, and a control character in one must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Groups thousands without `Intl`, which is slow to start. */
export function integer(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${integer(amount)} ${amount === 1 ? one : many}`;
}

export function percent(share: number): string {
  return share > 0 && share < 0.0005 ? 'under 0.1%' : `${Number((100 * share).toFixed(1))}%`;
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Lines of aligned columns: the first to the left, the rest to the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
}

/** The sentences wrapped to the page, with the label in the margin and "K = 2" in one piece. No sentences give no lines. */
export function paragraph(label: string, sentences: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of sentences.flatMap((sentence) => printable(sentence).split(/(?<!=) (?!=)/))) {
    const last = lines.at(-1);
    if (last === undefined || LABEL_WIDTH + last.length + 1 + word.length >= PAGE_WIDTH) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines.map((line, index) => (index === 0 ? label : '').padEnd(LABEL_WIDTH) + line);
}
