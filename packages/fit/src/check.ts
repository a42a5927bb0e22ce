// The fit check, in numbers and in words.
import type { Executor } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { compareModels, type Misfit } from '@spabm/refine';

import type { Clustering, FitCheck, FitResult } from './types.js';

type Meaning = FitResult['confidenceMeaning'];

/** A model with more parameters must be about 20 times likelier than a simpler one to be preferred. */
const STRONG_EVIDENCE = 3;

function describeMisfit({ fits, excess, structure, triangles }: Misfit, cycles: string, meaning: Meaning): string[] {
  const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 0)} times`;
  if (fits)
    return [`The model fits: the structure that it leaves unexplained is ${times(structure)} what chance would leave.`];
  const reasons = [
    excess.structure && `it leaves ${times(structure)} the structure that chance would`,
    excess.triangles && `the network has ${times(triangles)} the ${cycles} that it expects`,
  ];
  return [
    `The model does not fully fit: ${reasons.filter(Boolean).join(', and ')}.`,
    meaning === 'stability'
      ? 'The communities may hold smaller groups or overlap.'
      : 'The communities may hold smaller groups or overlap, so read the confidences as a ranking rather than as probabilities.',
  ];
}

function describeComparison({ pabm, dcbm, sbm }: FitCheck['evidence'], best: FitCheck['best']): string {
  const gain = (a: number, b: number): string => String(Math.round(a - b)).replace(/\B(?=(\d{3})+$)/g, ',');
  if (best === 'sbm') return 'Popularity adds nothing here: the plain block model (SBM) explains the network as well.';
  if (best === 'dcbm') {
    return `Nodes differ in degree but not in whom they favour: the degree-corrected block model (DCBM) explains the network as well as popularity does, and better than the plain one (SBM) by ${gain(dcbm, sbm)} in log evidence.`;
  }
  return `Popularity explains the network better than the degree-corrected block model (DCBM) by ${gain(pabm, dcbm)} in log evidence, and better than the plain one (SBM) by ${gain(pabm, sbm)}.`;
}

export function checkFit(graph: Graph, clustering: Clustering, misfit: Misfit, executor?: Executor): FitCheck {
  const evidence = compareModels(graph, clustering, { executor });
  const simpler = evidence.dcbm > evidence.sbm + STRONG_EVIDENCE ? 'dcbm' : 'sbm';
  const best = evidence.pabm > Math.max(evidence.dcbm, evidence.sbm) + STRONG_EVIDENCE ? 'pabm' : simpler;
  const sentences =
    graph.edges === 0
      ? ['The network has no edges, so there is nothing to check.']
      : [
          ...describeMisfit(misfit, graph.modes || graph.arcs ? 'squares' : 'triangles', clustering.confidenceMeaning),
          describeComparison(evidence, best),
        ];
  return { misfit: misfit.structure, triangles: misfit.triangles, fits: misfit.fits, evidence, best, sentences };
}
