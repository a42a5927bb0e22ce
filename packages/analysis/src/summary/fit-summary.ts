import type { FitResult } from '@spabm/fit';
import { confidenceSentences, zeroSentences } from '@spabm/report/sentences';
import type { Analysis } from '../analyse.js';
import { count, paragraph, type Section } from '../text.js';
import { blockTable } from './block-table.js';
import { networkHeadline } from './network-summary.js';
import { levelSentences, proofHint, selectionSentences, truthSentences } from './sentences.js';

/** The lines that `fit` prints for a person. */
export function fitSummary(analysis: Analysis): string[] {
  const { result, seed, readSeconds } = analysis;
  const seconds = (readSeconds + result.seconds.fit).toFixed(1);
  return [
    networkHeadline(analysis),
    `${communityCount(result)} (method ${result.method}, seed ${seed}, ${seconds} s)`,
    '',
    ...blockTable(result),
    '',
    ...fitSections(analysis).flatMap(({ label, sentences }) => paragraph(label, sentences)),
  ];
}

function communityCount({ k, blocks: { rowSizes, columnSizes } }: FitResult): string {
  const communities = (amount: number): string => count(amount, 'community', 'communities');
  if (!rowSizes || !columnSizes) return communities(k);
  const [rows, columns] = [rowSizes, columnSizes].map((sizes) => sizes.filter(Boolean).length);
  return rows === columns
    ? `${communities(rows)} in each mode`
    : `${communities(rows)} of rows and ${columns} of columns`;
}

/** The fit in words. */
export function fitSections(analysis: Analysis): Section[] {
  const { result } = analysis;
  return [
    { label: 'Truth', sentences: truthSentences(analysis) },
    { label: 'Choice of K', sentences: selectionSentences(result) },
    { label: 'Levels', sentences: levelSentences(analysis) },
    { label: 'Zeros', sentences: [...zeroSentences(result), ...proofHint(result)] },
    { label: 'Confidence', sentences: confidenceSentences(result) },
    { label: 'Fit check', sentences: result.check.sentences },
    { label: 'Method', sentences: result.notes },
  ].filter(({ sentences }) => sentences.length > 0);
}
