// A fit in words. Each function gives no sentence when it has nothing to say.
import type { FitResult } from '@spabm/fit';
import type { Analysis } from '../analyse.js';
import { count, integer, percent } from '../text.js';
import { countZeros, sum } from '../figures.js';

const DOUBTFUL_BELOW = 0.8;

export function selectionSentences({ k, selection }: FitResult): string[] {
  if (!selection) return [];
  const { curve, criterion } = selection;
  const by = criterion === 'evidence' ? 'the evidence' : 'the penalised objective';
  const chosen = `K = ${k} was chosen from ${curve[0].k} to ${curve[curve.length - 1].k} by ${by}.`;
  const sign = criterion === 'evidence' ? 1 : -1;
  const own = curve.find((point) => point.k === k);
  const rival = curve.filter((point) => point !== own).sort((a, b) => sign * (b.score - a.score))[0];
  if (!own || !rival) return [chosen];
  const margin = sign * (own.score - rival.score);
  const size = Math.abs(margin) < 100 ? Math.abs(margin).toFixed(1) : integer(Math.abs(margin));
  const unit = criterion === 'evidence' ? ' in log evidence' : '';
  return [chosen, `The runner-up is K = ${rival.k}, ${margin < 0 ? 'ahead' : 'behind'} by ${size}${unit}.`];
}

export function zeroSentences(result: FitResult): string[] {
  if (result.k === 1) return [];
  const { share, unlinked, structural, fdr } = countZeros(result);
  const inModel =
    share > 0
      ? `Structural zeros are ${percent(share)} of the model's popularities.`
      : 'The model has no structural zeros.';
  if (unlinked === 0) return [inModel, 'Every node has a link into every other community.'];
  const pairs = result.ids.length * (result.k - 1);
  const lowest = result.zeros.qValue.reduce((a, b) => Math.min(a, b));
  const called = structural === 0 ? 'none is' : count(structural, 'is', 'are');
  return [
    inModel,
    `A node has no link into another community in ${count(unlinked, 'case')} (${percent(unlinked / pairs)}); tested one by one,`,
    `${called} beyond chance at a false discovery rate of ${percent(fdr)}.`,
    ...(structural === 0 && lowest < 0.5 ? [`The first would be at ${percent(lowest)}: see --fdr.`] : []),
  ];
}

export function confidenceSentences({ k, confidence, hasEvidence }: FitResult): string[] {
  if (k === 1) return [];
  const doubtful = confidence.reduce((total, value) => total + (value < DOUBTFUL_BELOW ? 1 : 0), 0);
  const isolated = hasEvidence.length - sum(hasEvidence);
  const mean = (sum(confidence) / confidence.length).toFixed(2);
  return [
    `Mean ${mean}, with ${count(doubtful, 'node')} below ${DOUBTFUL_BELOW}.`,
    ...(isolated > 0 ? [`${count(isolated, 'node has', 'nodes have')} no edges, and so no evidence for a label.`] : []),
  ];
}

export function truthSentences({ truth, result }: Analysis): string[] {
  if (!truth) return [];
  const { accuracy, ami, ari, nodes, classes } = truth;
  const scores = `Accuracy ${accuracy.toFixed(3)}, AMI ${ami.toFixed(3)} and ARI ${ari.toFixed(3)}`;
  const partial = nodes < result.ids.length ? `, on the ${count(nodes, 'node')} with a class` : '';
  return [`${scores} against ${count(classes, 'known class', 'known classes')}${partial}.`];
}
