import { analyse, countZeros, kindOf, resultContents, sum, type Analysis } from '@spabm/analysis';
import { isInputError } from '@spabm/core';
import { parseJobData, type JobKind } from '@spabm/queue';

import { memoryLimit } from '../memory/limits.js';
import { FIT_FILE, requestSchema, type Reply, type Row } from './protocol.js';

/** `spabm fit` on a file's bytes. The result files go back as bytes, so it touches no file system. */
export const fitFileJob: JobKind = {
  name: FIT_FILE,
  async run(data, plugins): Promise<Reply> {
    const { name, content, settings, report } = parseJobData(requestSchema, data);
    try {
      const analysis = await analyse(content, { name, settings, plugins, memory: memoryLimit() });
      const files = Object.entries(await resultContents(analysis, { report }));
      return {
        row: summaryRow(analysis),
        files: Object.fromEntries(files.map(([file, chunks]) => [file, Array.from(chunks, asBytes)])),
      };
    } catch (error) {
      if (isInputError(error)) return { badInput: error.message };
      throw error;
    }
  },
};

function asBytes(chunk: string | Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
}

function summaryRow({ input, result, truth }: Analysis): Row {
  const zeros = countZeros(result);
  const { weighted, directed, twoMode } = kindOf(result.model.graph);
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
    weighted,
    directed,
    two_mode: twoMode,
    confidence_meaning: result.confidenceMeaning ?? 'posterior',
    levels: result.levels?.map(({ k }) => k) ?? [],
  };
}
