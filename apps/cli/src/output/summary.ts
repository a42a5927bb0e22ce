import type { Analysis } from '../analysis/analyse.js';
import { count, paragraph, printable } from '../terminal/text.js';
import { blockTable } from './block-table.js';
import { confidenceSentences, selectionSentences, truthSentences, zeroSentences } from './sentences.js';

/** The lines that `fit` prints for a person. */
export function fitSummary(analysis: Analysis): string[] {
  const { name, input, result, seed, readSeconds } = analysis;
  const seconds = (readSeconds + result.seconds.fit).toFixed(1);
  return [
    `${printable(name)}: ${count(result.ids.length, 'node')}, ${count(input.graph.edges, 'edge')}`,
    `${count(result.k, 'community', 'communities')} (method ${result.method}, seed ${seed}, ${seconds} s)`,
    '',
    ...blockTable(result),
    '',
    ...paragraph('Truth', truthSentences(analysis)),
    ...paragraph('Choice of K', selectionSentences(result)),
    ...paragraph('Zeros', zeroSentences(result)),
    ...paragraph('Confidence', confidenceSentences(result)),
    ...paragraph('Fit check', result.check.sentences),
    ...paragraph('Method', result.notes),
  ];
}
