import type { Analysis } from '../analyse.js';
import { count, paragraph, type Section } from '../text.js';
import { blockTable } from './block-table.js';
import { networkHeadline } from './network-summary.js';
import { confidenceSentences, selectionSentences, truthSentences, zeroSentences } from './sentences.js';

/** The lines that `fit` prints for a person. */
export function fitSummary(analysis: Analysis): string[] {
  const { result, seed, readSeconds } = analysis;
  const seconds = (readSeconds + result.seconds.fit).toFixed(1);
  return [
    networkHeadline(analysis),
    `${count(result.k, 'community', 'communities')} (method ${result.method}, seed ${seed}, ${seconds} s)`,
    '',
    ...blockTable(result),
    '',
    ...fitSections(analysis).flatMap(({ label, sentences }) => paragraph(label, sentences)),
  ];
}

/** The fit in words. */
export function fitSections(analysis: Analysis): Section[] {
  const { result } = analysis;
  return [
    { label: 'Truth', sentences: truthSentences(analysis) },
    { label: 'Choice of K', sentences: selectionSentences(result) },
    { label: 'Zeros', sentences: zeroSentences(result) },
    { label: 'Confidence', sentences: confidenceSentences(result) },
    { label: 'Fit check', sentences: result.check.sentences },
    { label: 'Method', sentences: result.notes },
  ].filter(({ sentences }) => sentences.length > 0);
}
