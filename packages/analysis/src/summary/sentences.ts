// A fit in words. Each function gives no sentence when it has nothing to say.
import type { FitResult } from '@spabm/fit';
import type { Analysis } from '../analyse.js';
import { MODE_NAMES } from '../names.js';
import { count, integer, listed } from '../text.js';

/** A proof at a higher false discovery rate would mean little. */
const MAX_ADVISED_FDR = 0.2;

export function selectionSentences({ k, selection }: FitResult): string[] {
  if (!selection) return [];
  if (selection.curve.length < 2) return [`K = ${k} was chosen without a search.`];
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
  if (margin < 0) return [chosen, `The best score alone would give K = ${rival.k}, which is ahead by ${size}${unit}.`];
  return [chosen, `The runner-up is K = ${rival.k}, behind by ${size}${unit}.`];
}

export function levelSentences({ result, truthByLevel }: Analysis): string[] {
  const { levels = [] } = result;
  if (levels.length < 2) return [];
  const sizes = levels.map(({ k }) => (k === result.k ? `${k} (chosen)` : String(k)));
  return [
    `From coarse to fine, the network divides into ${listed(sizes)} communities.`,
    ...(truthByLevel
      ? [`Their AMI with the known classes is ${listed(truthByLevel.map(({ ami }) => ami.toFixed(3)))}.`]
      : []),
    "levels.csv has each node's label at each level, and --k fits one in full.",
  ];
}

/** Follows the sentences that the report has too. */
export function proofHint({ zeros: { structural, qValue } }: FitResult): string[] {
  const lowest = qValue.reduce((a, b) => Math.min(a, b), 1);
  if (lowest > MAX_ADVISED_FDR || structural.includes(1)) return [];
  return [`With --fdr ${Math.ceil(100 * lowest) / 100} the first of the nodes' zeros would count as proven.`];
}

export function truthSentences({ truth, result, classes: known }: Analysis): string[] {
  if (!truth) return [];
  const { accuracy, ami, ari, nodes, classes } = truth;
  const { ids, modes } = result.model.graph;
  const scored = new Set(modes?.filter((_, node) => known?.has(ids[node])));
  const noun = scored.size === 1 ? MODE_NAMES[[...scored][0]] : 'node';
  const scores = `Accuracy ${accuracy.toFixed(3)}, AMI ${ami.toFixed(3)} and ARI ${ari.toFixed(3)}`;
  const partial = nodes < ids.length ? `, on the ${count(nodes, noun)} with a class` : '';
  return [`${scores} against ${count(classes, 'known class', 'known classes')}${partial}.`];
}
