import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

import { onTestFinished } from 'vitest';

const BIN = fileURLToPath(new URL('../bin/bench.js', import.meta.url));

/** Runs the built benchmark. */
export async function bench(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { env: { ...process.env, ...env } });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, status };
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'spabm-bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The rows of a grid's runs, without the times in their last column. */
export function runsIn(folder: string) {
  const lines = readFileSync(join(folder, 'grid-runs.csv'), 'utf8').trim().split('\n');
  return lines.slice(1).map((line) => line.replace(/,[^,]*$/, ''));
}
