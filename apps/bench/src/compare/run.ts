// Every contender on every network, for every seed.
import type { LoadedPlugins } from '@spabm/node';
import type { Recipe } from '@spabm/queue/simulation';

import { loadNetwork, type Network, type NetworkFiles } from '../datasets.js';
import { findPeers } from '../peers/peers.js';
import { range } from '../statistics.js';
import { codeFingerprint, digest } from '../study/fingerprint.js';
import type { Runner } from '../study/run-study.js';
import { showSetting } from '../study/settings.js';
import type { Contender, FitData, Scored } from './job.js';

/** One way of fitting on one network. */
export interface Entry {
  readonly network: Pick<Network, 'name' | 'k'>;
  readonly fit: string;
  /** Whether it was not told K. */
  readonly chosen: boolean;
  /** Without those that failed or were stopped. */
  readonly runs: readonly (Scored & { readonly seed: number })[];
}

/** Each installed peer, told K or not as `choices` asks and as far as it can be. */
export function peerContenders(
  names: readonly string[],
  choices: readonly Recipe['choose'][],
  limit: number,
): Contender[] {
  return findPeers(names).flatMap((peer) => {
    const wanted = { 'needs K': [false], 'chooses K': [true], 'takes K': choices.map(Boolean) }[peer.kUse];
    return [...new Set(wanted)].map((chosen) => ({
      recipe: { method: peer.name, choose: chosen ? ('any' as const) : undefined },
      peer: { ...peer, limit },
    }));
  });
}

/** The recipe in words, without the options that none of its runs used. */
function nameOf({ method, ...recipe }: Recipe, runs: readonly Scored[]): string {
  const idle = (field: string): boolean => runs.length > 0 && runs.every(({ ignored }) => ignored?.includes(field));
  const steps = Object.entries(recipe).filter(([field, value]) => value !== undefined && !idle(field));
  return [method, ...steps.map(([field, value]) => `${field} ${showSetting(value)}`)].join(', ');
}

export async function runComparison(
  runner: Runner,
  sources: readonly NetworkFiles[],
  contenders: readonly Contender[],
  { seeds, plugins }: { seeds: number; plugins: LoadedPlugins },
): Promise<Entry[]> {
  const code = codeFingerprint([import.meta.resolve('./job.js'), ...plugins.modules]);
  const cells = [];
  for (const files of sources) {
    const { name, k, hash, warnings } = await loadNetwork(files, plugins.readers);
    for (const warning of warnings) console.error(`warning: ${name}: ${warning}`);
    for (const contender of contenders) {
      const { recipe, peer } = contender;
      const jobs = range(seeds).map((seed) => ({
        id: digest(recipe, hash, seed, peer ? [peer.fingerprint, peer.limit] : code).slice(0, 24),
        kind: 'network',
        data: { ...contender, files, seed } satisfies FitData,
      }));
      cells.push({ network: { name, k }, contender, jobs });
    }
  }
  const results = await runner.complete<Scored | null>(
    'fits',
    cells.flatMap(({ jobs }) => jobs),
  );

  const done = cells.map(({ jobs, ...cell }) => {
    const stopped = jobs.some(({ id }) => results.get(id) === null);
    if (stopped) console.error(`${cell.contender.recipe.method} ran over the limit on ${cell.network.name}`);
    return {
      ...cell,
      runs: jobs.flatMap(({ id, data: { seed } }) => [results.get(id) ?? []].flat().map((run) => ({ ...run, seed }))),
    };
  });
  const runsOf = (contender: Contender): Scored[] =>
    done.flatMap((cell) => (cell.contender === contender ? cell.runs : []));
  const names = contenders.map((contender) => nameOf(contender.recipe, runsOf(contender)));
  // Recipes that differ only in options that they ignore are one.
  return done.flatMap(({ network, contender, runs }) => {
    const at = contenders.indexOf(contender);
    return names.indexOf(names[at]) === at
      ? [{ network, fit: names[at], chosen: !!contender.recipe.choose, runs }]
      : [];
  });
}
