import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  fitNetwork,
  fitOptions,
  exporterFor,
  fitJson,
  fitSummary,
  RESULT_FILES,
  type Analysis,
  type FitSettings,
} from '@spabm/analysis';
import { paragraph } from '@spabm/analysis/text';
import { InputError } from '@spabm/core';
import { checkOutputs, createThreadPool, loadPlugins } from '@spabm/node';
import type { Command } from 'commander';

import { inputPaths, inputSize, readNetworkFile, readTableFiles, type TableFlags } from '../inputs/sources.js';
import { tuneEngine } from '../engine.js';
import { flag, repeatable } from '../flags/parse.js';
import { memoryLimit } from '../memory/limits.js';
import { superviseIfLarge } from '../memory/supervise.js';
import { writeResults, type OutputFlags } from '../output/write-results.js';
import { showProgress, showStage } from '../terminal/progress.js';
import { printJson, printLines, sayRemarks } from '../terminal/streams.js';
import * as groups from '../flags/groups.js';

interface FitFlags extends FitSettings, TableFlags, OutputFlags, groups.ReadFlags, groups.RunFlags {
  readonly json?: boolean;
}

/** A file this large keeps the threads busy, so they start while it is read. */
const WARM_FROM_BYTES = 2 ** 20;

export const command = groups
  .commandWith('fit', {
    Fitting: [...groups.fitFlags(), groups.threadsFlag('threads to use')],
    Output: [
      flag('-o, --out <dir>', `write ${RESULT_FILES.join(', ')} there`),
      groups.reportFlag(),
      repeatable('--export <file>', 'write the network with its communities and popularities as .graphml or .gexf'),
      groups.jsonFlag(),
    ],
    'Nodes and known labels': groups.labelFlags(),
    'Reading the graph': groups.readingFlags(),
    'Steps of the method': [...groups.stepFlags(), groups.pluginFlag()],
  })
  .description('find the communities, popularities and structural zeros of a network')
  .argument('<graph>', 'network file, in any common format and perhaps gzipped, or - for standard input')
  .allowExcessArguments()
  .action(run);

async function run(path: string, flags: FitFlags, { args }: Command): Promise<void> {
  if (args.length > 1) {
    throw new InputError(`fit takes one network, but "${args[1]}" follows "${path}"; "spabm batch" fits many`);
  }
  const { out, export: exports = [], plugin = [] } = flags;
  exports.forEach(exporterFor);
  const results = out === undefined ? [] : RESULT_FILES.map((name) => join(out, name));
  const inputs = inputPaths([path, ...plugin], flags);
  checkOutputs([...results, ...exports], { inputs });
  const size = inputSize(inputs);
  await superviseIfLarge(size);

  const analysis = await analyseOnThreads(path, flags, size);
  sayRemarks({ warnings: analysis.result.warnings });
  const written = await writeResults(analysis, flags, flags.threads ?? availableParallelism());

  if (flags.json) return printJson(fitJson(analysis));
  const footer = written.length > 0 ? written.join('; ') : 'nothing. Add --out DIR for the labels and a report.';
  return printLines([...fitSummary(analysis), ...paragraph('Wrote', [footer])]);
}

async function analyseOnThreads(path: string, flags: FitFlags, size: number): Promise<Analysis> {
  tuneEngine(size);
  const plugins = await loadPlugins(flags.plugin ?? []);
  const fit = groups.fitSettings(flags);
  fitOptions(fit, plugins);
  const executor = createThreadPool({ threads: flags.threads, modules: plugins.modules });
  if (size > WARM_FROM_BYTES) executor.warm();
  try {
    showStage('reading');
    const tables = await readTableFiles(flags);
    const settings = { read: groups.readSettings(flags), fit, tables };
    const options = { settings, plugins, executor, onProgress: showProgress };
    const network = await readNetworkFile(path, options);
    // The graph has them now, and every garbage collection would visit each of them again.
    delete tables.nodes;
    return await fitNetwork(network, { ...options, memory: memoryLimit(), onRemarks: sayRemarks });
  } finally {
    // Not awaited: the workers' memory is freed while the results are written.
    void executor.close();
  }
}
