import type { Dropped } from '@spabm/io';
import { graphFacts } from '../graph-facts.js';
import type { Network } from '../network.js';
import { count, integer, paragraph, printable, shorten, type Section } from '../text.js';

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
  return `${printable(name)}: ${count(graph.ids.length, 'node')}, ${count(graph.edges, 'edge')}`;
}

/** What was read, and what was dropped. */
export function networkSections({ input: { graph, format, dropped, attributes }, classes }: Network): Section[] {
  const { density, degree, isolated, components, largestComponent } = graphFacts(graph);
  const ids = graph.ids.slice(0, SAMPLE_SIZE).map((id) => JSON.stringify(shorten(id, 30)));
  const losses = Object.entries(DROPPED_WORDS)
    .filter(([kind]) => dropped[kind as keyof Dropped] > 0)
    .map(([kind, words]) => count(dropped[kind as keyof Dropped], ...words));
  const split = `; the largest has ${count(largestComponent, 'node')}, and ${count(isolated, 'node is', 'nodes are')} isolated`;
  const texts = {
    Format: format,
    Ids: [...ids, ...(graph.ids.length > SAMPLE_SIZE ? ['…'] : [])].join(', '),
    Density: String(Number(density.toPrecision(3))),
    Degree: `${integer(degree.min)} to ${integer(degree.max)}, median ${degree.median}, mean ${degree.mean.toFixed(1)}`,
    Components: integer(components) + (components > 1 ? split : ''),
    Dropped: losses.join(', ') || 'nothing',
    Attributes: attributes.join(', '),
    Classes: classes?.size && `${integer(new Set(classes.values()).size)}, on ${count(classes.size, 'node')}`,
  };
  return Object.entries(texts).flatMap(([label, text]) => (text ? [{ label, sentences: [text] }] : []));
}
