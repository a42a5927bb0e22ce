// Runs the built command as a user would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';

export const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const BIN = inRepository('apps/cli/bin/spabm.js');

let folder: string;

/** Gives each test of the file an empty working folder. */
export function useFolder() {
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'spabm-cli-'))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
}

export const at = (name = '.') => join(folder, name);
export const read = (name: string) => readFileSync(at(name), 'utf8');

export function save(name: string, content: string | Uint8Array) {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(at(name), content);
  return name;
}

/** Every file below a folder, hidden ones too, with its text. */
export function tree(name: string) {
  const files = (readdirSync(at(name), { recursive: true }) as string[]).filter((f) =>
    statSync(join(at(name), f)).isFile(),
  );
  return Object.fromEntries(files.map((file) => [file, read(join(name, file))]));
}

/** For tables with no quoted cell. */
export const rowsOf = (text: string, delimiter = ',') =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(delimiter));

type Arguments = string | string[];
interface Options {
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string>;
  program?: string;
}

/** Starts the command. Arguments given as a string are split at spaces. */
export function start(args: Arguments, { input, cwd, env, program = BIN }: Options = {}) {
  const child = spawn(process.execPath, [program, ...(typeof args === 'string' ? args.split(' ') : args)], {
    cwd: at(cwd),
    env: { ...process.env, SPABM_QUEUE: undefined, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  child.stdin.on('error', () => undefined).end(input);
  return {
    child,
    output,
    ended: once(child, 'close').then(([status, signal]) => ({ status, signal, ...output })),
    says: (text: string) => vi.waitFor(() => expect(output.stderr).toContain(text), { timeout: 60_000, interval: 20 }),
  };
}

export const run = (args: Arguments, options?: Options) => start(args, options).ended;

export async function succeed(args: Arguments, options?: Options) {
  const ended = await run(args, options);
  expect(ended.status, ended.stderr).toBe(0);
  return ended;
}

export async function json(args: Arguments, options?: Options) {
  const { stdout } = await succeed(typeof args === 'string' ? `${args} --json` : [...args, '--json'], options);
  return JSON.parse(stdout);
}

/** Status 2, one line with the cause on standard error, and nothing on standard output. */
export async function refuse(args: Arguments, cause: string | RegExp, options?: Options) {
  const { status, stdout, stderr } = await run(args, options);
  expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
  const lines = stderr.split('\n').filter((line) => line && !/^(note|warning): /.test(line));
  expect(lines).toEqual([expect.stringMatching(/^error: /)]);
  expect(lines[0]).toMatch(cause);
}
