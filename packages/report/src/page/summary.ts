// The top of the page: the result and the fit check in plain words.
import type { FitResult } from '@spabm/fit';
import { extent } from 'd3-array';

import { countOf, formatCount, formatShare, shorten } from '../format.js';
import { markup, type Markup } from '../markup.js';
import { CONFIDENT, type Totals } from './totals.js';

const MAX_SENTENCES = 30;
const MAX_SENTENCE_LENGTH = 1000;

/** A list of sentences from elsewhere, bounded so that they cannot swell the page. */
export function listSentences(sentences: readonly string[]): Markup | false {
  const shown = sentences.slice(0, MAX_SENTENCES).map((sentence) => shorten(sentence, MAX_SENTENCE_LENGTH));
  if (sentences.length > shown.length) shown.push(`And ${formatCount(sentences.length - shown.length)} more.`);
  return shown.length > 0 && markup`<ul>${shown.map((sentence) => markup`<li>${sentence}</li>`)}</ul>`;
}

function describeCommunities({ k, ids, blocks, selection }: FitResult): string {
  const [smallest = 0, largest = 0] = extent(blocks.sizes);
  const sizes =
    smallest === largest
      ? `${countOf(largest, 'node')} each`
      : `${formatCount(smallest)} to ${formatCount(largest)} nodes`;
  const found =
    k === 1
      ? 'All nodes are in one community.'
      : `The ${formatCount(ids.length)} nodes fall into ${formatCount(k)} communities of ${sizes}.`;
  if (!selection) return `${found} That number was given, not chosen from the data.`;
  return `${found} That number was chosen from ${countOf(selection.curve.length, 'candidate')}.`;
}

function describeLinks({ k, model, blocks }: FitResult): string | false {
  const { edges } = model.graph;
  if (edges === 0) return 'The network has no links, so it says nothing about communities.';
  const inside = blocks.sizes.reduce((sum, _, label) => sum + blocks.edges[label * (k + 1)], 0);
  return k > 1 && `Of the links, ${formatShare(inside / edges)} join two nodes of the same community.`;
}

function judgeZeros({ zeros, structural }: Totals, fdr: number): string {
  const rate = `At a false discovery rate of ${formatShare(fdr)}`;
  if (structural === 0) return `${rate}, none can be told from chance: they are merely unobserved.`;
  if (structural === zeros) return `${rate}, each is a structural zero: too unlikely to be chance.`;
  const called = structural === 1 ? 'is a structural zero' : 'are structural zeros';
  return `${rate}, ${formatCount(structural)} ${called}, too unlikely to be chance. The rest are merely unobserved.`;
}

function describeZeros(totals: Totals, fdr: number): string | false {
  const { zeros, pairs } = totals;
  if (pairs === 0) return false;
  if (zeros === 0) return 'Every node has a link into every other community, so there are no structural zeros.';
  const cases = `${countOf(zeros, 'case')} out of ${formatCount(pairs)}`;
  return `In ${cases}, a node has no link into another community. ${judgeZeros(totals, fdr)}`;
}

function describeSupport({ model: { support } }: FitResult): string | false {
  let dropped = 0;
  for (let at = 0; at < support.length; at++) dropped += 1 - support[at];
  return dropped > 0 && `The fitted model sets ${formatShare(dropped / support.length)} of all popularities to zero.`;
}

function describeIsolated({ isolated }: Totals): string | false {
  if (isolated === 1) return 'One node has no links, so its community is a guess.';
  return isolated > 0 && `${formatCount(isolated)} nodes have no links, so their communities are guesses.`;
}

export function headlineFigures({ k, model }: FitResult, totals: Totals): Markup {
  const figures = [
    ['Nodes', formatCount(totals.nodes)],
    ['Links', formatCount(model.graph.edges)],
    ['Communities', formatCount(k)],
    ['Structural zeros', formatCount(totals.structural)],
    [`With confidence ≥\u00a0${formatShare(CONFIDENT)}`, formatShare(totals.confident / totals.nodes)],
  ];
  return markup`<dl class="headline">${figures.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export function summarySection(result: FitResult, totals: Totals, notes: readonly string[]): Markup {
  const sentences = [
    describeCommunities(result),
    describeLinks(result),
    describeZeros(totals, result.zeros.fdr),
    describeSupport(result),
    describeIsolated(totals),
  ].filter((sentence) => sentence !== false);
  return markup`<section id="summary"><h2>What was found</h2>${listSentences([...sentences, ...notes])}</section>`;
}

export function checkSection({ check, model }: FitResult): Markup {
  const verdict = check.fits
    ? markup`<span class="verdict">Yes</span>`
    : markup`<span class="verdict doubtful">Not fully</span>`;
  return markup`<section id="check">
    <h2>Does the model fit? ${model.graph.edges > 0 && verdict}</h2>
    ${listSentences(check.sentences)}
  </section>`;
}
