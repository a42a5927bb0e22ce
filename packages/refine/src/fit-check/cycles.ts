// Whether a network has more short cycles than its fitted model explains, by wedge sampling (Seshadhri, Pinar and
// Kolda, SDM 2013). The cycles are triangles, or squares if the network has sides and so no triangles.
import type { Partition, ThreadOptions } from '@spabm/core';
import { degreeOf, findEntry, type Graph } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';

import { FIT_CHECK } from '../constants.js';
import { countBlocks, type Blocks } from '../network/counts.js';
import { labelRows, unfoldNetwork } from '../network/network.js';

export interface Closure {
  /** How often the ends of a path are linked, over how often the model says that they are. */
  readonly ratio: number;
  /** The standard error of `ratio`, from the sampling of paths and from cycles arising at random. */
  readonly error: number;
  /** Whether `ratio` exceeds 1 by more than chance and the margin. */
  readonly excess: boolean;
}

/** The model's chance of a link between a path's ends, from the links and the nodes that the path has not used. */
function linkChance(counts: Blocks, a: number, afterA: number, beforeB: number, b: number): number {
  const { network, k, labels, links, ends, sizes } = counts;
  const [groupA, groupB] = [network.sides[a] * k + labels[a], network.sides[b] * k + labels[b]];
  const usedA = +(labels[afterA] === labels[b]);
  const usedB = +(labels[beforeB] === labels[a]);
  const self = +(labels[a] === labels[b] && network.modeCount === 1);
  const fromA = (links[a * k + labels[b]] - usedA) / (sizes[groupB] - usedA - self);
  const fromB = (links[b * k + labels[a]] - usedB) / (sizes[groupA] - usedB - self);
  const density = ends[groupA * k + labels[b]] / (sizes[groupA] * (sizes[groupB] - self));
  return fromA * fromB > 0 ? Math.min(1, (fromA * fromB) / density) : 0;
}

/** Draws up to `most` paths in a network without weights. */
export function measureClosure(counts: Blocks, seed: number, most: number): Closure {
  const { network } = counts;
  const { adjacency, nodes } = network;
  const { offsets, indices } = adjacency;
  const random = createRandom(seed);
  /** A random neighbour of `row` other than `except`, which is one. */
  const stepAside = (row: number, except: number): number => {
    const next = indices[offsets[row] + random.integer(degreeOf(adjacency, row) - 1)];
    return next === except ? indices[offsets[row + 1] - 1] : next;
  };
  const squares = network.sideCount > 1;
  const { paths, cycleMargin, standardErrors } = FIT_CHECK;
  const maxDraws = Math.min(most, 10 * indices.length);
  let [draws, closed, expected, cycles] = [0, 0, 0, 0];
  const closure = (): Closure => {
    const ratio = closed > 0 ? closed / expected : 0;
    const error = closed > 0 ? ratio * Math.sqrt(1 / closed + draws / cycles) : 0;
    return { ratio, error, excess: ratio > 1 + cycleMargin + standardErrors * error };
  };
  for (; draws < maxDraws && closed < paths.close; draws++) {
    // The path is a, afterA, beforeB, b. In a triangle the middle two are one.
    const beforeB = indices[random.integer(indices.length)];
    const degree = degreeOf(adjacency, beforeB);
    const neighbour = indices[offsets[beforeB] + random.integer(degree)];
    const choices = (degree - 1) * (squares ? degreeOf(adjacency, neighbour) - 1 : 1);
    if (choices === 0) continue;
    const b = stepAside(beforeB, neighbour);
    const a = squares ? stepAside(neighbour, beforeB) : neighbour;
    const afterA = squares ? neighbour : beforeB;
    if (a % nodes === b % nodes) continue;
    expected += linkChance(counts, a, afterA, beforeB, b);
    if (findEntry(adjacency, a, b) < 0) continue;
    closed++;
    // Such a path is drawn with chance 2 / (entries · choices), and a cycle holds as many as it has edges.
    cycles += (indices.length * choices) / (squares ? 8 : 6);
    if (closed % paths.closed === 0 && (closed < (1 + cycleMargin) * expected || closure().excess)) break;
  }
  return closure();
}

/**
 * The quick half of the fit check, which ignores weights. It draws up to `paths` paths one step short of a triangle, or
 * of a square with two modes or direction, each from a random edge so that no hub rules.
 */
export function triangleRatio(
  graph: Graph,
  partition: Partition,
  { seed = 0, paths = FIT_CHECK.paths.drawn, executor }: { seed?: number; paths?: number } & ThreadOptions = {},
): Closure {
  const counts = countBlocks(unfoldNetwork(graph).binary, labelRows(graph, partition), executor);
  return measureClosure(counts, seed, paths);
}
