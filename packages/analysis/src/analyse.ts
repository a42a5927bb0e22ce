import { fit, type FitOptions, type FitResult } from '@spabm/fit';
import type { Source } from '@spabm/io';

import { measureAgreement, type Agreement } from './agreement.js';
import { fitOptions } from './choices.js';
import { readNetwork, requireOverlap, type AnalysisOptions, type Network } from './network.js';

/** All that is known about one network file after fitting it. */
export interface Analysis extends Network {
  readonly seed: number;
  readonly result: FitResult;
  readonly truth?: Agreement;
}

type FitNetworkOptions = Omit<AnalysisOptions, 'name'>;

/** Reads a network, fits it, and scores the fit against any known classes. */
export async function analyse(source: Source, options: AnalysisOptions): Promise<Analysis> {
  return fitNetwork(await readNetwork(source, options), options);
}

export async function fitNetwork(network: Network, options: FitNetworkOptions): Promise<Analysis> {
  const { settings, executor, signal, onProgress } = options;
  const { name, input, classes } = network;
  const { truth, init, pin } = settings.tables ?? {};
  if (truth) requireOverlap(input.graph, truth, '--truth', name);
  if (init) requireOverlap(input.graph, init, '--init', name);

  const result = await fit(input.graph, { ...chosenOptions(options), init, pin, executor, signal, onProgress });
  return { ...network, seed: settings.fit?.seed ?? 0, result, truth: classes && measureAgreement(result, classes) };
}

function chosenOptions({ settings, plugins }: FitNetworkOptions): FitOptions {
  const none = { solvers: [], eigenSolvers: [], partitioners: [], penalties: [], refiners: [], clusterers: [] };
  return fitOptions(settings.fit ?? {}, plugins ?? { ...none, estimators: [], readers: [], modules: [] });
}
