import { fit, type FitResult } from '@spabm/fit';
import type { Source } from '@spabm/io';

import { agreementWith, type Agreement } from './agreement.js';
import { fitOptions } from './choices.js';
import { forecast } from './cost.js';
import { readNetwork, requireOverlap, type AnalysisOptions, type Network } from './network.js';

/** All that is known about one network file after fitting it. */
export interface Analysis extends Network {
  readonly seed: number;
  readonly result: FitResult;
  readonly truth?: Agreement;
  /** For each of the result's `levels`. */
  readonly truthByLevel?: readonly Agreement[];
}

interface FitNetworkOptions extends Omit<AnalysisOptions, 'name'> {
  /** The bytes that there are. A fit that is sure to need more is refused before it starts. */
  readonly memory?: number;
}

/** Reads a network, fits it, and scores the fit against any known classes. */
export async function analyse(source: Source, options: AnalysisOptions & FitNetworkOptions): Promise<Analysis> {
  return fitNetwork(await readNetwork(source, options), options);
}

export async function fitNetwork(network: Network, options: FitNetworkOptions): Promise<Analysis> {
  const { settings, plugins, executor, signal, onProgress } = options;
  const { name, input, classes } = network;
  const { truth, init, pin } = settings.tables ?? {};
  if (truth) requireOverlap(input.graph, truth, '--truth', name);
  if (init) requireOverlap(input.graph, init, '--init', name);
  const notes = forecast(input.graph, settings.fit ?? {}, options.memory);
  if (notes.length > 0) options.onRemarks?.({ notes, warnings: [] });

  const chosen = fitOptions(settings.fit ?? {}, plugins);
  const result = await fit(input.graph, { ...chosen, init, pin, executor, signal, onProgress });
  const score = classes && agreementWith(classes, result.ids);
  return {
    ...network,
    seed: settings.fit?.seed ?? 0,
    result,
    truth: score?.(result.labels),
    truthByLevel: score && result.levels?.map(({ labels }) => score(labels)),
  };
}
