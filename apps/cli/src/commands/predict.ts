import { rounded } from '@spabm/analysis';
import { InputError, isInputError } from '@spabm/core';
import { readPairs, writeCsv } from '@spabm/io';
import { checkOutputs, writeFilesAtomically } from '@spabm/node';
import { hasLink, likeliestLinks, type Model } from '@spabm/spabm-model';

import { inputPaths, nameOf, readTableFile } from '../inputs/sources.js';
import { modelPath, readModel } from '../inputs/saved-model.js';
import { commandWith, jsonFlag } from '../flags/groups.js';
import { flag, wholeNumber } from '../flags/parse.js';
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
  /** Whether the fitted network has this edge. */
  readonly linked: boolean;
}

const DEFAULT_TOP = 20;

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
  checkOutputs(flags.out ? [flags.out] : [], { inputs: inputPaths([path, flags.pairs]) });
  const { model } = await readModel(path);
  const links = flags.pairs ? await scorePairs(model, flags.pairs, flags) : missingLinks(model, flags);
  const content = flags.json
    ? `${JSON.stringify({ links })}\n`
    : writeCsv(
        ['source', 'target', 'probability', 'linked'],
        links.map(({ source, target, probability, linked }) => [source, target, rounded(probability), linked]),
      );
  return flags.out ? writeFilesAtomically([{ path: flags.out, content }]) : print(content);
}

async function scorePairs(model: Model, path: string, flags: PredictFlags): Promise<Prediction[]> {
  const { pairs } = await readTableFile(readPairs, path, flags);
  return pairs.map(([source, target], index) => {
    try {
      return { source, target, probability: model.probability(source, target), linked: hasLink(model, source, target) };
    } catch (cause) {
      throw isInputError(cause) ? new InputError(`${nameOf(path)}: pair ${index + 1}: ${cause.message}`) : cause;
    }
  });
}

function missingLinks(model: Model, { top = DEFAULT_TOP, node }: PredictFlags): Prediction[] {
  showStage('ranking missing links');
  const links = likeliestLinks(model, { count: top, node });
  if (links.length < top) say('note: Every other pair is linked already, or has probability 0.');
  return links.map((link) => ({ ...link, linked: false }));
}
