import { range } from '../statistics.js';
import { codeFingerprint, digest } from '../study/fingerprint.js';
import type { Runner } from '../study/run-study.js';
import type { SampleData } from './sample-job.js';

/** For each group, the results of `runs` networks of each of its cells. No two in a group share a seed. */
export async function runSamples<Result>(
  runner: Runner,
  label: string,
  groups: Record<string, readonly Omit<SampleData, 'seed'>[]>,
  runs: number,
): Promise<[name: string, results: Result[]][]> {
  const code = codeFingerprint([import.meta.resolve('./sample-job.js'), import.meta.resolve('./calibration.js')]);
  const jobs = Object.values(groups).map((cells) =>
    range(cells.length * runs).map((seed) => {
      const data = { ...cells[seed % cells.length], seed };
      return { id: digest(data, code).slice(0, 24), kind: 'sample', data };
    }),
  );
  const results = await runner.complete<Result>(label, jobs.flat());
  return Object.keys(groups).map((name, at) => [name, jobs[at].flatMap(({ id }) => results.get(id) ?? [])]);
}
