import { reportFailure } from './failure.js';
import { runProgram } from './program.js';
import { flush, ignoreStreamErrors } from './terminal/streams.js';

ignoreStreamErrors();
try {
  await runProgram(process.argv.slice(2));
} catch (error) {
  process.exitCode = reportFailure(error);
}
// A plug-in may have left a timer or a socket open.
await flush();
process.exit();
