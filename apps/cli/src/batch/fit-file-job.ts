import { analyse, countZeros, resultContents, sum, type Analysis } from '@spabm/analysis';
import { inChunks, isInputError } from '@spabm/core';
import { parseJobData, type JobKind } from '@spabm/queue';

import { FIT_FILE, requestSchema, type Reply, type Row } from './protocol.js';

const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

/** `spabm fit` on a file's bytes. The result files go back as bytes, so it touches no file system. */
export const fitFileJob: JobKind = {
  name: FIT_FILE,
  async run(data, plugins): Promise<Reply> {
    const { name, content, settings, report } = parseJobData(requestSchema, data);
    try {
      const analysis = await analyse(content, { name, settings, plugins });
      const files = Object.entries(await resultContents(analysis, { report }));
      return {
        row: summaryRow(analysis),
        files: Object.fromEntries(files.map(([file, chunks]) => [file, Array.from(inChunks(chunks), encode)])),
      };
    } catch (error) {
      if (isInputError(error)) return { badInput: error.message };
      throw error;
    }
  },
};

function summaryRow({ input, result, truth }: Analysis): Row {
  const zeros = countZeros(result);
  return {
    nodes: result.ids.length,
    edges: input.graph.edges,
    k: result.k,
    method: result.method,
    mean_confidence: sum(result.confidence) / result.ids.length,
    zero_share: zeros.share,
    structural_zeros: zeros.structural,
    misfit: result.check.misfit,
    best_model: result.check.best,
    accuracy: truth?.accuracy,
    ami: truth?.ami,
    ari: truth?.ari,
    notes: [...input.notes],
    warnings: [...input.warnings, ...result.warnings],
  };
}
