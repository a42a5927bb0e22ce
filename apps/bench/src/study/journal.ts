import { appendFileSync, existsSync, readFileSync } from 'node:fs';

/** Results by key, kept in a file of JSON lines that only grows. */
export interface Journal<Result> {
  readonly results: ReadonlyMap<string, Result>;
  add(key: string, result: Result): void;
}

function parseLine<Result>(line: string): [string, Result][] {
  try {
    const { key, result } = JSON.parse(line) as { key: string; result: Result };
    return [[key, result]];
  } catch {
    // An interruption tore this line, so its job runs again.
    return [];
  }
}

export function openJournal<Result>(path: string): Journal<Result> {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (text !== '' && !text.endsWith('\n')) appendFileSync(path, '\n');
  const results = new Map(text.split('\n').flatMap((line) => parseLine<Result>(line)));
  return {
    results,
    add(key, result) {
      appendFileSync(path, `${JSON.stringify({ key, result })}\n`);
      results.set(key, result);
    },
  };
}
