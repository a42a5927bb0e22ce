import { isInputError } from '@spabm/core';
import { runTrials } from '@spabm/core/conformance';

import { encode } from './input/bytes.js';
import { readGraph } from './read-graph.js';
import type { GraphReader, ReadResult } from './types.js';

/** A small file in a reader's format, and what it holds. */
export interface ReaderSample {
  readonly content: string | Uint8Array;
  readonly nodes: number;
  readonly edges: number;
}

const MOST_CUTS = 200;

/** The problems of a reader; none if it conforms. Without a sample, only its shape and its errors are checked. */
export function checkGraphReader(reader: GraphReader, sample?: ReaderSample): Promise<string[]> {
  const content = sample?.content ?? 'not a network\n';
  const bytes = typeof content === 'string' ? encode(content) : content;
  const read = (file: Uint8Array): Promise<ReadResult> => readGraph(file, { format: reader.name, readers: [reader] });
  const endsCleanly = (file: Uint8Array): Promise<boolean> => read(file).then(() => true, isInputError);
  const cuts = Math.min(bytes.length, MOST_CUTS);

  return runTrials(reader, ['read'], {
    'lists its extensions in lower case, each with its dot': () =>
      (reader.extensions ?? []).every((extension) => /^\.[^.A-Z]+$/.test(extension)),
    'leaves a plain edge list to the built-in reader': () => !reader.detect?.('1 2\n2 3\n'),
    'reads a file that is cut short or throws an InputError': async () => {
      for (let cut = 1; cut <= cuts; cut++) {
        if (!(await endsCleanly(bytes.subarray(0, Math.floor((cut * bytes.length) / cuts))))) return false;
      }
      return true;
    },
    'reads any bytes or throws an InputError': () => endsCleanly(Uint8Array.from({ length: 255 }, (_, at) => 255 - at)),
    ...(sample && {
      "finds the sample's nodes and edges, every time": async () => {
        const results = [await read(bytes), await read(bytes)];
        return results.every(({ graph }) => graph.ids.length === sample.nodes && graph.edges === sample.edges);
      },
    }),
  });
}
