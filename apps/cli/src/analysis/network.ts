import { readGraph, type ReadResult } from '@spabm/io';
import type { LoadedPlugins } from '@spabm/node';
import { readSettings } from '../flags/groups.js';
import { showProgress, showStage } from '../terminal/progress.js';
import { sayRemarks } from '../terminal/streams.js';
import { nameOf, sourceOf } from './inputs.js';
import type { ReadSettings } from './settings.js';

/** Reads the graph of a command that does not fit it, and prints the reader's remarks. */
export async function readNetwork(
  path: string,
  flags: ReadSettings,
  { nodes, plugins: { readers } }: { nodes?: readonly string[]; plugins: LoadedPlugins },
): Promise<ReadResult> {
  showStage('reading');
  const options = { ...readSettings(flags), name: nameOf(path), nodes, readers, onProgress: showProgress };
  const input = await readGraph(sourceOf(path), options);
  sayRemarks(input);
  return input;
}
