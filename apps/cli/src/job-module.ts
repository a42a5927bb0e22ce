export const JOB_MODULE = new URL('./jobs.js', import.meta.url);
