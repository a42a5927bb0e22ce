import type { Graph } from '@spabm/graph';
import type { Dropped } from '@spabm/io';
import { graphFacts, modeSizes, type Spread } from '../graph-facts.js';
import type { Network } from '../network.js';
import { count, figure, integer, paragraph, printable, shorten, type Section } from '../text.js';

const DROPPED_WORDS: Record<keyof Dropped, [one: string, many?: string]> = {
  directions: ['direction'],
  weights: ['weight'],
  repeats: ['repeated edge'],
  selfLoops: ['self-loop'],
  zeroWeights: ['entry of weight zero', 'entries of weight zero'],
  missingWeights: ['entry with no weight', 'entries with no weight'],
  negativeWeights: ['negative entry', 'negative entries'],
  weakWeights: ['weak entry', 'weak entries'],
};
const SAMPLE_SIZE = 5;

/** The lines that `info` prints for a person. */
export function networkSummary(network: Network): string[] {
  const sections = networkSections(network).flatMap(({ label, sentences }) => paragraph(label, sentences));
  return [networkHeadline(network), '', ...sections];
}

export function networkHeadline({ name, input: { graph } }: Network): string {
  return `${printable(name)}: ${graphSize(graph)}`;
}

/** Such as "18 rows, 14 columns, 89 weighted edges". */
export function graphSize(graph: Graph): string {
  const { ids, edges, weights, arcs } = graph;
  const sides = modeSizes(graph);
  const nodes = sides ? `${count(sides.rows, 'row')}, ${count(sides.columns, 'column')}` : count(ids.length, 'node');
  return `${nodes}, ${count(arcs?.indices.length ?? edges, `${weights ? 'weighted ' : ''}${arcs ? 'arc' : 'edge'}`)}`;
}

function range({ min, max, median, mean }: Spread): string {
  return `${figure(min)} to ${figure(max)}, median ${figure(median)}, mean ${figure(mean)}`;
}

/** What was read, and what was dropped. */
export function networkSections({ input: { graph, format, dropped, attributes }, classes }: Network): Section[] {
  const { density, degree, isolated, components, largestComponent, weight, reciprocity } = graphFacts(graph);
  const ids = graph.ids.slice(0, SAMPLE_SIZE).map((id) => JSON.stringify(shorten(id, 30)));
  const losses = Object.entries(DROPPED_WORDS)
    .filter(([kind]) => dropped[kind as keyof Dropped] > 0)
    .map(([kind, words]) => count(dropped[kind as keyof Dropped], ...words));
  const split = `; the largest has ${count(largestComponent, 'node')}, and ${count(isolated, 'node is', 'nodes are')} isolated`;
  const texts = {
    Format: format,
    Ids: [...ids, ...(graph.ids.length > SAMPLE_SIZE ? ['…'] : [])].join(', '),
    Density: figure(density),
    Degree: `${integer(degree.min)} to ${integer(degree.max)}, median ${degree.median}, mean ${degree.mean.toFixed(1)}`,
    Weights: weight && range(weight),
    Direction: reciprocity !== undefined && `${figure(100 * reciprocity)}% of the arcs have one that goes back`,
    Components: integer(components) + (components > 1 ? split : ''),
    Dropped: losses.join(', ') || 'nothing',
    Attributes: attributes.join(', '),
    Classes: classes?.size && `${integer(new Set(classes.values()).size)}, on ${count(classes.size, 'node')}`,
  };
  return Object.entries(texts).flatMap(([label, text]) => (text ? [{ label, sentences: [text] }] : []));
}
