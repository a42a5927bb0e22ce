// The entry of each thread that runs a study's jobs.
import { jobHandler, type JobHandler } from '@spabm/queue';
import { simulationJob } from '@spabm/queue/simulation';

const handler: JobHandler = jobHandler([simulationJob]);
export default handler;
