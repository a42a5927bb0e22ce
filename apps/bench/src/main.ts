import { isInputError } from '@spabm/core';
import { CommanderError, type Command } from 'commander';

/** Each is the `command` of the file with its name in commands/, which is loaded only when asked for. */
const COMMANDS = new Map([
  ['compare', 'compare methods and plug-ins on your own networks'],
  ['paper', "rerun the paper's figures, table and examples"],
  ['grid', 'compose methods, solvers, partitioners and penalties over simulated networks'],
  ['synthetic', "errors of each method on the paper's simulations"],
  ['choose-k', 'how often K is found when it is not given'],
  ['confidence', 'confidence against its stated meaning'],
  ['kinds', 'simulations with weights, two modes or direction'],
  ['real', 'accuracy on real networks, beside the peers'],
  ['links', 'link prediction on real networks'],
  ['zeros', 'the false discovery rate of structural zeros'],
  ['penalties', "calibrate the penalties' constants"],
  ['trimming', 'what trimming the support gains and costs'],
  ['weights', 'the elastic net, beside scikit-learn'],
  ['speed', 'whole-process times, beside the peers'],
  ['scale', 'time and memory up to five million nodes'],
  ['page', 'the web page in Chromium, beside the command'],
  ['read', 'time and memory to read a large edge list'],
]);

const USAGE = [
  'Usage: spabm-bench COMMAND [options]',
  '',
  ...[...COMMANDS].map(([name, summary]) => `  ${name.padEnd(12)}${summary}`),
  '',
  'COMMAND --help lists its options.',
].join('\n');

/** Resolves to the exit status for a failure, or to nothing if the command ran. */
async function main([name = '--help', ...rest]: string[]): Promise<number | undefined> {
  if (['--help', '-h', 'help'].includes(name)) {
    console.log(USAGE);
    return undefined;
  }
  if (!COMMANDS.has(name)) {
    console.error(`error: unknown command '${name}'\n\n${USAGE}`);
    return 2;
  }
  const { command } = (await import(`./commands/${name}.js`)) as { command: Command };
  try {
    await command.exitOverride().parseAsync(rest, { from: 'user' });
    return undefined;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!isInputError(error)) throw error;
    console.error(`error: ${error.message}`);
    return 2;
  }
}

process.exitCode = (await main(process.argv.slice(2))) ?? process.exitCode;
