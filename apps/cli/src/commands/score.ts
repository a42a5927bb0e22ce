import { chooseByName, tunedPenalty, type FitSettings } from '@spabm/analysis';
import { table } from '@spabm/analysis/text';
import { InputError } from '@spabm/core';
import { readNodeTable } from '@spabm/io';
import { loadPlugins } from '@spabm/node';
import { empiricalPenalty, nonSeparablePenalty, separablePenalty } from '@spabm/penalties';
import { penalizedObjective, trimSupport } from '@spabm/spabm-model';

import { partitionOf } from '../inputs/labelling.js';
import {
  inputPaths,
  inputSize,
  nameOf,
  readNetworkFile,
  readTableFiles,
  readTableFile,
  type TableFlags,
} from '../inputs/sources.js';
import { repeatable } from '../flags/parse.js';
import { superviseIfLarge } from '../memory/supervise.js';
import { showStage } from '../terminal/progress.js';
import { printJson, printLines, say } from '../terminal/streams.js';
import * as groups from '../flags/groups.js';

interface ScoreFlags extends FitSettings, TableFlags, groups.ReadFlags, groups.RunFlags {
  readonly labels?: readonly string[];
  readonly json?: boolean;
}

export const command = groups
  .commandWith('score', {
    Options: [
      repeatable('--labels <file>', 'table of node and community to score (repeatable); adds its nodes'),
      ...groups.penaltyFlags(),
      groups.nodesFlag(),
      groups.jsonFlag(),
      groups.pluginFlag(),
    ],
    'Reading the graph': groups.readingFlags(),
  })
  .description('score your own labels by the penalised objective: lower is better')
  .argument('<graph>', 'network file, or - for standard input')
  .action(run);

async function run(path: string, flags: ScoreFlags): Promise<void> {
  const { labels: files = [], support = 'observed', truthAttribute } = flags;
  if (files.length === 0 && !truthAttribute) throw new InputError('give the labels by --labels or --truth-attribute');
  await superviseIfLarge(inputSize(inputPaths([path, ...files], flags)));
  const plugins = await loadPlugins(flags.plugin ?? []);
  // The empirical penalty ignores the support, so it would trim nothing.
  const name = flags.penalty ?? (support === 'trimmed' ? 'separable' : 'empirical');
  const penalties = [empiricalPenalty, separablePenalty(), nonSeparablePenalty(), ...plugins.penalties];
  const penalty = tunedPenalty(flags) ?? chooseByName('penalty', name, penalties);

  const labellings: [name: string, classes: ReadonlyMap<string, string>][] = [];
  for (const file of files) labellings.push([nameOf(file), (await readTableFile(readNodeTable, file, flags)).classes]);
  const { nodes = [] } = await readTableFiles(flags);
  const listed = nodes.concat(...labellings.map(([, classes]) => [...classes.keys()]));
  const settings = { read: groups.readSettings(flags), tables: { nodes: listed } };
  const { graph, classes } = (await readNetworkFile(path, { settings, plugins })).input;
  if (truthAttribute && classes) labellings.push([truthAttribute, classes]);

  const scores = labellings.map(([labels, classes]) => {
    showStage('scoring');
    const partition = partitionOf(graph, classes, labels);
    const kept = support === 'trimmed' ? trimSupport(graph, partition, penalty) : undefined;
    const { converged, ...score } = penalizedObjective(graph, partition, penalty, kept);
    if (!converged) say(`warning: ${labels}: the rank-one fit of a block did not converge.`);
    return { labels, k: partition.k, ...score };
  });

  if (flags.json) return printJson({ nodes: graph.ids.length, edges: graph.edges, penalty: name, support, scores });
  return printLines([
    ...table([
      ['labels', 'K', 'residual', 'penalty', 'objective'],
      ...scores.map(({ labels, k, ...terms }) => [
        labels,
        String(k),
        ...[terms.residual, terms.penalty, terms.objective].map((term) => term.toFixed(2)),
      ]),
    ]),
    '',
    `The ${name} penalty, on the ${support} support. Lower is better.`,
  ]);
}
