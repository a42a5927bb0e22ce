// What the threads of `batch` and `worker` run.
import { jobHandler } from '@spabm/queue';
import { simulationJob } from '@spabm/queue/simulation';
import { fitFileJob } from './batch/fit-file-job.js';

export default jobHandler([fitFileJob, simulationJob]);
