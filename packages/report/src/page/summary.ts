// The top of the page: the result and the fit check in plain words.
import type { FitResult } from '@spabm/fit';
import type { Graph } from '@spabm/graph';
import { extent } from 'd3-array';

import { countOf, formatCount, formatShare, shorten } from '../format.js';
import type { Layout, Side } from '../layout.js';
import { markup, type Markup } from '../markup.js';
import { confidenceSentences, zeroSentences } from '../sentences.js';
import { CONFIDENT, type Totals } from './totals.js';

const MAX_SENTENCES = 30;
const MAX_SENTENCE_LENGTH = 1000;

/** A list of sentences from elsewhere, bounded so that they cannot swell the page. */
export function listSentences(sentences: readonly string[]): Markup | false {
  const shown = sentences.slice(0, MAX_SENTENCES).map((sentence) => shorten(sentence, MAX_SENTENCE_LENGTH));
  if (sentences.length > shown.length) shown.push(`And ${formatCount(sentences.length - shown.length)} more.`);
  return shown.length > 0 && markup`<ul>${shown.map((sentence) => markup`<li>${sentence}</li>`)}</ul>`;
}

function describeSizes({ starts }: Side, noun: string): string {
  const sizes = Array.from(starts.subarray(1), (end, label) => end - starts[label]).filter((size) => size > 0);
  const [smallest = 0, largest = 0] = extent(sizes);
  const all = countOf(starts[starts.length - 1], noun);
  if (sizes.length === 1) return largest === 1 ? `The one ${noun} is a community.` : `All ${all} are in one community.`;
  const range =
    smallest === largest
      ? `${countOf(largest, noun)} each`
      : `${formatCount(smallest)} to ${formatCount(largest)} ${noun}s`;
  return `The ${all} fall into ${formatCount(sizes.length)} communities of ${range}.`;
}

function describeCommunities({ k, selection, levels = [] }: FitResult, { rows, columns }: Layout): string {
  const found =
    rows === columns
      ? describeSizes(rows, 'node')
      : `${describeSizes(rows, 'row')} ${describeSizes(columns, 'column')}`;
  if (!selection) return `${found} That number was given, not chosen from the data.`;
  const others = levels.filter((level) => level.k !== k).map((level) => level.k);
  const offer =
    others.length > 0 ? ` The map also offers K\u00a0=\u00a0${others.join(', ').replace(/, (\d+)$/, ' and $1')}.` : '';
  const among = selection.curve.length > 1 ? `${formatCount(selection.curve.length)} candidates` : 'the data';
  return `${found} That number was chosen from ${among}.${offer}`;
}

function countLinks({ edges, arcs }: Graph): number {
  return arcs ? arcs.indices.length : edges;
}

function describeLinks({ k, model: { graph }, blocks }: FitResult): string | false {
  if (graph.edges === 0) return 'The network has no links, so it says nothing about communities.';
  function shareInside(table: Float64Array): string {
    const inside = table.reduce((sum, value, at) => (at % (k + 1) === 0 ? sum + value : sum), 0);
    const all = table.reduce((sum, value) => sum + value, 0);
    // A symmetric table has each pair of communities twice.
    return formatShare(inside / (graph.arcs || graph.modes ? all : (all + inside) / 2));
  }
  const ends = graph.modes ? 'a row and a column of the same number' : 'two nodes of the same community';
  const weight = blocks.weight ? `, and they carry ${shareInside(blocks.weight)} of the weight` : '';
  return k > 1 && `Of the links, ${shareInside(blocks.edges)} join ${ends}${weight}.`;
}

export function headlineFigures({ k, model: { graph } }: FitResult, { rows, columns }: Layout, totals: Totals): Markup {
  const kinds = [graph.weights && 'weighted', graph.arcs && 'directed'].filter(Boolean).join(', ');
  const modes = `${formatCount(rows.order.length)} × ${formatCount(columns.order.length)}`;
  const figures: [name: string, value: string, detail?: string | false][] = [
    [graph.modes ? 'Nodes, rows × columns' : 'Nodes', formatCount(totals.nodes), graph.modes && modes],
    ['Links', formatCount(countLinks(graph)), kinds],
    ['Communities', formatCount(k)],
    ['Observed zeros', formatCount(totals.zeros), totals.zeros > 0 && `${formatCount(totals.structural)} proven`],
    [`With confidence ≥\u00a0${formatShare(CONFIDENT)}`, formatShare(totals.confident / totals.nodes)],
  ];
  const cards = figures.map(
    ([name, value, detail]) =>
      markup`<div><dt>${name}</dt><dd>${value}${detail && markup` <small>${detail}</small>`}</dd></div>`,
  );
  return markup`<dl class="headline">${cards}</dl>`;
}

export function summarySection(result: FitResult, layout: Layout, notes: readonly string[]): Markup {
  const sentences = [describeCommunities(result, layout), describeLinks(result), confidenceSentences(result).join(' ')];
  const said = [...sentences, ...notes].filter((sentence): sentence is string => Boolean(sentence));
  return markup`<section id="summary"><h2>What was found</h2>${listSentences(said)}</section>`;
}

export function zerosSection(result: FitResult): Markup | false {
  const sentences = zeroSentences(result);
  return (
    sentences.length > 0 &&
    markup`<section id="zeros"><h2>Who never links to whom?</h2>${listSentences(sentences)}</section>`
  );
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
