import { rounded } from '@spabm/analysis';
import { count } from '@spabm/analysis/text';
import { InputError, isInputError } from '@spabm/core';
import { readPairs, writeCsv, type PairList } from '@spabm/io';
import { checkOutputs, writeFilesAtomically } from '@spabm/node';
import { hasLink, likeliestLinks, type Model } from '@spabm/spabm-model';

import { inputPaths, inputSize, nameOf, readTableFile } from '../inputs/sources.js';
import { modelPath, readModel } from '../inputs/saved-model.js';
import { commandWith, jsonFlag } from '../flags/groups.js';
import { flag, wholeNumber } from '../flags/parse.js';
import { superviseIfLarge } from '../memory/supervise.js';
import { showStage } from '../terminal/progress.js';
import { print, say } from '../terminal/streams.js';

interface PredictFlags {
  readonly pairs?: string;
  readonly top?: number;
  readonly node?: string;
  readonly out?: string;
  readonly json?: boolean;
  readonly encoding?: string;
}

interface Prediction {
  readonly source: string;
  readonly target: string;
  readonly probability: number;
  /** Whether the fitted network has this edge, or this arc. */
  readonly linked: boolean;
  /** Only for a weighted network. */
  readonly expectedWeight?: number;
}

const DEFAULT_TOP = 20;
const BYTES_PER_LINK = 20;
/** What the reader puts before the id of each column, if a row has the same id as one. */
const COLUMN_PREFIX = 'col:';

export const command = commandWith('predict', {
  Options: [
    flag('--pairs <file>', 'score these pairs, laid out as an edge list (- for standard input)').conflicts([
      'top',
      'node',
    ]),
    flag('--top <n>', `how many missing links to list (default: ${DEFAULT_TOP})`, wholeNumber(1)),
    flag('--node <id>', 'list only the missing links of this node'),
    flag('-o, --out <file>', 'write to this file in place of standard output'),
    jsonFlag(),
    flag('--encoding <name>', 'text encoding of the pairs, such as windows-1250'),
  ],
})
  .description('list the likeliest missing links, or score given pairs, as CSV')
  .argument('<model>', 'a model.json, or the folder that holds it')
  .action(run);

async function run(argument: string, flags: PredictFlags): Promise<void> {
  const path = modelPath(argument);
  const inputs = inputPaths([path, flags.pairs]);
  checkOutputs(flags.out ? [flags.out] : [], { inputs });
  await superviseIfLarge(inputSize(inputs) + BYTES_PER_LINK * (flags.top ?? 0));
  const { model } = await readModel(path);
  const links = flags.pairs ? await scorePairs(model, flags.pairs, flags) : missingLinks(model, flags);
  const content = flags.json ? `${JSON.stringify({ links })}\n` : linkTable(links, model.graph.weights !== undefined);
  return flags.out ? writeFilesAtomically([{ path: flags.out, content }]) : print(content);
}

function linkTable(links: readonly Prediction[], weighted: boolean): Iterable<string> {
  return writeCsv(
    ['source', 'target', 'probability', 'linked', ...(weighted ? ['expected_weight'] : [])],
    links.map(({ source, target, probability, linked, expectedWeight = 0 }) => [
      ...[source, target, rounded(probability), linked],
      ...(weighted ? [rounded(expectedWeight)] : []),
    ]),
  );
}

async function scorePairs(model: Model, path: string, flags: PredictFlags): Promise<Prediction[]> {
  const { pairs } = await readTableFile(readPairs, path, flags);
  return withColumnIds(model, pairs).map(([source, target], index) => {
    try {
      const [probability, linked] = [model.probabilityOf(source, target), hasLink(model, source, target)];
      const expectedWeight = model.graph.weights && model.expectedWeightOf(source, target);
      return { source, target, probability, linked, expectedWeight };
    } catch (cause) {
      throw isInputError(cause) ? new InputError(`${nameOf(path)}: pair ${index + 1}: ${cause.message}`) : cause;
    }
  });
}

/** With two modes, pairs are laid out as the network's file was: a row, then a column under the file's id for it. */
function withColumnIds({ graph: { ids, modes } }: Model, pairs: PairList['pairs']): PairList['pairs'] {
  if (!modes) return pairs;
  const modeOf = new Map(ids.map((id, node) => [id, modes[node]]));
  const named = pairs.map(([source, target]) => {
    const column = COLUMN_PREFIX + target;
    return [source, modeOf.get(source) === 0 && modeOf.get(column) === 1 ? column : target] as const;
  });
  const alike = named.filter(([source, target]) => modeOf.has(source) && modeOf.get(source) === modeOf.get(target));
  if (alike.length > 0) {
    const some = `${count(alike.length, 'pair has', 'pairs have')} two rows or two columns, such as ${JSON.stringify(alike[0])}`;
    say(`warning: ${some}. Only a row and a column can link, so the probability is 0.`);
  }
  return named;
}

function missingLinks(model: Model, { top = DEFAULT_TOP, node }: PredictFlags): Prediction[] {
  showStage('ranking missing links');
  const links = likeliestLinks(model, { count: top, node });
  if (links.length < top) say('note: Every other pair is linked already, or has probability 0.');
  return links.map(({ expectedWeight, ...link }) => ({ ...link, linked: false, expectedWeight }));
}
