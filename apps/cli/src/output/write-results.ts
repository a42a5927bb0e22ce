import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { exporterFor, resultContents, type Analysis } from '@spabm/analysis';
import { writeFilesAtomically, type OutputFile } from '@spabm/node';

import { showStage } from '../terminal/progress.js';
import { inFolder } from './results-folder.js';

/** From this size the tables take longer to write than a thread takes to start. */
const THREAD_FROM_NODES = 20_000;

export interface OutputFlags {
  readonly out?: string;
  readonly export?: readonly string[];
  readonly report: boolean;
}

/** Writes the result files and the exports, and returns what it wrote, in words. */
export async function writeResults(analysis: Analysis, flags: OutputFlags, threads: number): Promise<string[]> {
  const { out, report, export: exports = [] } = flags;
  if (out === undefined && exports.length === 0) return [];
  showStage('writing');
  const files: OutputFile[] = exports.map((path) => ({ path, content: exporterFor(path)(analysis.result) }));
  const written = [...exports];
  if (out !== undefined) {
    const aside = report && threads > 1 && analysis.result.ids.length >= THREAD_FROM_NODES;
    const page = aside && { 'report.html': reportOnThread(analysis) };
    const contents = { ...(await resultContents(analysis, { report: report && !aside })), ...page };
    files.push(...inFolder(out, contents));
    written.unshift(`${Object.keys(contents).join(', ')} in ${out}`);
  }
  await writeFilesAtomically(files);
  return written;
}

/** Starts at once to draw the report, which takes about as long as all other files together. */
function reportOnThread(analysis: Analysis): AsyncIterable<string> {
  const worker = new Worker(new URL('./report-worker.js', import.meta.url));
  // Functions cannot be sent, so the thread makes the model's again.
  const tables = Object.entries(analysis.result.model).filter(([, value]) => typeof value !== 'function');
  worker.postMessage({ ...analysis, result: { ...analysis.result, model: Object.fromEntries(tables) } });
  const page = once(worker, 'message') as Promise<[string]>;
  // A failure is thrown when the file's turn comes.
  page.catch(() => undefined);
  return (async function* () {
    yield* await page;
  })();
}
