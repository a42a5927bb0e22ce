import { basename, join } from 'node:path';
import { graphSize, MODE_NAMES, requireMemory } from '@spabm/analysis';
import { count, printable } from '@spabm/analysis/text';
import { InputError } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { writeCsv, writeEdgeList, writeGraphml } from '@spabm/io';
import { checkOutputs, writeFilesAtomically } from '@spabm/node';
import { expectedDegree, sampleGraph, scaleToDegree } from '@spabm/simulate';
import { createModel, serializeModel } from '@spabm/spabm-model';
import { inputPaths, inputSize } from '../inputs/sources.js';
import { modelPath } from '../inputs/saved-model.js';
import { commandWith, seedFlag } from '../flags/groups.js';
import { finiteNumber, flag, listOf, wholeNumber } from '../flags/parse.js';
import { memoryLimit } from '../memory/limits.js';
import { superviseIfLarge } from '../memory/supervise.js';
import {
  DEFAULTS,
  generateModel,
  GENERATORS,
  KIND_PARAMETERS,
  modelSize,
  PARAMETERS,
  type GeneratorFlags,
} from '../simulation/generators.js';
import { readGivenModel, type NamedModel } from '../simulation/given-model.js';
import { showStage } from '../terminal/progress.js';
import { print, printLines } from '../terminal/streams.js';

interface SimulateFlags extends GeneratorFlags {
  readonly model?: string;
  readonly from?: string;
  readonly degree?: number;
  readonly counts?: number;
  readonly dispersion?: number;
  readonly weights: boolean;
  readonly out?: string;
}

const FILES = ['edges.tsv', 'labels.tsv', 'model.json'];
/** Arcs that go both ways between two modes leave an edge list no way to show the modes. */
const GRAPHML = 'network.graphml';
/** An edge's two ends and its two entries in the graph, or its line of text. */
const BYTES_PER_EDGE = 16;
const share = finiteNumber(0, 1);

export const command = commandWith('simulate', {
  Options: [
    flag('--model <name>', 'family to draw from, paper by default').choices(Object.keys(GENERATORS)),
    flag('--from <file>', 'draw from a saved model.json, or from a table laid out like popularity.csv').conflicts([
      'model',
      ...PARAMETERS,
      ...KIND_PARAMETERS,
    ]),
    flag('--degree <x>', 'scale the popularities to this expected mean degree', finiteNumber(0)),
    seedFlag(),
    flag('-o, --out <dir>', `write ${FILES.join(', ')} there (default: edges to standard output)`),
  ],
  Size: [
    flag('-n, --n <n>', `nodes (default: ${DEFAULTS.n})`, wholeNumber(1, 1e8)),
    flag('-k, --k <k>', `communities (default: ${DEFAULTS.k})`, wholeNumber(1)),
    flag('--sizes <list>', 'community sizes such as 100,50,50; with --n, proportions', listOf(finiteNumber(0))),
  ],
  'Weights, direction and two modes': [
    flag(
      '--counts <c>',
      'draw weights: a count for each pair, with c times its probability as the mean',
      finiteNumber(0),
    ),
    flag('--dispersion <x>', 'a count of mean μ has variance μ + xμ² (default: 0, Poisson)', finiteNumber(0)),
    flag('--no-weights', 'leave the weights out'),
    flag('--directed', 'draw arcs; --probabilities need not then be symmetric'),
    flag('--two-mode', 'divide the nodes into rows and columns, and link only a row with a column'),
    flag('--rows <n>', 'two modes: how many of the nodes are rows (default: half)', wholeNumber(1)),
    flag('--column-k <k>', 'two modes: another number of communities for the columns', wholeNumber(1)),
  ],
  'The paper’s generator': [
    flag('--sigma <x>', `share of popularities that are not zero, at least 1/K (default: ${DEFAULTS.sigma})`, share),
    flag('--omega <x>', `factor on popularity towards other communities (default: ${DEFAULTS.omega})`, share),
  ],
  'two-block, sbm and dcbm': [
    flag('--a <p>', `probability of an edge inside a community (default: ${DEFAULTS.a})`, share),
    flag('--b <p>', `probability of an edge between communities (default: ${DEFAULTS.b})`, share),
    flag(
      '--s <list>',
      `two-block: share of nodes that never link out, or one for each block (default: ${DEFAULTS.s})`,
      listOf(share),
    ),
    flag(
      '--probabilities <rows>',
      'sbm, dcbm: the whole matrix, such as "0.3,0.1;0.1,0.2"',
      listOf(listOf(share), ';'),
    ).conflicts(['a', 'b']),
    flag('--tail <x>', "dcbm: exponent of the weights' power law (default: 3)", finiteNumber(2)),
  ],
})
  .description('draw a network with known communities')
  .action(run);

async function run(flags: SimulateFlags): Promise<void> {
  const { out, degree, seed = 0 } = flags;
  const from = flags.from && modelPath(flags.from);
  const paths = out === undefined ? [] : FILES.map((name) => join(out, name));
  const inputs = inputPaths([from]);
  checkOutputs(paths, { inputs });
  const { n } = modelSize(flags);
  await superviseIfLarge(inputSize(inputs) + BYTES_PER_EDGE * n * (degree ?? n / 10));

  const given: NamedModel = from ? await readGivenModel(from) : { model: generateModel(flags.model ?? 'paper', flags) };
  showStage('drawing edges');
  const model = degree === undefined ? given.model : scaleToDegree(given.model, degree);
  const graph = draw({ ...given, model }, flags);
  if (out === undefined) return print(writeEdgeList(graph));

  showStage('writing');
  const contents = [
    writeEdgeList(graph),
    labelTable(graph, { ...given, model }),
    serializeModel(createModel(graph, model, 'truth'), { seed, communityNames: given.names }),
  ];
  const files = paths.map((path, index) => ({ path, content: contents[index] }));
  if (graph.arcs && graph.modes) files.push({ path: join(out, GRAPHML), content: writeGraphml(graph) });
  await writeFilesAtomically(files);
  const advice = graph.arcs ? `; read ${graph.modes ? GRAPHML : 'the edges'} with --directed` : '';
  const meanDegree = (graph.arcs?.indices.length ?? 2 * graph.edges) / graph.ids.length;
  return printLines([
    `${graphSize(graph)}, ${count(model.k, 'community', 'communities')}, mean ${graph.arcs ? 'out-' : ''}degree ${meanDegree.toFixed(1)}`,
    `Wrote ${files.map(({ path }) => basename(path)).join(', ')} in ${printable(out)}${advice}`,
  ]);
}

function draw({ model, ids }: NamedModel, { seed = 0, counts, dispersion, weights }: SimulateFlags): Graph {
  if (dispersion !== undefined && counts === undefined && !model.weighted) {
    throw new InputError('--dispersion needs --counts, or a weighted model in --from');
  }
  const edges = ((expectedDegree(model) * model.labels.length) / 2) * Math.min(counts ?? 1, 1);
  requireMemory(`about ${count(edges, 'edge')}, which --degree would lower,`, BYTES_PER_EDGE * edges, memoryLimit());
  const drawn = sampleGraph(model, { seed, counts, dispersion });
  const graph = { ...drawn, ids: ids ?? drawn.ids };
  return weights ? graph : { ...graph, weights: undefined, arcs: graph.arcs && { ...graph.arcs, values: undefined } };
}

function labelTable({ ids, modes }: Graph, { model: { labels }, names }: NamedModel): Iterable<string> {
  const rows = ids.map((id, node) => [
    id,
    names?.[labels[node]] ?? labels[node],
    ...(modes ? [MODE_NAMES[modes[node]]] : []),
  ]);
  return writeCsv(['node', 'community', ...(modes ? ['mode'] : [])], rows, { delimiter: '\t' });
}
