// What the line-based formats share.
import { utf8 } from '../input/bytes.js';
import { locate } from '../messages.js';
import type { ReaderInput } from '../types.js';

export const LINE_END = /\r\n|\r|\n/;

/** Visits the lines, trimmed and by default without the blank ones, and puts the line's number before any `InputError`. */
export async function forEachLine(
  input: Pick<ReaderInput, 'blocks'>,
  visit: (line: string) => void,
  { blank = false } = {},
): Promise<void> {
  let number = 0;
  for await (const block of input.blocks()) {
    const lines = utf8(block).split(LINE_END);
    if (lines.at(-1) === '') lines.pop();
    try {
      for (const line of lines) {
        number++;
        if (blank || line.trim() !== '') visit(line.trim());
      }
    } catch (error) {
      throw locate(error, `line ${number}`);
    }
  }
}

/** Cuts at blanks, but not within double quotes. */
export function splitWords(line: string): string[] {
  if (!line.includes('"')) return line.split(/\s+/);
  return Array.from(line.matchAll(/"(.*?)"(?=\s|$)|\S+/g), ([word, quoted]) => quoted ?? word);
}

/** The number of the line that holds the position. */
export function lineAt(text: string, position: number): number {
  const ends = new RegExp(LINE_END, 'g');
  let line = 1;
  while (ends.test(text) && ends.lastIndex <= position) line++;
  return line;
}
