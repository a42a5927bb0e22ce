// Every contender on every network, for every seed.
import type { LoadedPlugins } from '@spabm/node';
import type { Recipe } from '@spabm/queue/simulation';

import { loadNetwork, type Network, type NetworkFiles } from '../datasets.js';
import { findPeers } from '../peers/peers.js';
import { range } from '../statistics.js';
import { checkoutFingerprint, codeFingerprint, digest } from '../study/fingerprint.js';
import type { Runner } from '../study/run-study.js';
import { showSetting } from '../study/settings.js';
import type { Contender, FitData, Scored } from './job.js';

/** One way of fitting on one network. */
export interface Entry {
  readonly network: Pick<Network, 'name' | 'k'>;
  readonly fit: string;
  /** Without those that failed or were stopped. */
  readonly runs: readonly (Scored & { readonly seed: number })[];
}

interface Options {
  readonly seeds: number;
  readonly plugins: LoadedPlugins;
  /** Runs no peer, and takes only the results that the journal has of them. */
  readonly keptPeers?: boolean;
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
function nameOf({ recipe: { method, ...recipe }, checkout }: Contender, runs: readonly Scored[]): string {
  const idle = (field: string): boolean => runs.length > 0 && runs.every(({ ignored }) => ignored?.includes(field));
  const steps = Object.entries(recipe).filter(([field, value]) => value !== undefined && !idle(field));
  return [checkout ? 'baseline' : method, ...steps.map(([field, value]) => `${field} ${showSetting(value)}`)].join(
    ', ',
  );
}

export async function runComparison(
  runner: Runner,
  sources: readonly NetworkFiles[],
  contenders: readonly Contender[],
  { seeds, plugins, keptPeers }: Options,
): Promise<Entry[]> {
  const ours = codeFingerprint([import.meta.resolve('./job.js'), ...plugins.modules]);
  const codes = contenders.map(
    ({ peer, checkout }) => peer?.fingerprint ?? (checkout ? checkoutFingerprint(checkout) : ours),
  );
  const cells = [];
  for (const files of sources) {
    const { name, k, hash, warnings } = await loadNetwork(files, plugins.readers);
    for (const warning of warnings) console.error(`warning: ${name}: ${warning}`);
    for (const [at, contender] of contenders.entries()) {
      const jobs = range(contender.peer?.slow ? 1 : seeds).map((seed) => ({
        id: digest(contender.recipe, hash, seed, codes[at]).slice(0, 24),
        kind: 'network',
        data: { ...contender, files, seed } satisfies FitData,
      }));
      cells.push({ network: { name, k }, at, jobs });
    }
  }
  const wanted = cells.flatMap(({ jobs }) => jobs).filter(({ data }) => !(keptPeers && data.peer));
  const results = await runner.complete<Scored>('fits', wanted);

  const done = cells.map(({ jobs, ...cell }) => {
    const finished = jobs.filter(({ id }) => results.has(id));
    return { ...cell, runs: finished.map(({ id, data: { seed } }) => ({ ...(results.get(id) as Scored), seed })) };
  });
  const names = contenders.map((contender, at) =>
    nameOf(
      contender,
      done.flatMap((cell) => (cell.at === at ? cell.runs : [])),
    ),
  );
  // Recipes that differ only in options that they ignore are one.
  return done.flatMap(({ network, at, runs }) =>
    names.indexOf(names[at]) === at ? [{ network, fit: names[at], runs }] : [],
  );
}
