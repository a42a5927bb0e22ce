import { shorten } from './format.js';

/** The known classes, numbered from the largest. */
export interface Classes {
  readonly names: readonly string[];
  readonly sizes: readonly number[];
  /** By node; −1 for one without a class. */
  readonly labels: Int32Array;
}

/** Beyond this many, the smallest classes count as one. */
const MAX_CLASSES = 200;
const MAX_NAME_LENGTH = 40;

/** Nothing if no node has a class. */
export function numberClasses(ids: readonly string[], classes?: ReadonlyMap<string, string>): Classes | undefined {
  if (!classes) return undefined;
  const given = ids.map((id) => classes.get(id));
  const counts = new Map<string, number>();
  for (const name of given) if (name !== undefined) counts.set(name, (counts.get(name) ?? 0) + 1);
  if (counts.size === 0) return undefined;
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MAX_CLASSES);
  const numbers = new Map(ranked.map(([name], label) => [name, label]));
  const names = ranked.map(([name]) => shorten(name, MAX_NAME_LENGTH));
  if (counts.size > MAX_CLASSES) names.push('(smaller classes)');
  const sizes = names.map(() => 0);
  const labels = new Int32Array(ids.length).fill(-1);
  given.forEach((name, node) => {
    if (name !== undefined) sizes[(labels[node] = numbers.get(name) ?? MAX_CLASSES)]++;
  });
  return { names, sizes, labels };
}
