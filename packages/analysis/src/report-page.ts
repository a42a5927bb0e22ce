import { renderReport } from '@spabm/report';
import type { Analysis } from './analyse.js';
import { truthSentences } from './summary/sentences.js';

/** report.html, with all that was said of the file and the fit. */
export function reportPage(analysis: Analysis): string {
  const { name, input, result, classes } = analysis;
  const warnings = [...input.warnings, ...result.warnings];
  const notes = [...input.notes, ...truthSentences(analysis)];
  return renderReport({ ...result, warnings }, { title: name.replace(/^.*[\\/]/, ''), notes, classes });
}
