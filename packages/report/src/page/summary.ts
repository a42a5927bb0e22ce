// The top of the page: the result and the fit check in plain words.
import type { FitCheck, FitResult } from '@spabm/fit';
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
  return `${found} That number was chosen from ${selection.curve.length} tried.`;
}

function describeLinks({ k, model, blocks }: FitResult): string | false {
  const { edges } = model.graph;
  if (edges === 0) return 'The network has no links, so it says nothing about communities.';
  const inside = blocks.sizes.reduce((sum, _, label) => sum + blocks.edges[label * (k + 1)], 0);
  return k > 1 && `Of the links, ${formatShare(inside / edges)} join two nodes of the same community.`;
}

function describeZeros({ zeros, structural, pairs }: Totals, fdr: number): string | false {
  if (pairs === 0) return false;
  if (zeros === 0) return 'Every node has a link into every other community, so there are no structural zeros.';
  const found = `In ${countOf(zeros, 'case')} (${formatShare(zeros / pairs)}), a node has no link into another community.`;
  const rate = `at a false discovery rate of ${formatShare(fdr)}`;
  if (structural === 0)
    return `${found} None of these can be called a structural zero ${rate}: they are merely unobserved.`;
  const called = structural === 1 ? 'is a structural zero' : 'are structural zeros';
  const rest = structural < zeros ? ' The others are merely unobserved.' : '';
  return `${found} Of these, ${formatCount(structural)} ${called}, too unlikely to be chance, ${rate}.${rest}`;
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
    describeIsolated(totals),
  ].filter((sentence) => sentence !== false);
  return markup`<section id="summary"><h2>What was found</h2>${listSentences([...sentences, ...notes])}</section>`;
}

const MODELS = {
  pabm: 'Popularity adjusted (PABM)',
  dcbm: 'Degree corrected (DCBM)',
  sbm: 'Plain blocks (SBM)',
};

function evidenceTable({ evidence, best }: FitCheck): Markup {
  const rows = (['pabm', 'dcbm', 'sbm'] as const).map((model) => {
    const gap = model === best ? markup`<strong>best</strong>` : formatCount(evidence[model] - evidence[best]);
    return markup`<tr><th scope="row">${MODELS[model]}</th><td class="number">${gap}</td></tr>`;
  });
  return markup`<table class="compact">
    <thead><tr><th scope="col">Model</th><th scope="col" class="number">Log evidence, against the best</th></tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

export function checkSection({ check, model }: FitResult): Markup {
  const testable = model.graph.edges > 0;
  const verdict = check.fits
    ? markup`<span class="verdict">Yes</span>`
    : markup`<span class="verdict doubtful">Not fully</span>`;
  return markup`<section id="check">
    <h2>Does the model fit? ${testable && verdict}</h2>
    ${listSentences(check.sentences)}${testable && evidenceTable(check)}
  </section>`;
}
