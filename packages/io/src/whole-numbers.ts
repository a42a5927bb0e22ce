// Programs write the node 12 as 12.0 or 1.2000000e+01, pandas in one column only and R for round numbers only.
import type { Collector } from './collector.js';
import type { IdSet } from './id-set.js';
import { quote } from './messages.js';

const WHOLE_NUMBER = /^(?:0|[1-9]\d*)(?:\.0+)?$|^\d(?:\.\d+)?e\+\d+$/i;

const isRespelled = (key: string): boolean => key.includes('.') || key.includes('+');

/**
 * Gives every node its plain number for an id, and makes one node of two spellings, if all ids are whole numbers.
 * Ids that the user's list of nodes spells the same way stay.
 */
export function unifyWholeNumbers(collector: Collector, listed: IdSet): void {
  const { keys, sides, entries, attributes, modeClaim } = collector;
  const example = keys.find(isRespelled);
  if (example === undefined || attributes.size > 0 || (modeClaim && 'isColumn' in modeClaim)) return;
  const fits = (key: string): boolean => WHOLE_NUMBER.test(key) && Number.isSafeInteger(Number(key));
  if (!keys.every(fits) || keys.some((key) => isRespelled(key) && listed.find(key) >= 0)) return;

  const handles = new Map<number, number>();
  const places = Int32Array.from(
    keys,
    (key) => handles.get(Number(key)) ?? handles.set(Number(key), handles.size).size - 1,
  );
  const merged = new Uint8Array(sides.length);
  places.forEach((place, node) => (merged[place] |= sides[node]));
  collector.sides = merged;
  keys.length = 0;
  for (const number of handles.keys()) keys.push(String(number));
  const { ends } = entries.filled();
  for (let at = 0; at < ends.length; at++) ends[at] = places[ends[at]];
  if (!collector.keepsLoops) collector.dropLoops();
  collector.note(`Ids such as ${quote(example)} were read as whole numbers.`);
}
