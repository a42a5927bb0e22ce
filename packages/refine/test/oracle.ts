// The evidence term by term as the formula is written, with no state and no shortcuts, and networks to try it on.
import type { Partition } from '@spabm/core';
import { graphFromPairs, type Graph } from '@spabm/graph';
import { createRandom, logGamma } from '@spabm/linalg';

import type { Prior } from '../src/evidence/prior.js';
import type { Network } from '../src/network/network.js';

export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
export const upTo = (count: number) => [...Array(count).keys()];

/** With `asSampled`, it is what labels are drawn from, up to a constant: sizes are more even, and loops are by size. */
export function directEvidence(
  network: Network,
  { k, labels }: Partition,
  { weights, alphas }: Prior,
  asSampled = false,
) {
  const { nodes, adjacency, counts, sides, sideCount, modeCount, strengths } = network;
  const links = upTo(sides.length).map((row) => {
    const into = upTo(k).map(() => 0);
    for (let at = adjacency.offsets[row]; at < adjacency.offsets[row + 1]; at++) {
      into[labels[adjacency.indices[at] % nodes]] += counts?.[at] ?? 1;
    }
    return into;
  });
  const groups = upTo(sideCount)
    .flatMap((side) =>
      upTo(k).map((label) => ({
        side,
        label,
        rows: upTo(sides.length).filter((row) => sides[row] === side && labels[row % nodes] === label),
      })),
    )
    .filter(({ rows }) => modeCount === 1 || rows.length > 0);

  let total = 0;
  const blocks = [];
  for (const [place, { side, label, rows }] of groups.entries()) {
    for (const [otherPlace, other] of groups.entries()) {
      if (side + other.side !== sideCount - 1) continue;
      const alpha = alphas[2 * side + Number(label !== other.label)];
      const ends = sum(rows.map((row) => links[row][other.label]));
      const weight = alpha * sum(rows.map((row) => weights[row]));
      if (ends > 0) total += logGamma(weight) - logGamma(weight + ends);
      total += sum(
        rows.map((i) => logGamma(alpha * weights[i] + links[i][other.label]) - logGamma(alpha * weights[i])),
      );
      if (place > otherPlace) continue;
      const m = place === otherPlace ? ends / 2 : ends;
      blocks.push(m);
      if (place === otherPlace) total += m * Math.LN2;
      if (label !== other.label || modeCount > 1 || m === 0) continue;
      const loops = sum(rows.map((row, at) => (links[row][label] * links[other.rows[at]][label]) / ends ** 2));
      total += asSampled ? m / (rows.length - 0.5) : -m * Math.log(1 - loops);
    }
  }
  const mean = sum([...strengths]) / 2 / blocks.length;
  total += sum(blocks.map((m) => logGamma(m + 1) + m * Math.log(mean) - (m + 1) * Math.log(1 + mean)));
  for (const mode of upTo(modeCount)) {
    const sizes = groups.filter(({ side }) => side === mode).map(({ rows }) => rows.length);
    total += sum(sizes.map((size) => logGamma(size + (asSampled ? 4 : 1))));
    total += logGamma(sizes.length + 1) + logGamma(sizes.length) - logGamma(sum(sizes) + sizes.length);
  }
  return total;
}

/** A small network of any density, with or without weights, modes and direction, and a partition of it. */
export function randomCase(seed: number) {
  const random = createRandom(seed);
  const [n, k, density] = [12 + random.integer(50), 2 + random.integer(5), random.uniform()];
  const [weighted, twoMode, directed] = upTo(3).map(() => random.uniform() < 0.5);
  const pairs = upTo(n)
    .flatMap((i) => upTo(directed ? n : i).map((j) => [i, j]))
    .filter(([i, j]) => (!twoMode || (i + j) % 2 === 1) && (i + j === 1 || random.uniform() < density));
  const spread = 10 ** (1.5 * random.uniform() - 1.2);
  const graph: Graph = graphFromPairs(upTo(n).map(String), pairs.flat(), {
    directed,
    ...(weighted && { weights: pairs.map(() => Math.exp(spread * random.normal())) }),
    ...(twoMode && { modes: upTo(n).map((node) => node % 2) }),
  });
  return { random, graph, partition: { k, labels: Int32Array.from(upTo(n), () => random.integer(k)) } };
}

/** Log scores as probabilities. */
export function normalize(logs: number[]) {
  const odds = logs.map((value) => Math.exp(value - Math.max(...logs)));
  return odds.map((value) => value / sum(odds));
}

/** The probabilities of a planted partition. */
export const planted = (k: number, inside: number, outside: number) =>
  upTo(k).map((a) => upTo(k).map((b) => (a === b ? inside : outside)));

/** The partition with a share of its labels redrawn at random. */
export function spoil({ k, labels }: Partition, share: number): Partition {
  const random = createRandom(7);
  return { k, labels: labels.map((label) => (random.uniform() < share ? random.integer(k) : label)) };
}
