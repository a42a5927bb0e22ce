import { serializeModel } from '@spabm/spabm-model';
import type { Analysis } from '../analyse.js';
import { encodeTexts } from './csv-bytes.js';
import { communitiesTable, levelsTable, popularityTable, zerosTable } from './tables.js';

/** The files that a run owns in its folder, whether or not it writes them all. */
export const RESULT_FILES = [
  'communities.csv',
  'popularity.csv',
  'zeros.csv',
  'levels.csv',
  'model.json',
  'report.html',
] as const;

export type FileContent = Iterable<string | Uint8Array<ArrayBuffer>>;

/** The content of each file to write, by name. They are made only as they are read, and can be read once. */
export async function resultContents(
  analysis: Analysis,
  { report }: { report: boolean },
): Promise<Record<string, FileContent>> {
  const { result, seed } = analysis;
  const { model, method, communityNames } = result;
  const ids = encodeTexts(result.ids);
  return {
    'communities.csv': communitiesTable(result, ids),
    'popularity.csv': popularityTable(result, ids),
    'zeros.csv': zerosTable(result, ids),
    ...(result.levels && { 'levels.csv': levelsTable(result, ids) }),
    'model.json': serializeModel(model, { method, seed, communityNames }),
    ...(report && { 'report.html': [(await import('../report-page.js')).reportPage(analysis)] }),
  } satisfies { [Name in (typeof RESULT_FILES)[number]]?: FileContent };
}
