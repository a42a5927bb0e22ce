import { serializeModel } from '@spabm/spabm-model';
import type { Analysis } from '../analyse.js';
import { truthSentences } from '../summary/sentences.js';
import { communitiesTable, popularityTable, zerosTable } from './tables.js';

const REPORT = 'report.html';

const WRITERS: Record<string, (analysis: Analysis) => Iterable<string> | Promise<Iterable<string>>> = {
  'communities.csv': ({ result }) => communitiesTable(result),
  'popularity.csv': ({ result }) => popularityTable(result),
  'zeros.csv': ({ result }) => zerosTable(result),
  'model.json': ({ result: { model, method, communityNames }, seed }) =>
    serializeModel(model, { method, seed, communityNames }),
  [REPORT]: async (analysis) => {
    const { renderReport } = await import('@spabm/report');
    const { name, input, result, classes } = analysis;
    const warnings = [...input.warnings, ...result.warnings];
    const notes = [...input.notes, ...truthSentences(analysis)];
    return [renderReport({ ...result, warnings }, { title: name.replace(/^.*[\\/]/, ''), notes, classes })];
  },
};

/** The files that a run owns in its folder, whether or not it writes them all. */
export const RESULT_FILES: readonly string[] = Object.keys(WRITERS);

export function writtenFiles({ report }: { report: boolean }): string[] {
  return RESULT_FILES.filter((name) => report || name !== REPORT);
}

/** The content of each written file, by name. All but the report are made only as they are read. */
export async function resultContents(
  analysis: Analysis,
  options: { report: boolean },
): Promise<Record<string, Iterable<string>>> {
  const entries = writtenFiles(options).map(async (name) => [name, await WRITERS[name](analysis)] as const);
  return Object.fromEntries(await Promise.all(entries));
}
