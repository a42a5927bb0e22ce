import { InputError, isInputError } from './errors.js';
import type { Eigenpairs, EigenSolver, Executor, Operator, Task } from './types.js';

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

function diagonalOperator(diagonal: readonly number[]): Operator {
  return {
    size: diagonal.length,
    apply: (x, y, width) => x.forEach((value, at) => (y[at] = value * diagonal[Math.floor(at / width)])),
  };
}

function areLeadingPairs({ values, vectors }: Eigenpairs, diagonal: readonly number[], count: number): boolean {
  const expected = diagonal.toSorted((a, b) => b - a).slice(0, count);
  const columns = expected.map((_, j) => diagonal.map((_, i) => vectors.data[i * count + j]));
  const close = (a: number, b: number): boolean => Math.abs(a - b) < 1e-5;
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return columns.every(
    (column, j) =>
      close(values[j], expected[j]) &&
      column.every((value, i) => close(diagonal[i] * value, values[j] * value)) &&
      columns.every((other, l) => close(dot(column, other), Number(j === l))),
  );
}

/** The problems of an eigensolver; none if it conforms. */
export function checkEigenSolver(solver: EigenSolver): Promise<string[]> {
  const finds = (diagonal: number[], count: number) => async (): Promise<boolean> =>
    areLeadingPairs(await solver.solve(diagonalOperator(diagonal), count, { tolerance: 1e-8 }), diagonal, count);
  const bulk = Array.from({ length: 60 }, (_, i) => Math.sin(i));
  return runTrials(solver, ['solve'], {
    'finds the largest eigenvalues, not the largest in size': finds([-9, ...bulk, 2, 3], 2),
    'finds a repeated eigenvalue as often as it repeats': finds([2, ...bulk, 2, 3, 2], 4),
    'finds every pair of a small operator': finds([1, -1, 0], 3),
  });
}

/** The problems of an executor; none if it conforms. */
export function checkExecutor(executor: Executor): Promise<string[]> {
  const task: Task<number, number, number> = {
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
    'reports each result once': async () => {
      const seen: number[] = [];
      await executor.map(task, 2, [5, 6, 7], { onResult: (_, index) => seen.push(index) });
      return String(seen.sort()) === '0,1,2';
    },
    "passes on an item's error": async () => isInputError(await rejection(executor.map(task, 2, [1, -1]))),
    'rejects when aborted': async () =>
      (await rejection(executor.map(task, 2, [1], { signal: AbortSignal.abort() }))) !== undefined,
  } satisfies Record<string, () => Promise<boolean>>;
  return runTrials(executor, ['map'], trials, { named: false });
}
