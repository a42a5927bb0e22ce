import { createHash } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';

export const SUMMARY_FILE = 'summary.csv';

const MAX_PARENTS = 4;
const MAX_NAME_LENGTH = 60;

function safe(name: string): string {
  return [...name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')]
    .slice(-MAX_NAME_LENGTH)
    .join('')
    .replace(/^[. ]|[. ]$/g, '_');
}

/** Ever more particular names for a file's results, ending in one that only it can have. */
function candidates(path: string): string[] {
  const name = basename(path);
  const stem = name.replace(/(?<=.)\.[^.]*?(\.gz)?$/i, '');
  const prefixes = [''];
  for (let folder = dirname(path); prefixes.length <= MAX_PARENTS && basename(folder); folder = dirname(folder)) {
    prefixes.push(`${basename(folder)}_${prefixes.at(-1)}`);
  }
  const hash = createHash('sha256').update(path).digest('hex').slice(0, 12);
  return [...prefixes.flatMap((prefix) => [prefix + stem, prefix + name]), `${stem}-${hash}`].map(safe);
}

/** Names that some file systems take for the same. */
function folded(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/**
 * A folder name for each of these distinct files: the first of its candidates that no other file could take.
 * So `a.csv` gives `a`, and `1/net.csv` beside `2/net.csv` gives `1_net`, in any order of the files.
 */
export function folderNames(paths: readonly string[]): string[] {
  const options = paths.map((path) => candidates(resolve(path)));
  const claims = new Map([[SUMMARY_FILE, 1]]);
  for (const names of options) {
    for (const name of new Set(names.map(folded))) claims.set(name, (claims.get(name) ?? 0) + 1);
  }
  return options.map((names) => names.find((name) => claims.get(folded(name)) === 1) ?? names[names.length - 1]);
}
