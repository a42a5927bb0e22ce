import type { Task } from '@spabm/core';

/** The built-in task of that name, for an executor's threads. Loads only the package that holds it. */
export async function findTask(name: string): Promise<Task<unknown, unknown, unknown> | undefined> {
  const { tasks } = await (name.startsWith('refine/') ? import('@spabm/refine') : import('@spabm/elastic-net'));
  return tasks.find((task) => task.name === name);
}
