import { appendFileSync } from 'node:fs';
import * as z from 'zod/mini';
import { jobHandler, parseJobData } from '../dist/index.js';

export default jobHandler([
  { name: 'square', run: async (data) => parseJobData(z.object({ x: z.number() }), data).x ** 2 },
  { name: 'exit', run: async () => process.exit(3) },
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
