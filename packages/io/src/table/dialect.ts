// Tells a table's delimiter, quotes and comments from its first rows.
import { InputError, requireInteger } from '@spabm/core';

import { encode, latin1 } from '../input/bytes.js';
import { quote } from '../messages.js';
import type { TableOptions } from '../types.js';
import { chooseDelimiter } from './delimiter.js';
import { columnOf, takeSample, type Sample } from './sample.js';
import type { Dialect } from './scanner.js';

const [DOUBLE_QUOTE, SINGLE_QUOTE] = encode(`"'`);
const NAMED_DELIMITERS = new Map(Object.entries({ tab: '\t', '\\t': '\t', space: ' ', comma: ',', semicolon: ';' }));
/** Excel's way to state the delimiter, on a line of its own. */
const DELIMITER_LINE = /^"?sep=(.)"?[,;\t]*[\r\n]/i;

function parseDelimiter(given: string): number {
  const text = NAMED_DELIMITERS.get(given.toLowerCase()) ?? given;
  if (/^[\t !#-~]$/.test(text)) return text.charCodeAt(0);
  throw new InputError(`--delimiter must be one ASCII character, "tab" or "space", got ${quote(given)}`);
}

/** Whether ids start with a comment mark, as hashtags do. It shows in the second column; colours do not count. */
function hasMarkedIds({ rows }: Sample): boolean {
  const marked = (cell = ''): boolean => /^[#%][^\s#%]/.test(cell) && !/^#(?:n\/a|[\da-f]{6})$/i.test(cell);
  return rows.some(({ cells }) => marked(cells[1]) && !/^[#%]+$|\s/.test(cells[0]));
}

function isSingleQuoted({ rows }: Sample, start: string): boolean {
  const names = columnOf(rows.length > 1 ? rows.slice(1) : rows, 0);
  return !start.includes('"') && /^'[^\r\n]*'[\s,;]/m.test(start) && names.every((name) => name.startsWith("'"));
}

export function sampleTable(head: Uint8Array, options: TableOptions): Sample {
  const start = latin1(head, 0, 4096);
  const stated = DELIMITER_LINE.exec(start)?.[1];
  const given = options.delimiter ?? stated;
  const skip = Math.max(requireInteger('--skip', options.skip ?? 0, 0), stated ? 1 : 0);
  function sampleAs(quote: number, comments: Dialect['comments']): Sample {
    const sampleWith = (delimiter: number): Sample => takeSample(head, { delimiter, quote, comments, skip });
    return given === undefined ? chooseDelimiter(head, sampleWith) : sampleWith(parseDelimiter(given));
  }

  let sample = sampleAs(DOUBLE_QUOTE, options.comments === false ? 'none' : 'all');
  if (options.comments === undefined && /[#%][^\s#%]/.test(start)) {
    const marked = sampleAs(DOUBLE_QUOTE, 'spaced');
    if (hasMarkedIds(marked)) sample = marked;
  }
  return isSingleQuoted(sample, start) ? sampleAs(SINGLE_QUOTE, sample.dialect.comments) : sample;
}
