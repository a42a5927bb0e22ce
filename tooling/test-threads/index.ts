import type { Executor, Task } from '@spabm/core';

/**
 * An executor that does what threads might: it takes the items in reverse, and all but the first through a structured
 * clone of what is shared. `tasks` are the names of those that it was given.
 */
export function otherThreads(threads = 2): Executor & { tasks: Set<string> } {
  const tasks = new Set<string>();
  const begin = ({ name }: Task<never, never, unknown>, items: readonly unknown[]): number[] => {
    tasks.add(name);
    return [...items.keys()].reverse();
  };
  return {
    threads,
    tasks,
    async map(task, shared, items, options) {
      const [own, other] = [await task.prepare(shared), await task.prepare(structuredClone(shared))];
      const results = new Array(items.length);
      for (const at of begin(task, items)) {
        results[at] = await (at > 0 ? other : own)(items[at]);
        options?.onResult?.(results[at], at);
      }
      return results;
    },
    mapSync(task, shared, items) {
      const [own, other] = [task.prepare(shared), task.prepare(structuredClone(shared))];
      return begin(task, items)
        .map((at) => (at > 0 ? other : own)(items[at]))
        .reverse();
    },
  };
}
