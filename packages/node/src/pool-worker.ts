// The entry point of each of the thread pool's workers.
import { parentPort, workerData } from 'node:worker_threads';
import type { Task } from '@spabm/core';
import { findTask } from '@spabm/fit/tasks';

import { claimItems, hasUnclaimed, packError, withdraw, type Assignment, type Report } from './pool-protocol.js';

type AnyTask = Task<unknown, unknown, unknown>;

interface TaskModule {
  readonly tasks?: readonly AnyTask[];
  readonly default?: { readonly tasks?: readonly AnyTask[] };
}

async function findInModules(name: string): Promise<AnyTask | undefined> {
  for (const url of workerData as readonly string[]) {
    const module = (await import(url)) as TaskModule;
    const task = (module.tasks ?? module.default?.tasks)?.find((candidate) => candidate.name === name);
    if (task) return task;
  }
  return undefined;
}

function report(message: Report, transfer?: ArrayBuffer[]): void {
  parentPort?.postMessage(message, transfer);
}

async function join(assignment: Assignment): Promise<void> {
  const { id, shared, items } = assignment;
  const task = (await findInModules(assignment.task)) ?? (await findTask(assignment.task));
  if (!task || !hasUnclaimed(assignment)) return;
  // Preparing comes before claiming, so that nobody waits for a thread that is not ready.
  const run = await task.prepare(shared);
  for (const index of claimItems(assignment)) {
    const result = await run(items[index]);
    report({ id, index, result }, task.transferables?.(result));
  }
}

parentPort?.on('message', (assignment: Assignment) => {
  join(assignment).catch((error: unknown) => {
    withdraw(assignment);
    report({ id: assignment.id, error: packError(error) });
  });
});
