// The entry of each thread that runs a study's jobs.
import { jobHandler, type JobHandler } from '@spabm/queue';
import { simulationJob } from '@spabm/queue/simulation';

import { networkJob } from '../compare/job.js';
import { confidenceJob } from '../model/confidence-job.js';
import { sampleJob } from '../model/sample-job.js';

const handler: JobHandler = jobHandler([simulationJob, networkJob, sampleJob, confidenceJob]);
export default handler;
