import { closeSync, existsSync, fsync, openSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';

import { checkOutputs } from './check-outputs.js';
import { makeFoldersFor } from './folders.js';
import { withCleanupOnExit } from './on-exit.js';
import type { OutputFile } from './types.js';

const CHUNK_LENGTH = 1 << 16;

type Content = NonNullable<OutputFile['content']>;

interface Replacement extends Pick<OutputFile, 'content'> {
  readonly target: string;
  /** Where the new content is written. */
  readonly draft: string;
  /** Where the old content waits until every new file is in place. */
  readonly backup: string;
}

/**
 * Writes all of the files or none, making folders as needed. After an error or a Ctrl-C the old files are as they
 * were and no draft is left. The last file arrives last, so it can vouch for the others.
 */
export async function writeFilesAtomically(files: readonly OutputFile[]): Promise<void> {
  checkOutputs(files.map(({ path }) => path));
  const replacements = files.map(plan);
  const removeDrafts = (): void => replacements.forEach(({ draft }) => rmSync(draft, { force: true }));
  await withCleanupOnExit(removeDrafts, async () => {
    try {
      await writeDrafts(replacements);
      swap(replacements);
    } finally {
      removeDrafts();
    }
  });
}

function plan({ path, content }: OutputFile): Replacement {
  const target = content !== null && existsSync(path) ? realpathSync(path) : path;
  const stem = join(dirname(target), `.${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2)}`);
  return { content, target, draft: `${stem}.new`, backup: `${stem}.old` };
}

/** Each draft is flushed to the disk while the next is made. */
async function writeDrafts(replacements: readonly Replacement[]): Promise<void> {
  let flushed = Promise.resolve();
  try {
    for (const { draft, content } of replacements) {
      if (content === null) continue;
      const descriptor = await writeDraft(draft, content);
      const earlier = flushed;
      flushed = promisify(fsync)(descriptor).finally(() => closeSync(descriptor));
      flushed.catch(() => undefined);
      await earlier;
    }
  } finally {
    await flushed;
  }
}

/** Returns the open file. */
async function writeDraft(path: string, content: Content): Promise<number> {
  makeFoldersFor(path);
  // Opened synchronously, so that the file cannot appear after a signal's cleanup has run.
  const descriptor = openSync(path, 'wx');
  try {
    for await (const chunk of chunksOf(content)) {
      // Handing each chunk to another thread would cost more than writing it. Signals get their turn in between.
      writeFileSync(descriptor, chunk);
      await setImmediate();
    }
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

function chunksOf(content: Content): Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array> {
  if (typeof content === 'string' || content instanceof Uint8Array) return [content];
  return Symbol.asyncIterator in content ? content : joinTexts(content);
}

/** A write or an `await` for each line would cost more than making it. */
function* joinTexts(pieces: Iterable<string | Uint8Array>): Generator<string | Uint8Array, void> {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string' && (text += piece).length < CHUNK_LENGTH) continue;
    if (text !== '') yield text;
    text = '';
    if (typeof piece !== 'string') yield piece;
  }
  yield text;
}

/** Synchronous, so no signal can come between the renames. Every old file leaves before any new one arrives. */
function swap(replacements: readonly Replacement[]): void {
  // A lone file is replaced by one rename, and so is never absent.
  const lone = replacements.length === 1 && replacements[0].content !== null;
  const old = lone ? [] : replacements.filter(({ target }) => existsSync(target)).reverse();
  const moves = [
    ...old.map(({ target, backup }) => [target, backup]),
    ...replacements.filter(({ content }) => content !== null).map(({ draft, target }) => [draft, target]),
  ];
  let done = 0;
  try {
    for (; done < moves.length; done++) renameSync(moves[done][0], moves[done][1]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
  for (const { backup } of old) rmSync(backup);
}
