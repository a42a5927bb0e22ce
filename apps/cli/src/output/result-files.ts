import { basename } from 'node:path';
import { serializeModel } from '@spabm/spabm-model';
import type { Analysis } from '../analysis/analyse.js';
import { truthSentences } from './sentences.js';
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
    const { name, input, result } = analysis;
    const warnings = [...input.warnings, ...result.warnings];
    const notes = [...input.notes, ...truthSentences(analysis)];
    return [renderReport({ ...result, warnings }, { title: basename(name), notes })];
  },
};

/** The files of a results folder. */
export function resultFileNames({ report }: { report: boolean }): string[] {
  return Object.keys(WRITERS).filter((name) => report || name !== REPORT);
}

/** The content of each file, by name. All but the report are made only as they are read. */
export async function resultFiles(
  analysis: Analysis,
  options: { report: boolean },
): Promise<[name: string, content: Iterable<string>][]> {
  return Promise.all(resultFileNames(options).map(async (name) => [name, await WRITERS[name](analysis)]));
}
