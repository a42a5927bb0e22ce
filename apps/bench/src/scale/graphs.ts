// Large simulated networks as files, which are kept for the next run.
import { existsSync, readFileSync } from 'node:fs';

import type { Graph } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';

import { graphPath, linksOf, writePieces } from '../peers/graph-file.js';

export interface Shape {
  readonly nodes: number;
  /** Default: `MODEL.k`. */
  readonly k?: number;
  readonly weighted?: boolean;
}

export interface KeptGraph {
  readonly edges: string;
  readonly labels: string;
  readonly truth: Int32Array;
}

export const MODEL = { k: 10, sigma: 0.5, omega: 0.5, degree: 20, seed: 0 };
/** Weights are whole numbers from a geometric law, with about these means. */
const MEAN_WEIGHT = { inside: 6, between: 3 };

function* edgeLines(graph: Graph, labels: Int32Array, weighted?: boolean): Generator<string> {
  const random = createRandom(MODEL.seed);
  for (const [source, target] of linksOf(graph)) {
    const scale = labels[source] === labels[target] ? MEAN_WEIGHT.inside : MEAN_WEIGHT.between;
    const weight = weighted ? `\t${1 + Math.floor(-scale * Math.log(1 - random.uniform()))}` : '';
    yield `${source}\t${target}${weight}\n`;
  }
}

function* labelLines(labels: Int32Array): Generator<string> {
  for (const [node, label] of labels.entries()) yield `${node}\t${label}\n`;
}

/** Simulates the network unless its files are there. */
export function keptGraph({ nodes, k = MODEL.k, weighted }: Shape): KeptGraph {
  const name = `scale-n${nodes}-k${k}${weighted ? '-weighted' : ''}`;
  const [edges, labels] = [`${name}.tsv`, `${name}-labels.tsv`];
  if (![edges, labels].every((file) => existsSync(graphPath(file)))) {
    // With more communities ω shrinks, so that about the same share of the edges stays inside them.
    const omega = MODEL.omega * Math.sqrt((MODEL.k - 1) / (k - 1));
    const model = scaleToDegree(paperModel({ ...MODEL, n: nodes, k, omega }), MODEL.degree);
    writePieces(edges, edgeLines(sampleGraph(model, { seed: MODEL.seed }), model.labels, weighted));
    writePieces(labels, labelLines(model.labels));
  }
  const lines = readFileSync(graphPath(labels), 'utf8').trimEnd().split('\n');
  const truth = Int32Array.from(lines, (line) => Number(line.slice(line.indexOf('\t'))));
  return { edges: graphPath(edges), labels: graphPath(labels), truth };
}
