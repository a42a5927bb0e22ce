import type { ServeJobsOptions } from './types.js';

/** Takes jobs from the Redis queue at `url` and runs them on threads, until `options.signal` is aborted. */
export async function serveJobs(url: string, options: ServeJobsOptions): Promise<void> {
  const { serve } = await import('./redis-worker.js');
  return serve(url, options);
}
