import { join } from 'node:path';
import { count, printable } from '@spabm/analysis/text';
import type { Graph } from '@spabm/graph';
import { writeCsv, writeEdgeList } from '@spabm/io';
import { checkOutputs, writeFilesAtomically } from '@spabm/node';
import { sampleGraph, scaleToDegree } from '@spabm/simulate';
import { createModel, serializeModel } from '@spabm/spabm-model';
import { inputPaths } from '../inputs/sources.js';
import { modelPath } from '../inputs/saved-model.js';
import { commandWith, seedFlag } from '../flags/groups.js';
import { finiteNumber, flag, listOf, wholeNumber } from '../flags/parse.js';
import { DEFAULTS, generateModel, GENERATORS, PARAMETERS, type GeneratorFlags } from '../simulation/generators.js';
import { readGivenModel, type NamedModel } from '../simulation/given-model.js';
import { showStage } from '../terminal/progress.js';
import { print, printLines } from '../terminal/streams.js';

interface SimulateFlags extends GeneratorFlags {
  readonly model?: string;
  readonly from?: string;
  readonly degree?: number;
  readonly out?: string;
}

const FILES = ['edges.tsv', 'labels.tsv', 'model.json'];
const share = finiteNumber(0, 1);

export const command = commandWith('simulate', {
  Options: [
    flag('--model <name>', 'family to draw from, paper by default').choices(Object.keys(GENERATORS)),
    flag('--from <file>', 'draw from a saved model.json, or from a table laid out like popularity.csv').conflicts([
      'model',
      ...PARAMETERS,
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
  checkOutputs(paths, { inputs: inputPaths([from]) });

  const given: NamedModel = from ? await readGivenModel(from) : { model: generateModel(flags.model ?? 'paper', flags) };
  showStage('drawing edges');
  const model = degree === undefined ? given.model : scaleToDegree(given.model, degree);
  const drawn = sampleGraph(model, { seed });
  const graph = { ...drawn, ids: given.ids ?? drawn.ids };
  if (out === undefined) return print(writeEdgeList(graph));

  showStage('writing');
  const contents = [
    writeEdgeList(graph),
    labelTable(graph, { ...given, model }),
    serializeModel(createModel(graph, model, 'truth'), { seed, communityNames: given.names }),
  ];
  await writeFilesAtomically(paths.map((path, index) => ({ path, content: contents[index] })));
  const size = [
    count(graph.ids.length, 'node'),
    count(graph.edges, 'edge'),
    count(model.k, 'community', 'communities'),
  ];
  return printLines([
    `${size.join(', ')}, mean degree ${((2 * graph.edges) / graph.ids.length).toFixed(1)}`,
    `Wrote ${FILES.join(', ')} in ${printable(out)}`,
  ]);
}

function labelTable({ ids }: Graph, { model: { labels }, names }: NamedModel): Iterable<string> {
  const rows = ids.map((id, node) => [id, names?.[labels[node]] ?? labels[node]]);
  return writeCsv(['node', 'community'], rows, { delimiter: '\t' });
}
