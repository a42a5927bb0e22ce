// Tells a cell that marks a missing node from a node's id. In quotes it is always an id.
import { quote, type Remarker } from '../messages.js';
import { isNumeral } from '../numbers.js';
import type { RowScanner } from './scanner.js';

const MARK = /^(?:NA|#?N\/A|n\/a|<NA>|\\N|#(?:REF!|VALUE!|NAME\?|DIV\/0!|NULL!|NUM!))$/;
/** These are marks among numbers, and may be names among names. */
const WORD = /^(?:nan|null|none|[-.?])$/i;
const LONGEST_MARK = 7;
const STARTS = new Uint8Array(256);
for (const letter of 'Nn#<\\-.?') STARTS[letter.charCodeAt(0)] = 1;
const NINE = 57;
const ZERO = 48;

/** Whether an id must be quoted to be read back. */
export const looksMissing = (text: string): boolean => MARK.test(text) || WORD.test(text);

export class MissingCells {
  private readonly amongNumbers: boolean;
  /** NA is Namibia among the codes of countries. */
  private readonly amongCodes: boolean;
  private readonly seen = new Set<string>();

  /** `ids` are a sample of the cells that hold nodes. */
  constructor(
    ids: readonly string[],
    private readonly remarks: Remarker,
  ) {
    const others = ids.filter((id) => id !== '' && !looksMissing(id));
    this.amongNumbers = others.length > 0 && others.every(isNumeral);
    this.amongCodes = others.length > 0 && others.every((id) => /^[A-Z]{2}$/.test(id));
  }

  has(row: RowScanner, cell: number): boolean {
    if (row.isEmpty(cell)) return true;
    const { bytes, starts, ends } = row;
    if (STARTS[bytes[starts[cell]]] === 0 || ends[cell] - starts[cell] > LONGEST_MARK) return false;
    const last = bytes[ends[cell] - 1];
    return (last < ZERO || last > NINE) && !row.isQuoted(cell) && this.isMark(row.text(cell), row.line);
  }

  private isMark(text: string, line: number): boolean {
    if (!looksMissing(text)) return false;
    const missing = MARK.test(text) ? text !== 'NA' || !this.amongCodes : this.amongNumbers;
    if (this.seen.has(text)) return missing;
    this.seen.add(text);
    const place = `${quote(text)}, first on line ${line},`;
    if (missing) this.remarks.warn(`${place} was read as a missing node; if it is a name, put it in quotes.`);
    else this.remarks.warn(`${place} was read as a node; if it means that there is none, leave the cell empty.`);
    return missing;
  }
}
