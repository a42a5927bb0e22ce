import { join } from 'node:path';
import { RESULT_FILES } from '@spabm/analysis';
import type { OutputFile } from '@spabm/node';

/** A file with no content is removed, so that an old report does not stay beside new tables. */
export function inFolder(folder: string, contents: Readonly<Record<string, OutputFile['content']>>): OutputFile[] {
  return RESULT_FILES.map((name) => ({ path: join(folder, name), content: contents[name] ?? null }));
}
