import { setFlagsFromString } from 'node:v8';

/**
 * A fit of a thousand nodes spends more time waiting for V8's optimising compiler than computing. Without loop
 * peeling and deep inlining the compiler keeps up, and the loops, which are flat, run as fast. The young heap is too
 * small to gain from helper threads, which would queue behind the compiler. None of this changes a result.
 */
const FLAGS = ['--no-turbo-loop-peeling', '--max-inlined-bytecode-size-cumulative=200', '--no-parallel-scavenge'];

/** From this many bytes of input on, a run is long enough for the compiler's full work to pay. */
const LONG_RUN_BYTES = 2 ** 22;

/** V8's flags come and go, so they are set only on the version where they were measured. */
export function tuneEngine(inputBytes: number): void {
  if (inputBytes < LONG_RUN_BYTES && process.versions.v8.startsWith('11.'))
    FLAGS.forEach((flag) => setFlagsFromString(flag));
}
