import { InputError } from '@spabm/core';
import { loadPlugins } from '@spabm/node';

import { pack, unpack } from './payload.js';
import type { JobHandler, JobKind } from './types.js';

/** The default export of a module that runs these kinds of job on a thread. */
export function jobHandler(kinds: readonly JobKind[]): JobHandler {
  return async ({ kind, json, plugins, bytes = [], port }) => {
    const found = kinds.find(({ name }) => name === kind);
    if (!found) {
      const known = kinds.map(({ name }) => name).join(', ');
      throw new InputError(`unknown kind of job ${JSON.stringify(kind)}: this worker runs ${known}`);
    }
    const result = pack(await found.run(unpack({ json, bytes }), await loadPlugins(plugins)));
    for (const part of result.bytes) port?.postMessage(part);
    return result.json;
  };
}
