// A network's results folder. Its record is written last, and says from what the other files were made.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RESULT_FILES } from '@spabm/analysis';
import { writeFilesAtomically } from '@spabm/node';
import { inFolder } from '../output/results-folder.js';
import { rowSchema, type Row } from './protocol.js';

const RECORD_FILE = 'batch.json';

export interface Slot {
  readonly folder: string;
  readonly fingerprint: string;
}

export function storedPaths(folder: string): string[] {
  return [...RESULT_FILES, RECORD_FILE].map((name) => join(folder, name));
}

/** The summary row of an earlier run, if that had the same fingerprint and all its files are still there. */
export function findStored(slot: Slot): Row | undefined {
  try {
    const { fingerprint, files, row } = JSON.parse(readFileSync(join(slot.folder, RECORD_FILE), 'utf8'));
    const whole = files.every((name: string) => existsSync(join(slot.folder, name)));
    return fingerprint === slot.fingerprint && whole ? rowSchema.parse(row) : undefined;
  } catch {
    // A damaged record only means that the network is fitted again.
    return undefined;
  }
}

/** The names of the files are ours, never a worker's. */
export function store(slot: Slot, row: Row, files: Readonly<Record<string, readonly Uint8Array[]>>): Promise<void> {
  const { folder, fingerprint } = slot;
  const record = { fingerprint, files: RESULT_FILES.filter((name) => name in files), row };
  return writeFilesAtomically([
    ...inFolder(folder, files),
    { path: join(folder, RECORD_FILE), content: `${JSON.stringify(record, null, 2)}\n` },
  ]);
}
