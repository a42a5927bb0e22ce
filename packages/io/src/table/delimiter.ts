// Tells a table's delimiter. Blanks are the fallback: another delimiter must split half the rows or more.
import { isNumeral } from '../numbers.js';
import { TITLE_ROWS, type Row, type Sample } from './sample.js';
import { SPACE } from './scanner.js';

const [TAB, SEMICOLON, COMMA, BAR] = Buffer.from('\t;,|');

const isNumbers = (text: string): boolean => text.split(/\s+/).every(isNumeral);
const isSplit = ({ width }: Row): boolean => width > 1;
const countStrayQuotes = (rows: readonly Row[]): number => rows.filter(({ strayQuote }) => strayQuote).length;

/** The share of the rows that the delimiter splits. A title counts a little against it, and so do stray quotes. */
function splitShare({ rows }: Sample): number {
  const titles = rows.findIndex((row) => isSplit(row) || isNumbers(row.cells[0]));
  if (titles < 0 || titles > TITLE_ROWS) return 0;
  const split = rows.filter(isSplit);
  const titleWeight = titles > split.length ? 1 : 0.01;
  return (split.length - 0.2 * countStrayQuotes(split)) / (rows.length - titles + titleWeight * titles);
}

/** As in `1 2⇥0.5`, or where some lines have a space and others a tab. */
function mixesTabsAndSpaces(rows: readonly Row[]): boolean {
  const split = rows.filter(isSplit);
  const withSpaces = split.flatMap(({ cells }) => cells).filter((cell) => cell.includes(' '));
  if (withSpaces.length > 0) return withSpaces.every(isNumbers) && split.some(({ cells }) => cells[0].includes(' '));
  return rows.some((row) => !isSplit(row) && (row.line > split[0].line || isNumbers(row.cells[0])));
}

/** As in `a b 0,5`, `(0,1) (0,2)` or `a b {'x': 1, 'y': 2}`. */
function hasCommaInValue({ cells: [first, second = ''] }: Row): boolean {
  if (/[{(][^})]*$/.test(first)) return true;
  if (!/^\d/.test(second)) return false;
  return /^\S+\s+\S+\s+-?\d+$/.test(first) || (/\s/.test(first + second) && isNumbers(`${first} ${second}`));
}

/** Whether the delimiter is only a character within values that blanks separate. */
function isWithinValues({ dialect, rows }: Sample, spaced: Sample): boolean {
  const split = rows.filter(isSplit);
  const spacesSplitAll = spaced.rows.every(isSplit);
  if (spacesSplitAll && 2 * (countStrayQuotes(rows) - countStrayQuotes(spaced.rows)) > rows.length) return true;
  if (dialect.delimiter === TAB) return mixesTabsAndSpaces(rows);
  if (dialect.delimiter === COMMA) return split.every(hasCommaInValue);
  // As in the protein names `sp|P1|X sp|P2|Y`.
  const manyBars = dialect.delimiter === BAR && split.every(({ width }) => width > 3);
  return manyBars && spacesSplitAll && !spaced.rows.some(({ cells }) => cells.includes('|'));
}

/** The sample under the delimiter that fits best. Of two that fit as well, the one less often found in text wins. */
export function chooseDelimiter(head: Buffer, sampleWith: (delimiter: number) => Sample): Sample {
  const spaced = sampleWith(SPACE);
  let best = spaced;
  let bestShare = 0.49;
  for (const delimiter of [TAB, SEMICOLON, COMMA, BAR]) {
    if (!head.includes(delimiter)) continue;
    const sample = sampleWith(delimiter);
    const share = splitShare(sample);
    if (share > bestShare && !isWithinValues(sample, spaced)) [best, bestShare] = [sample, share];
  }
  return best;
}
