import type { Collector } from './collector.js';
import { count } from './messages.js';
import { distinctPairWeights } from './pairs.js';

/** Keeps the heaviest pairs. All that tie at the cut stay, since any choice among them would be arbitrary. */
export function applyDensity(collector: Collector, density: number): void {
  const { entries, dropped, keys } = collector;
  const wanted = Math.round((density * keys.length * (keys.length - 1)) / 2);
  const ascending = distinctPairWeights(entries, keys.length, false).sort();
  if (wanted >= ascending.length) {
    const available = count(ascending.length, 'pair has', 'pairs have');
    if (wanted > ascending.length)
      collector.warn(`--density asks for ${count(wanted, 'edge')}, but only ${available} a positive weight.`);
    return;
  }
  const cut = wanted === 0 ? NaN : ascending[ascending.length - wanted];
  if (wanted > 0) {
    const extra = ascending.length - wanted - ascending.indexOf(cut);
    collector.note(`--density ${density} keeps the weights of at least ${cut}.`);
    if (extra > 0)
      collector.warn(`Ties at that weight add ${count(extra, 'edge')} to the ${wanted} that --density asks for.`);
  }

  // The list is refilled in place: an entry is never written past the one being read.
  const { ends, length } = entries;
  entries.length = 0;
  for (let at = 0; at < length; at++) {
    const weight = entries.weight(at);
    if (weight >= cut) entries.push(ends[2 * at], ends[2 * at + 1], weight);
    else {
      dropped.weakWeights++;
      if (weight !== 1) dropped.weights--;
    }
  }
}
