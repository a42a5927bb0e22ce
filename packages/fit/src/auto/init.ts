// Starting from the labels of `init`.
import { assortativity } from '@spabm/refine';

import type { Clustering, KnownLabels } from '../types.js';
import { MODEL } from './constants.js';
import { evidenceAsGroups, modelEvidence } from './evidence.js';
import type { Job } from './job.js';
import { check, explore, sample } from './model.js';
import { embedNetwork, givenStarts, spectralStart } from './starts.js';

/**
 * Samples from the given labels if the model fits, and otherwise keeps them: the likelihood would only draw them
 * towards whatever it fails to explain. Labels that say nothing about the network give no result.
 */
export async function refineInit(job: Job, known: KnownLabels): Promise<Clustering | undefined> {
  const { graph, range } = job;
  const k = range.min;
  const partition = givenStarts(job, k)[0] ?? (await spectralStart(job, await embedNetwork(job, k), k));
  const given = { k: partition.k, labels: partition.labels };
  if (job.willRefine) return given;
  const found = await check(job, await explore(job, [{ ...given, source: 'the given labels' }]));
  if (found.misfit.fits) return sample(job, found);

  const lead = Math.max(evidenceAsGroups(job, given), modelEvidence(job, given));
  if (!known.fixed && lead < 0 && Math.abs(assortativity(graph, given).modularity) < MODEL.noModularity) {
    job.context.warn(
      'The labels to start from explain the network no better than one community, so they only lend their names.',
    );
    return undefined;
  }
  const note =
    'The model does not fit well enough to refine the given labels, so they were kept. The refiner gibbs samples from them regardless.';
  return { ...given, misfit: found.misfit, notes: [note] };
}
