import type { Dropped, ReadResult } from '@spabm/io';
import { loadPlugins } from '@spabm/node';
import { graphFacts, type GraphFacts } from '../analysis/graph-facts.js';
import { inputPaths, nameOf, readNodeTables, type TableFlags } from '../analysis/inputs.js';
import { readNetwork } from '../analysis/network.js';
import type { ReadSettings } from '../analysis/settings.js';
import { commandWith, jsonFlag, nodesFlag, pluginFlag, readingFlags, type RunFlags } from '../flags/groups.js';
import { flag } from '../flags/parse.js';
import { printJson, printLines } from '../terminal/streams.js';
import { count, integer, paragraph, printable, shorten } from '../terminal/text.js';

interface InfoFlags extends ReadSettings, TableFlags, RunFlags {
  readonly json?: boolean;
}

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

export const command = commandWith('info', {
  Options: [nodesFlag(), flag('--truth <file>', 'table of node and class; adds its nodes'), jsonFlag(), pluginFlag()],
  'Reading the graph': readingFlags(),
})
  .description('show what is read from a network file, and what is dropped')
  .argument('<graph>', 'network file, or - for standard input')
  .action(run);

async function run(path: string, flags: InfoFlags): Promise<void> {
  inputPaths([path], flags);
  const plugins = await loadPlugins(flags.plugin ?? []);
  const { nodes, truth } = await readNodeTables(flags);
  const input = await readNetwork(path, flags, { nodes, plugins });
  const { graph, format, dropped, attributes, notes, warnings } = input;
  const facts = graphFacts(graph);
  const known = truth ? new Map(truth) : input.classes;
  const classes = known && new Set(known.values()).size;

  if (flags.json) {
    const size = { nodes: graph.ids.length, edges: graph.edges };
    return printJson({ ...size, format, ...facts, classes, attributes, dropped, notes, warnings });
  }
  return printLines([
    `${printable(nameOf(path))}: ${count(graph.ids.length, 'node')}, ${count(graph.edges, 'edge')}`,
    '',
    ...describe(input, facts),
    ...paragraph('Classes', known && classes ? [`${integer(classes)}, on ${count(known.size, 'node')}`] : []),
  ]);
}

function describe({ graph, format, dropped, attributes }: ReadResult, facts: GraphFacts): string[] {
  const { density, degree, isolated, components, largestComponent } = facts;
  const ids = graph.ids.slice(0, SAMPLE_SIZE).map((id) => JSON.stringify(shorten(id, 30)));
  const losses = Object.entries(DROPPED_WORDS)
    .filter(([kind]) => dropped[kind as keyof Dropped] > 0)
    .map(([kind, words]) => count(dropped[kind as keyof Dropped], ...words));
  const split = `; the largest has ${count(largestComponent, 'node')}, and ${count(isolated, 'node is', 'nodes are')} isolated`;
  return [
    ...paragraph('Format', [format]),
    ...paragraph('Ids', [[...ids, ...(graph.ids.length > SAMPLE_SIZE ? ['…'] : [])].join(', ')]),
    ...paragraph('Density', [String(Number(density.toPrecision(3)))]),
    ...paragraph('Degree', [
      `${integer(degree.min)} to ${integer(degree.max)}, median ${degree.median}, mean ${degree.mean.toFixed(1)}`,
    ]),
    ...paragraph('Components', [integer(components) + (components > 1 ? split : '')]),
    ...paragraph('Dropped', [losses.join(', ') || 'nothing']),
    ...paragraph('Attributes', attributes.length > 0 ? [attributes.join(', ')] : []),
  ];
}
