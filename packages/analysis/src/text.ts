export { jsonText } from './json-text.js';

const PAGE_WIDTH = 80;
const LABEL_WIDTH = 13;

/** A labelled part of a summary. */
export interface Section {
  readonly label: string;
  readonly sentences: readonly string[];
}

/** Control characters, and those that reverse the direction of the rest of a line. */
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Names come from files, and must not command the terminal. What JSON leaves unescaped gets an escape of JSON's. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return character < ' ' ? `\\x${code.padStart(2, '0')}` : `\\u${code.padStart(4, '0')}`;
  });
}

/** Groups thousands without `Intl`, which is slow to start. */
export function integer(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${integer(amount)} ${amount === 1 ? one : many}`;
}

/** Three significant digits, or all that come before the point. */
export function figure(value: number): string {
  return value >= 1000 && value < 1e15 ? integer(value) : String(Number(value.toPrecision(3)));
}

export function gigabytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${figure(Number((bytes / 1e9).toPrecision(2)))} GB`;
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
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
