import { reportFailure, STATUS } from './failure.js';
import { runProgram } from './program.js';
import { flush, ignoreStreamErrors, say } from './terminal/streams.js';

async function main(): Promise<void> {
  ignoreStreamErrors();
  process.once('beforeExit', () => {
    say('error: the run waits for a promise that nothing will settle, perhaps in a plug-in');
    process.exitCode = STATUS.failed;
  });
  try {
    await runProgram(process.argv.slice(2));
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
  // A plug-in may have left a timer or a socket open.
  await flush();
  process.exit();
}

// The bundle is a script, which cannot await at its top level.
void main();
