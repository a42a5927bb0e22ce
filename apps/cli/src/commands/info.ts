import { networkJson, networkSummary } from '@spabm/analysis';
import { loadPlugins } from '@spabm/node';
import * as groups from '../flags/groups.js';
import { flag } from '../flags/parse.js';
import { inputPaths, inputSize, readNetworkFile, readTableFiles, type TableFlags } from '../inputs/sources.js';
import { superviseIfLarge } from '../memory/supervise.js';
import { printJson, printLines } from '../terminal/streams.js';

interface InfoFlags extends TableFlags, groups.ReadFlags, groups.RunFlags {
  readonly json?: boolean;
}

export const command = groups
  .commandWith('info', {
    Options: [
      groups.nodesFlag(),
      flag('--truth <file>', 'table of node and class; adds its nodes'),
      groups.jsonFlag(),
      groups.pluginFlag(),
    ],
    'Reading the graph': groups.readingFlags(),
  })
  .description('show what is read from a network file, and what is dropped')
  .argument('<graph>', 'network file, or - for standard input')
  .action(run);

async function run(path: string, flags: InfoFlags): Promise<void> {
  await superviseIfLarge(inputSize(inputPaths([path], flags)));
  const plugins = await loadPlugins(flags.plugin ?? []);
  const settings = { read: groups.readSettings(flags), tables: await readTableFiles(flags) };
  const network = await readNetworkFile(path, { settings, plugins });
  return flags.json ? printJson(networkJson(network)) : printLines(networkSummary(network));
}
