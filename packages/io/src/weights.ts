// Turns the values that a file has into weights, which are finite and positive, and keeps the strong ones.
import { InputError } from '@spabm/core';
import { forEachLink, linksFromPairs } from '@spabm/graph';

import { choice } from './choices.js';
import type { Collector } from './collector.js';
import { EntryList } from './entries.js';
import { count, quote, type Remarker } from './messages.js';
import type { ReadOptions } from './types.js';

/** A file with a value for this share of all pairs lists them whether they are linked or not. */
const NEARLY_ALL = 0.9;
/** The weight of a negative tie, as a share of the least positive one. */
const NEGATIVE_TIE = 0.1;
/** So that the farthest pairs stay edges. */
const LEAST_SIMILARITY = 1e-12;
const DISTANCE_NAME = /dist(?:ance|anz|ancia)?s?(?![a-z])|dissimilar|^(?:length|cost|km|miles|travel.?time)(?![a-z])/i;

export const NO_WEIGHTS = choice('Without weights', { weighted: false });

export const isDistanceName = (name = ''): boolean => DISTANCE_NAME.test(name);

export function warnOfDistances(name: string | undefined, options: ReadOptions, remarks: Remarker): void {
  if (!isDistanceName(name) || options.distances !== undefined || options.weighted === false) return;
  remarks.warn(
    `${quote(String(name))} is named like a distance, but a greater weight means a closer tie; give --distances or --no-weights.`,
    choice('The values are distances', { distances: true }),
    NO_WEIGHTS,
  );
}

/** The number of unordered pairs that could be edges. */
export function possiblePairs(nodes: number, modes?: Uint8Array): number {
  const columns = modes?.reduce((sum, mode) => sum + mode, 0);
  return columns === undefined ? (nodes * (nodes - 1)) / 2 : columns * (nodes - columns);
}

function addUpCells(collector: Collector): void {
  const cells = (collector.entries = collector.entries.merged(collector.keys.length, true, (a, b) => a + b));
  cells.reweigh((weight) => (weight ? weight : void collector.dropped.zeroWeights++));
  collector.weighted = cells.filled().weights?.some((weight) => weight !== 1) ?? false;
}

/** In a file without weights, makes one entry of each edge with its count, for a threshold or a density to go by. */
function countRepeats(collector: Collector, { directed }: ReadOptions): void {
  const links = linksFromPairs(collector.keys.length, collector.entries.filled().ends, { weighted: true, directed });
  if (!links.weights) return;
  const counted = (collector.entries = new EntryList());
  forEachLink(links, (source, target, weight) => counted.push(source, target, weight));
  collector.weighted = true;
  collector.note('Each edge weighs the number of rows that list it.');
}

function keepFrom({ entries, dropped }: Collector, least: number): void {
  entries.reweigh((weight) =>
    weight >= least ? weight : void dropped[weight < 0 ? 'negativeWeights' : 'weakWeights']++,
  );
}

function convertDistances(collector: Collector, threshold = Infinity): void {
  const { entries, dropped } = collector;
  const { weights = new Float64Array(0) } = entries.filled();
  const negative = weights.find((distance) => distance < 0);
  if (negative !== undefined) throw new InputError(`--distances: a distance cannot be negative, got ${negative}`);
  const ascending = weights.filter((distance) => distance > 0 && distance < Infinity).sort();
  const median = ascending[(ascending.length - 1) >> 1] ?? 1;
  if (!collector.weighted) return collector.warn('The file has no values other than 1 for --distances to convert.');
  entries.reweigh((distance) => {
    if (distance > threshold || distance === Infinity) return void dropped.weakWeights++;
    return Math.max(Math.exp(-((distance / median) ** 2)), LEAST_SIMILARITY);
  });
  collector.note(`Each distance d became the weight exp(−(d / ${median})²), where ${median} is their median.`);
}

/** Keeps the heaviest pairs. All that tie at the cut stay, since any choice among them would be arbitrary. */
function keepDensity(collector: Collector, density: number, pairs: number, ordered: boolean): void {
  keepFrom(collector, 0);
  const wanted = Math.round(density * pairs);
  const { weights = new Float64Array(0) } = collector.entries.merged(collector.keys.length, ordered, Math.max).filled();
  const ascending = weights.sort();
  if (wanted > ascending.length) {
    const available = count(ascending.length, 'pair has', 'pairs have');
    collector.warn(`--density asks for ${count(wanted, 'edge')}, but only ${available} a positive weight.`);
  }
  if (wanted >= ascending.length) return;
  const cut = wanted === 0 ? NaN : ascending[ascending.length - wanted];
  keepFrom(collector, cut);
  if (wanted === 0) return;
  const extra = ascending.length - wanted - ascending.indexOf(cut);
  collector.note(`--density ${density} keeps the weights of at least ${cut}.`);
  if (extra > 0)
    collector.warn(`Ties at that weight add ${count(extra, 'edge')} to the ${wanted} that --density asks for.`);
}

/** Whether the file gives every pair a value, as a correlation matrix does, rather than listing the ties that exist. */
function valuesAllPairs({ kind, sparse, entries, keys }: Collector, pairs: number): boolean {
  if (kind === 'matrix' && !sparse) return true;
  return (
    entries.length >= NEARLY_ALL * pairs && entries.merged(keys.length, false, Math.max).length >= NEARLY_ALL * pairs
  );
}

function rangeOf(entries: EntryList): { least: number; greatest: number; negative: number; infinite: number } {
  const { weights = [] } = entries.filled();
  let [least, greatest, negative, infinite] = [Infinity, 0, 0, 0];
  for (let at = 0; at < weights.length; at++) {
    const weight = weights[at];
    if (weight < 0) negative++;
    else if (weight === Infinity) infinite++;
    else {
      least = Math.min(least, weight);
      greatest = Math.max(greatest, weight);
    }
  }
  return greatest > 0 ? { least, greatest, negative, infinite } : { least: 1, greatest: 1, negative, infinite };
}

/** Leaves only entries whose weights are finite and positive. */
export function settleWeights(collector: Collector, modes: Uint8Array | undefined, options: ReadOptions): void {
  const { threshold, density, distances, directed = false } = options;
  const pairs = possiblePairs(collector.keys.length, modes);
  const chooses = (threshold ?? density) !== undefined;
  if (collector.sparse && (chooses || distances || rangeOf(collector.entries).negative > 0)) addUpCells(collector);
  if (chooses && !collector.weighted && !distances) countRepeats(collector, options);
  if (chooses && !collector.weighted) {
    collector.warn('The file has no weights other than 1 for --threshold or --density to choose by.');
  }
  if (distances) convertDistances(collector, threshold);
  else if (threshold !== undefined) keepFrom(collector, threshold);
  if (density !== undefined) keepDensity(collector, density, directed && !modes ? 2 * pairs : pairs, directed);

  const { least, greatest, negative, infinite } = rangeOf(collector.entries);
  const entries = (amount: number): string => count(amount, 'entry', 'entries');
  if (negative > 0 && !chooses && valuesAllPairs(collector, pairs)) keepFrom(collector, 0);
  else if (negative > 0 && !chooses) {
    collector.warn(
      `Kept ${entries(negative)} of negative weight as the weakest of ties; --threshold 0 keeps only positive ones.`,
      choice('Only the positive ties', { threshold: 0 }),
    );
  }
  if (infinite > 0) collector.warn(`Gave the greatest finite weight to ${entries(infinite)} of infinite weight.`);
  if (negative + infinite === 0) return;
  collector.entries.reweigh((weight) => (weight < 0 ? NEGATIVE_TIE * least : Math.min(weight, greatest)));
}
