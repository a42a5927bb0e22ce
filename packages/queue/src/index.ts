export { parseJobData } from './job-data.js';
export { jobHandler } from './job-handler.js';
export { runJobs } from './run-jobs.js';
export { serveJobs } from './serve-jobs.js';
export type { Job, JobHandler, JobKind, Outcome, RunJobsOptions, ServeJobsOptions } from './types.js';
