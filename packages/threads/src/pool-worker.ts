// The entry point of each of the thread pool's workers.
import { getEnvironmentData, parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Task } from '@spabm/core';

import { doItems, hasUnclaimed, packError, REPORTS, withdraw, type Assignment, type Report } from './pool-protocol.js';
import { releaseWhenIdle } from './release-memory.js';

type AnyTask = Task<unknown, unknown, unknown>;

const found = new Map<string, AnyTask>();

/** Looks among each module's exports, and in the `tasks` of the module or of its default export. */
async function findTask({ task: name, modules }: Assignment): Promise<AnyTask | undefined> {
  for (const url of modules) {
    const key = `${url} ${name}`;
    if (found.has(key)) return found.get(key);
    // What this thread cannot load, such as a source that a test runner compiles, is left to the calling thread.
    const module = await import(url).catch(() => ({}));
    const exported = [module.tasks, module.default?.tasks, Object.values(module)].flat();
    const task = exported.find((value) => value?.name === name && typeof value.prepare === 'function');
    if (task) return found.set(key, task).get(key);
  }
  return undefined;
}

/** The calling thread may be blocked, and then reads the port when the counter wakes it. */
function send({ counters }: Assignment, report: Report, transferables?: ArrayBuffer[]): void {
  (workerData as MessagePort).postMessage(report, transferables);
  Atomics.add(counters, REPORTS, 1);
  Atomics.notify(counters, REPORTS);
}

async function join(assignment: Assignment): Promise<void> {
  const task = await findTask(assignment);
  if (!task || !hasUnclaimed(assignment)) return;
  await doItems(task, assignment, (index, result) =>
    send(assignment, { id: assignment.id, index, result }, task.transferables?.(result)),
  );
}

// A module that must run first in every thread, such as the one that lets plug-ins import spabm's packages.
const preload = getEnvironmentData('spabm:preload');
if (typeof preload === 'string') await import(preload);

parentPort?.on('message', (assignment: Assignment) => {
  join(assignment)
    .catch((error: unknown) => {
      withdraw(assignment);
      send(assignment, { id: assignment.id, error: packError(error) });
    })
    .finally(releaseWhenIdle);
});
