import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { createInterface } from 'node:readline';

import { OUT_OF_MEMORY, STATUS } from '../failure.js';
import { eraseLine } from '../terminal/progress.js';
import { SUPERVISED_VARIABLE } from '../terminal/standard-error.js';
import { flush, say } from '../terminal/streams.js';
import { memoryLimit } from './limits.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How the dumps of V8, Node and the C++ library begin. */
const DUMP = /^(<--- Last few GCs|FATAL ERROR: |#\s*$|# Fatal |terminate called |\s*# {2}\S.*\[\d+\]: )/;
const MEMORY_WORDS =
  /out of memory|allocation failed|\bOOM\b|bad_alloc|invalid (array|table) (length|size)|invalid size/i;

/** Runs the same command line in a child, and returns the exit status. A signal that ends the child ends this process. */
export async function runAsChild(): Promise<number> {
  const child = spawn(process.execPath, [...heapFlag(), ...process.execArgv, ...process.argv.slice(1)], {
    // The child draws its progress on descriptor 3, which is this process's standard error.
    stdio: ['inherit', 'inherit', 'pipe', 2, 'ipc'],
    env: { ...process.env, GLIBC_TUNABLES: withHugePages(process.env.GLIBC_TUNABLES), [SUPERVISED_VARIABLE]: '1' },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  const dump: string[] = [];
  createInterface({ input: child.stderr as NodeJS.ReadableStream }).on('line', (line) => {
    if (dump.length > 0 || DUMP.test(line)) dump.push(line);
    else if (line !== '') process.stderr.write(`${line}\n`);
  });

  const [status, signal] = (await once(child, 'close')) as [number, null] | [null, NodeJS.Signals];
  const exhausted = status !== 0 && dump.some((line) => MEMORY_WORDS.test(line));
  if (exhausted || signal === 'SIGKILL') {
    eraseLine();
    say(`error: ${exhausted ? OUT_OF_MEMORY : 'the run was killed, most likely by the system for want of memory'}`);
    await flush();
    return STATUS.failed;
  }
  for (const line of dump) process.stderr.write(`${line}\n`);
  await flush();
  if (signal === null) return status;
  process.removeAllListeners(signal).kill(process.pid, signal);
  return 128 + constants.signals[signal];
}

/**
 * Where Linux gives huge pages only on request, this has the GNU C library ask for them. A large fit reads its tables
 * at random, and then spends less time on page faults and page tables. The user's own setting comes later, and stands.
 */
function withHugePages(tunables?: string): string {
  return ['glibc.malloc.hugetlb=1', tunables].filter(Boolean).join(':');
}

/** Node's own limit is at most 4 GB, whatever the machine has. A limit that the user has set stands. */
function heapFlag(): string[] {
  const given = /--max[-_](old[-_]space|heap)[-_]size/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  return given ? [] : [`--max-old-space-size=${Math.floor((0.75 * memoryLimit()) / 2 ** 20)}`];
}
