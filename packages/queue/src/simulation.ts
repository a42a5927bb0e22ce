import type { BlockModel } from '@spabm/core';
import { findCommunities, fit, type FitOptions } from '@spabm/fit';
import type { Graph } from '@spabm/graph';
import { clusteringError, estimationError, supportErrors } from '@spabm/metrics';
import {
  chungLuModel,
  degreeCorrectedModel,
  erdosRenyiModel,
  paperModel,
  sampleGraph,
  scaleToDegree,
  stochasticBlockModel,
  twoBlockModel,
} from '@spabm/simulate';
import { rankOneEstimator } from '@spabm/spabm-model';

import { parseJobData } from './job-data.js';
import { simulationData, type Recipe, type SimulatedNetwork, type SimulationResult } from './simulation-data.js';
import type { JobKind } from './types.js';

export type { Recipe, SimulatedNetwork, SimulationData, SimulationResult } from './simulation-data.js';

function modelOf(network: SimulatedNetwork, seed: number): BlockModel {
  switch (network.family) {
    case 'paper': {
      const model = paperModel({ ...network, seed });
      return network.degree === undefined ? model : scaleToDegree(model, network.degree);
    }
    case 'sbm':
    case 'dcbm': {
      const { k, a, b } = network;
      const probabilities = Array.from({ length: k }, (_, row) => new Array<number>(k).fill(b).with(row, a));
      return (network.family === 'sbm' ? stochasticBlockModel : degreeCorrectedModel)({
        ...network,
        probabilities,
        seed,
      });
    }
    case 'two-block':
      return twoBlockModel({ ...network, seed });
    case 'erdos-renyi':
      return erdosRenyiModel(network);
    case 'chung-lu':
      return chungLuModel({ ...network, seed });
  }
}

function optionsOf({ choose, fromTruth, ...options }: Recipe, truth: BlockModel, graph: Graph): FitOptions {
  return {
    ...options,
    k: choose === 'any' ? undefined : (choose ?? truth.k),
    init: fromTruth ? graph.ids.map((id, node) => [id, truth.labels[node]] as const) : undefined,
  };
}

/** The paper's estimate needs only the labels, which spares the diagnostics of a full fit. */
async function estimate(graph: Graph, options: FitOptions): Promise<BlockModel> {
  if (options.estimator !== rankOneEstimator.name || options.support === 'trimmed') {
    return (await fit(graph, options)).model;
  }
  const { k, labels } = await findCommunities(graph, options);
  return rankOneEstimator.estimate(graph, { k, labels });
}

/** Simulates a network, fits it, and scores the fit: from `SimulationData` to `SimulationResult`. */
export const simulationJob: JobKind = {
  name: 'simulation',
  async run(data, plugins): Promise<SimulationResult> {
    const { network, recipe, seed } = parseJobData(simulationData, data);
    const truth = modelOf(network, seed);
    const graph = sampleGraph(truth, { seed });
    const start = performance.now();
    const fitted = await estimate(graph, { ...optionsOf(recipe, truth, graph), seed, plugins });
    const seconds = (performance.now() - start) / 1000;
    return {
      edges: graph.edges,
      k: fitted.k,
      clusteringError: clusteringError(truth.labels, fitted.labels),
      estimationError: estimationError(truth, fitted),
      ...supportErrors(truth, fitted),
      seconds,
    };
  },
};
