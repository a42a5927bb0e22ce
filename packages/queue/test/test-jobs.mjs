import { appendFileSync } from 'node:fs';
import * as z from 'zod/mini';
import { jobHandler, parseJobData } from '../dist/index.js';

export default jobHandler([
  { name: 'square', run: async (data) => parseJobData(z.object({ x: z.number() }), data).x ** 2 },
  { name: 'exit', run: async () => process.exit(3) },
  { name: 'echo', run: async (data) => data },
  { name: 'length', run: async (data) => data.length },
  {
    name: 'megabytes',
    run: async (count) => Array.from({ length: count }, (_, i) => new Uint8Array(2 ** 20).fill(i, -1)),
  },
  {
    // Records that it ran, then blocks its thread as a fit does.
    name: 'block',
    async run({ log, milliseconds }) {
      appendFileSync(log, 'x');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
      return 'done';
    },
  },
]);
