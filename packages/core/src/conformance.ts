import { InputError, isInputError } from './errors.js';
import type { Executor, SyncTask } from './types.js';

/**
 * The frame of every conformance check. It lists what `candidate` lacks of a name and `methods`; if nothing, it
 * lists the trials that return false or throw, each by the behaviour that it describes.
 */
export async function runTrials(
  candidate: unknown,
  methods: readonly string[],
  trials: Record<string, () => boolean | Promise<boolean>>,
  { named = true } = {},
): Promise<string[]> {
  const fields = Object(candidate) as Record<string, unknown>;
  const problems = methods.filter((name) => typeof fields[name] !== 'function').map((name) => `has no ${name}()`);
  if (named && (typeof fields.name !== 'string' || fields.name === '')) problems.push('has no name');
  if (problems.length > 0) return problems;
  for (const [behaviour, trial] of Object.entries(trials)) {
    try {
      if (!(await trial())) problems.push(`fails: ${behaviour}`);
    } catch (error) {
      problems.push(`fails: ${behaviour} (${String(error)})`);
    }
  }
  return problems;
}

/** The problems of an executor; none if it conforms. */
export function checkExecutor(executor: Executor): Promise<string[]> {
  const task: SyncTask<number, number, number> = {
    name: 'conformance/multiply',
    prepare: (factor) => (item) => {
      if (item < 0) throw new InputError('negative');
      return factor * item;
    },
  };
  const rejection = (work: Promise<unknown>): Promise<unknown> =>
    work.then(
      () => undefined,
      (error: unknown) => error,
    );
  const trials = {
    'returns the results in order': async () => String(await executor.map(task, 2, [3, 1, 2])) === '6,2,4',
    'accepts no items': async () => (await executor.map(task, 2, [])).length === 0,
    'gives the same results when it blocks': () =>
      !executor.mapSync || String(executor.mapSync(task, 2, [3, 1, 2])) === '6,2,4',
    'reports each result once': async () => {
      const seen: number[] = [];
      await executor.map(task, 2, [5, 6, 7], { onResult: (_, index) => seen.push(index) });
      return String(seen.sort()) === '0,1,2';
    },
    "passes on an item's error": async () => isInputError(await rejection(executor.map(task, 2, [1, -1]))),
    'rejects when aborted': async () =>
      (await rejection(executor.map(task, 2, [1], { signal: AbortSignal.abort() }))) !== undefined,
  } satisfies Record<string, () => boolean | Promise<boolean>>;
  return runTrials(executor, ['map'], trials, { named: false });
}
