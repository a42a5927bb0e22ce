// Checks the zeros' chances of a link without any truth: fit half of the edges, and look at the other half.
import { findCommunities } from '@spabm/fit';
import { countLinks, subgraph } from '@spabm/graph';
import { createRandom, transpose } from '@spabm/linalg';
import { testZeros } from '@spabm/spabm-model';

import { loadNetwork, networkFiles, type Network } from '../datasets.js';
import { HELD_OUT } from '../network-sets.js';
import { showProgress } from '../progress.js';
import { range } from '../statistics.js';
import { fixed, printTable } from '../table.js';

/** Each band includes its upper end. */
const BANDS = [0.02, 0.05, 0.1, 0.2, 0.3, 1];
/** A band with fewer zeros is not shown. */
const LEAST_ZEROS = 100;

/** For each band: its zeros, the sum of their chances, and how many have a link in the other half. */
type Tally = number[][];

async function tallyHalf({ graph, k }: Network, seed: number, method: string, tally: Tally): Promise<void> {
  const random = createRandom(seed);
  const half = subgraph(graph, { link: () => random.uniform() < 0.5 });
  const partition = await findCommunities(half, { k, seed, method });
  const { node, community, receiving, linkChance } = testZeros(half, partition);
  const directions = graph.arcs ? [graph.arcs, transpose(graph.arcs)] : [graph.adjacency];
  const links = directions.map((matrix) => countLinks(matrix, partition));
  linkChance.forEach((chance, at) => {
    const band = tally[BANDS.findIndex((high) => chance <= high)];
    band[0]++;
    band[1] += chance;
    band[2] += Number(links[receiving?.[at] ?? 0][node[at] * k + community[at]] > 0);
  });
}

/** With `equally`, each network counts as much as any other, whatever its number of zeros. */
function pool(tallies: readonly Tally[], equally: boolean): Tally {
  const sizes = tallies.map((tally) => tally.reduce((sum, [zeros]) => sum + zeros, 0));
  const meanSize = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  const weight = (network: number): number => (equally ? meanSize / (sizes[network] || 1) : 1);
  return BANDS.map((_, band) =>
    range(3).map((at) => tallies.reduce((sum, tally, network) => sum + weight(network) * tally[band][at], 0)),
  );
}

export async function measureLinkChances(networks: readonly string[], runs: number, method: string): Promise<void> {
  const sources = networks.map(networkFiles);
  const progress = showProgress('zeros', networks.length * runs);
  const rows: [string, Tally][] = [];
  for (const source of sources) {
    const network = await loadNetwork(source);
    const tally = BANDS.map(() => [0, 0, 0]);
    for (const seed of range(runs)) {
      await tallyHalf(network, seed, method, tally);
      progress.step();
    }
    rows.push([source.name, tally]);
  }
  progress.close();

  const totals = [false, true].flatMap((held): [string, Tally][] => {
    const tallies = rows.filter(([name]) => HELD_OUT.includes(name) === held).map(([, tally]) => tally);
    const name = `${tallies.length} ${held ? 'held out' : 'others'}`;
    if (tallies.length === 0) return [];
    return [false, true].map((equally) => [`${name}, ${equally ? 'networks' : 'zeros'} alike`, pool(tallies, equally)]);
  });
  const cell = ([zeros, stated, seen]: number[]): string =>
    zeros < LEAST_ZEROS ? '–' : `${fixed(seen / zeros, 3)} / ${fixed(stated / zeros, 3)}`;
  console.log('For the zeros of half the edges: the share with a link in the other half / their stated chance.\n');
  printTable(
    ['network', ...BANDS.map((high, at) => `${BANDS[at - 1] ?? 0} to ${high}`)],
    [...rows, ...totals].map(([name, tally]) => [name, ...tally.map(cell)]),
  );
}
