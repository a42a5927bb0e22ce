// The entry of each thread that runs a study's jobs.
import { jobHandler } from '@spabm/queue';
import { simulationJob } from '@spabm/queue/simulation';

const handler: ReturnType<typeof jobHandler> = jobHandler([simulationJob]);
export default handler;
