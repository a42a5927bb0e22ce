import { createWriteStream, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { createGzip } from 'node:zlib';

import { createRandom } from '@spabm/linalg';
import { Command } from 'commander';

import { parseCount } from '../options.js';
import { megabytesCell, printTarget, secondsCell, speedUpCell } from '../peers/cells.js';
import { runProcess, type ProcessRun } from '../peers/process.js';
import { showProgress } from '../progress.js';
import { resultsFolder } from '../results.js';
import { fixed, printTable } from '../table.js';

interface Options {
  lines: number;
  nodes: number;
  baseline: boolean;
}

interface Case {
  readonly ids: 'numbers' | 'text';
  readonly gzip: boolean;
}

interface Measurement extends Case {
  readonly bytes: number;
  readonly ours: ProcessRun;
  readonly baseline?: ProcessRun;
}

const CASES = (['numbers', 'text'] as const).flatMap((ids) => [false, true].map((gzip): Case => ({ ids, gzip })));
const SCRIPT = fileURLToPath(new URL('../reading/read-once.js', import.meta.url));
const CHUNK_LINES = 50_000;

/** Both ends are drawn at random, so that no look-up finds its id in the cache: the slowest order of lines. */
function* edgeChunks({ ids }: Case, { lines, nodes }: Options): Generator<string> {
  const random = createRandom(0);
  const spell = (node: number): string =>
    ids === 'numbers' ? String(node) : `user_${(Math.imul(node, 0x9e3779b1) >>> 0).toString(36)}`;
  for (let done = 0; done < lines; done += CHUNK_LINES) {
    const length = Math.min(CHUNK_LINES, lines - done);
    yield Array.from({ length }, () => `${spell(random.integer(nodes))}\t${spell(random.integer(nodes))}\n`).join('');
  }
}

async function measure(kind: Case, options: Options): Promise<Measurement> {
  const path = join(resultsFolder('scratch'), `read-${process.pid}.tsv${kind.gzip ? '.gz' : ''}`);
  const readWith = (reader: string): ProcessRun => runProcess([process.execPath, SCRIPT, reader, path]);
  try {
    const packer = kind.gzip ? createGzip({ level: 1 }) : new PassThrough();
    await pipeline(edgeChunks(kind, options), packer, createWriteStream(path));
    const ours = readWith('spabm');
    return { ...kind, bytes: statSync(path).size, ours, baseline: options.baseline ? readWith('baseline') : undefined };
  } finally {
    rmSync(path, { force: true });
  }
}

function report(measurements: readonly Measurement[]): void {
  printTable(
    ['ids', 'file', 'file MB', 'seconds', 'peak MB', 'baseline seconds', 'baseline MB', 'times faster'],
    measurements.map(({ ids, gzip, bytes, ours, baseline }) => [
      ids,
      gzip ? 'gzip' : 'plain',
      fixed(bytes / 1e6, 0),
      ...[ours, baseline].flatMap((run) => [secondsCell(run), megabytesCell(run)]),
      speedUpCell(baseline, ours),
    ]),
  );
  const runs = measurements.map(({ ours }) => ours);
  printTarget('Seconds for the slowest file', Math.max(...runs.map(({ seconds }) => seconds)), { atMost: 15 });
  printTarget('GB at the peak', Math.max(...runs.map(({ peakBytes }) => peakBytes ?? NaN)) / 1e9, { atMost: 1 });
  for (const { ours, baseline } of measurements) {
    if (ours.outcome === 'done' && (baseline?.outcome !== 'done' || baseline.output === ours.output)) continue;
    console.error(`The counts of nodes and edges are "${ours.output.trim()}", not "${baseline?.output.trim() ?? ''}".`);
    process.exitCode = 1;
  }
}

export const command = new Command('read')
  .description(
    'Times whole processes that read a random edge list into a graph, with numbers and with text for ids, plain and ' +
      'gzipped. The baseline reads it with readline and a Map, and must find the same counts.',
  )
  .option('--lines <count>', 'lines in the file', parseCount, 10_000_000)
  .option('--nodes <count>', 'nodes that the ends are drawn from', parseCount, 1_000_000)
  .option('--no-baseline', 'leave the baseline out')
  .action(async (options: Options) => {
    const progress = showProgress('files', CASES.length);
    const measurements = [];
    for (const kind of CASES) {
      measurements.push(await measure(kind, options));
      progress.step();
    }
    progress.close();
    report(measurements);
  });
