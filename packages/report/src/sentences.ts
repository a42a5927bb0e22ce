// The zeros and the confidence in words, for the report and for a terminal. It loads none of the drawing code.
import type { FitResult } from '@spabm/fit';
import type { EmptyBlock } from '@spabm/spabm-model';

import { countOf, formatCount, formatShare, formatValue } from './format.js';

const MAX_PAIRS_NAMED = 4;
const DOUBTFUL_BELOW = 0.8;

/** What each community is called: the user's name for it, or else its label. No two are the same. */
export function communityNames({ k, communityNames: given = [] }: Pick<FitResult, 'k' | 'communityNames'>): string[] {
  const taken = new Set(given);
  return Array.from({ length: k }, (_, label) => {
    let own = String(label);
    while (taken.has(own)) own = `new-${own}`;
    return given[label] ?? own;
  });
}

function total(flags: Uint8Array): number {
  let sum = 0;
  for (let at = 0; at < flags.length; at++) sum += flags[at];
  return sum;
}

/** The popularities that a link could make positive, and those of them that are towards another community. */
function countCases({ k, labels, model: { graph } }: FitResult): { all: number; others: number } {
  const { modes, arcs } = graph;
  const ways = arcs ? 2 : 1;
  if (!modes) return { all: ways * labels.length * k, others: ways * labels.length * (k - 1) };
  const used = [new Set<number>(), new Set<number>()];
  labels.forEach((label, node) => used[modes[node]].add(label));
  const all = modes.reduce((sum, mode) => sum + used[1 - mode].size, 0);
  const own = modes.reduce((sum, mode, node) => sum + Number(used[1 - mode].has(labels[node])), 0);
  return { all: ways * all, others: ways * (all - own) };
}

function describeProof({ zeros: { structural, fdr } }: FitResult): string {
  const proven = total(structural);
  const rate = `at a false discovery rate of ${formatShare(fdr)}`;
  if (proven === 0) return `None is proven ${rate}: each may be structural or chance.`;
  if (proven === structural.length) return `Each is proven structural, ${rate}.`;
  const are = proven === 1 ? 'is' : 'are';
  return `Of them, ${formatCount(proven)} ${are} proven structural, ${rate}; the rest may be structural or chance.`;
}

function describeEmptyPairs(result: FitResult): string[] {
  const { emptyBlocks } = result.zeros;
  const { modes, arcs } = result.model.graph;
  const names = communityNames(result);
  function name({ from, to, fromMode, expected }: EmptyBlock, place: number): string {
    const kinds = !modes ? ['', ''] : fromMode ? ['columns ', 'rows '] : ['rows ', 'columns '];
    const links = place === 0 ? `where the degrees would put ${formatValue(expected)}` : formatValue(expected);
    return `${kinds[0]}${names[from]} ${arcs ? 'to' : 'and'} ${kinds[1]}${names[to]} (${links})`;
  }
  function list(blocks: readonly EmptyBlock[], verdict: string): string[] {
    if (blocks.length === 0) return [];
    const named = blocks.slice(0, MAX_PAIRS_NAMED).map(name).join(', ');
    const more = blocks.length > MAX_PAIRS_NAMED ? `, and ${formatCount(blocks.length - MAX_PAIRS_NAMED)} more` : '';
    const pairs = countOf(blocks.length, 'pair of communities has', 'pairs of communities have');
    return [`${pairs} no link at all, ${verdict}: ${named}${more}.`];
  }
  const proven = emptyBlocks.filter(({ structural }) => structural);
  const unproven = emptyBlocks.length - proven.length;
  if (proven.length === 0) return list(emptyBlocks, 'which may be structural or chance');
  const rest = `${countOf(unproven, 'more pair is', 'more pairs are')} empty without proof.`;
  return [...list(proven, 'which is proven structural'), ...(unproven > 0 ? [rest] : [])];
}

/** The observed zeros, how many of them are proven, and the pairs of communities with no link. Nothing if K is 1. */
export function zeroSentences(result: FitResult): string[] {
  const { zeros, model } = result;
  const cases = countCases(result);
  if (cases.others === 0) return [];
  const observed = zeros.node.length;
  const kept = total(model.support) + (model.receiving ? total(model.receiving.support) : 0);
  // Only a trimmed support says more than the observed zeros do.
  const inModel =
    cases.all - kept > observed
      ? [`The fitted model sets ${formatShare(1 - kept / cases.all)} of all popularities to zero.`]
      : [];
  if (observed === 0) return ['Every node has a link into every other community, so no zero is observed.', ...inModel];
  const lacks = model.graph.arcs ? 'sends no link to, or receives none from,' : 'has no link into';
  const share = `${formatCount(observed)} of ${countOf(cases.others, 'case')} (${formatShare(observed / cases.others)})`;
  return [
    `In ${share}, a node ${lacks} another community. These observed zeros are the paper's estimate of the structural zeros.`,
    describeProof(result),
    ...describeEmptyPairs(result),
    ...inModel,
  ];
}

export function confidenceMeaning(result: Pick<FitResult, 'confidenceMeaning'>): string {
  return result.confidenceMeaning === 'stability'
    ? 'As the model does not fit, confidence is the chance that a label survives a refit on 90% of the edges, not that it is right.'
    : 'Confidence is the probability, under the model, that a label is right.';
}

/** How sure the labels are, and what that means. Nothing if K is 1. */
export function confidenceSentences(result: FitResult): string[] {
  const { k, confidence, hasEvidence } = result;
  if (k === 1) return [];
  let [sum, doubtful] = [0, 0];
  for (let node = 0; node < confidence.length; node++) {
    sum += confidence[node];
    doubtful += Number(confidence[node] < DOUBTFUL_BELOW);
  }
  const isolated = hasEvidence.length - total(hasEvidence);
  return [
    confidenceMeaning(result),
    `Its mean is ${formatShare(sum / confidence.length)}, with ${countOf(doubtful, 'node')} below ${formatShare(DOUBTFUL_BELOW)}.`,
    ...(isolated > 0
      ? [`${countOf(isolated, 'node has', 'nodes have')} no edges, and so no evidence for a label.`]
      : []),
  ];
}
