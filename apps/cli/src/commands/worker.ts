import { serveJobs } from '@spabm/queue';
import { commandWith, pluginFlag, queueFlag, threadsFlag, type RunFlags } from '../flags/groups.js';
import { finiteNumber, flag } from '../flags/parse.js';
import { JOB_MODULE, jobVersion } from '../job-module.js';
import { say } from '../terminal/streams.js';

interface WorkerFlags extends RunFlags {
  readonly queue: string;
  readonly lease?: number;
}

export const command = commandWith('worker', {
  Options: [
    queueFlag('the redis:// URL to serve').makeOptionMandatory(),
    threadsFlag('jobs to run at once'),
    flag(
      '--lease <seconds>',
      'how long after this worker dies another takes its jobs (default: 15)',
      finiteNumber(0.1, 86_400),
    ),
    pluginFlag(),
  ],
})
  .description('serve batches and benchmark grids from a Redis queue until stopped')
  .action(run);

async function run({ queue, threads, lease, plugin }: WorkerFlags): Promise<void> {
  const stop = new AbortController();
  // The first signal hands the jobs back, and a second ends the process at once.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  const code = { module: JOB_MODULE, version: jobVersion(), plugins: plugin };
  await serveJobs(queue, { ...code, threads, lease, signal: stop.signal, onNotice: say });
}
