import { adjacencyFromPairs, type Graph } from '@spabm/graph';
import { createRandom, type Partition } from '@spabm/linalg';

import { createModel } from './model.js';
import type { Estimator, Model } from './types.js';

type Case = readonly [name: string, graph: Graph, partition: Partition];

const PLANTED = { nodes: 80, inside: 0.6, between: 0.1, tolerance: 0.05 };

function graphWhere(nodes: number, linked: (i: number, j: number) => boolean): Graph {
  const ends: number[] = [];
  for (let i = 0; i < nodes; i++) for (let j = i + 1; j < nodes; j++) if (linked(i, j)) ends.push(i, j);
  const ids = Array.from({ length: nodes }, (_, node) => String(node));
  return { ids, adjacency: adjacencyFromPairs(nodes, Int32Array.from(ends)), edges: ends.length / 2 };
}

function inTurn(nodes: number, k: number): Partition {
  return { k, labels: Int32Array.from({ length: nodes }, (_, node) => node % k) };
}

function plantedCase(): Case {
  const { nodes, inside, between } = PLANTED;
  const random = createRandom(1);
  const graph = graphWhere(nodes, (i, j) => random.uniform() < (i % 2 === j % 2 ? inside : between));
  return ['two planted communities', graph, inTurn(nodes, 2)];
}

function awkwardCases(): Case[] {
  const star = graphWhere(8, (i) => i === 0);
  return [
    ['a graph with no edges', graphWhere(4, () => false), inTurn(4, 2)],
    ['a clique and an isolated node', graphWhere(6, (i) => i > 0), inTurn(6, 2)],
    ['a star with K = 1', star, inTurn(8, 1)],
    ['a star with K = n', star, inTurn(8, 8)],
    ['a bipartite graph', graphWhere(6, (i, j) => i % 2 !== j % 2), inTurn(6, 2)],
  ];
}

function* basicProblems(candidate: Estimator, [, graph, partition]: Case): Generator<string> {
  const labels = partition.labels.slice();
  const estimate = candidate.estimate(graph, { k: partition.k, labels });
  createModel(graph, estimate, candidate.name);
  const kept = (given: Int32Array): boolean => given.every((label, node) => label === partition.labels[node]);
  if (estimate.k !== partition.k || !kept(estimate.labels) || !kept(labels)) yield 'it changes the partition';
  if (typeof estimate.converged !== 'boolean') yield 'converged is not true or false';
  const again = candidate.estimate(graph, partition).popularity;
  if (again.some((value, at) => value !== estimate.popularity[at])) yield 'a second run gives other popularities';

  const support = new Uint8Array(again.length).map((_, at) => Number(at % 3 !== 0));
  const restricted = candidate.estimate(graph, partition, { support }).popularity;
  if (restricted.some((value, at) => value !== 0 && support[at] === 0)) yield 'it ignores options.support';
}

function meanProbability(model: Model, inside: boolean): number {
  const { nodes } = PLANTED;
  let sum = 0;
  for (let i = 0; i < nodes; i++)
    for (let j = (i + Number(!inside)) % 2; j < nodes; j += 2) sum += model.probability(i, j);
  return sum / (nodes ** 2 / 2);
}

function* accuracyProblems(candidate: Estimator, [, graph, partition]: Case): Generator<string> {
  const model = createModel(graph, candidate.estimate(graph, partition), candidate.name);
  for (const place of ['inside', 'between'] as const) {
    const found = meanProbability(model, place === 'inside');
    if (Math.abs(found - PLANTED[place]) <= PLANTED.tolerance) continue;
    yield `the mean probability ${place} them is ${found.toFixed(3)}, far from the true ${PLANTED[place]}`;
  }
}

function run(check: typeof basicProblems, candidate: Estimator, testCase: Case): string[] {
  try {
    return Array.from(check(candidate, testCase), (problem) => `${testCase[0]}: ${problem}`);
  } catch (error) {
    return [`${testCase[0]}: ${error instanceof Error ? error.message : String(error)}`];
  }
}

/** The ways in which `candidate` falls short of an `Estimator`; none if it conforms. */
export async function checkEstimator(candidate: Estimator): Promise<string[]> {
  if (typeof candidate?.name !== 'string' || candidate.name === '') return ['it has no name'];
  if (typeof candidate.estimate !== 'function') return ['it has no estimate function'];
  const planted = plantedCase();
  const problems = [planted, ...awkwardCases()].flatMap((testCase) => run(basicProblems, candidate, testCase));
  return [...new Set([...problems, ...run(accuracyProblems, candidate, planted)])];
}
