// Results go to standard output, and everything else to standard error.
import { jsonText, printable } from '@spabm/analysis/text';
import type { Remarks } from '@spabm/io';
import { clearProgress } from './progress.js';
import { standardError } from './standard-error.js';

/** A failed write is dealt with where it was made; without listeners it would also crash the process. */
export function ignoreStreamErrors(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

function write(stream: NodeJS.WriteStream, text: string): Promise<NodeJS.ErrnoException | null | undefined> {
  return new Promise((resolve) => stream.write(text, resolve));
}

/**
 * Writes a result: as it is to a pipe or a file, and without control characters to a terminal. A reader that has gone
 * away, as `head` does, ends the writing and is no error.
 */
export async function print(text: string | Iterable<string>): Promise<void> {
  clearProgress();
  for (const chunk of typeof text === 'string' ? [text] : text) {
    const error = await write(process.stdout, process.stdout.isTTY ? chunk.replace(/[^\n\t]+/g, printable) : chunk);
    if (error?.code === 'EPIPE' || error?.code === 'ECONNRESET') return;
    if (error) throw error;
  }
}

export function printLines(lines: readonly string[]): Promise<void> {
  return print(`${lines.join('\n')}\n`);
}

export async function printJson(value: unknown): Promise<void> {
  await print(jsonText(value));
  await print('\n');
}

/** Writes one line for a person. A URL loses its credentials, since a usage error may quote a mistyped argument. */
export function say(line: string): void {
  clearProgress();
  standardError().write(`${printable(line.replace(/(:\/\/?)[^\s/]*:\S*@/g, '$1***@'))}\n`);
}

export function sayRemarks({ notes = [], warnings = [] }: Partial<Remarks>): void {
  for (const note of notes) say(`note: ${note}`);
  for (const warning of warnings) say(`warning: ${warning}`);
}

export async function flush(): Promise<void> {
  clearProgress();
  await Promise.all([write(process.stdout, ''), write(standardError(), '')]);
}
