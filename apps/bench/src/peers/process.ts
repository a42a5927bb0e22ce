import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';

import { resultsFolder } from '../results.js';

export interface ProcessOptions {
  /** Seconds after which the process is killed. Default: no limit. */
  limit?: number;
  env?: Record<string, string>;
}

export interface ProcessRun {
  readonly outcome: 'done' | 'over the limit' | 'failed';
  /** What it printed, even if it did not finish. */
  readonly output: string;
  /** Wall time from start to exit. */
  readonly seconds: number;
  /** The peak resident set. Known only where GNU time is installed. */
  readonly peakBytes?: number;
}

let hasGnuTools: boolean | undefined;

/** Under GNU time. Its own `timeout` does the killing, since killing `time` would leave the command running. */
function measuredCommand(command: readonly string[], report: string, limit = 0): string[] | undefined {
  hasGnuTools ??= spawnSync('time', ['-f', '%M', 'timeout', '--foreground', '0', 'true']).status === 0;
  if (!hasGnuTools) return undefined;
  return ['time', '-f', '%M', '-o', report, 'timeout', '--foreground', '-s', 'KILL', String(limit), ...command];
}

/** Runs a command to its end and measures it. The cause of a failure goes to standard error. */
export function runProcess(command: readonly string[], { limit, env }: ProcessOptions = {}): ProcessRun {
  return withScratchFile((report) => {
    const measured = measuredCommand(command, report, limit);
    const [file, ...rest] = measured ?? command;
    const start = performance.now();
    const { status, signal, error, stdout, stderr } = spawnSync(file, rest, {
      env: { ...process.env, ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
      killSignal: 'SIGKILL',
      timeout: measured || limit === undefined ? undefined : Math.ceil(1000 * limit),
    });
    const run = { output: stdout ?? '', seconds: (performance.now() - start) / 1000 };
    if (status === 0) {
      return { ...run, outcome: 'done', peakBytes: measured && 1024 * Number(readFileSync(report, 'utf8')) };
    }
    if (run.seconds >= (limit ?? Infinity)) return { ...run, outcome: 'over the limit' };
    const cause = error?.message ?? (stderr.trim().split('\n').at(-1) || `ended with ${signal ?? status}`);
    console.error(`${command.join(' ')} failed: ${cause}`);
    return { ...run, outcome: 'failed' };
  });
}

function withScratchFile<Result>(use: (path: string) => Result): Result {
  const path = join(resultsFolder('scratch'), `time-${process.pid}-${threadId}.txt`);
  try {
    return use(path);
  } finally {
    rmSync(path, { force: true });
  }
}
