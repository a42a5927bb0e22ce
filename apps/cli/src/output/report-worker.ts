// The thread of `reportOnThread`.
import { parentPort } from 'node:worker_threads';
import type { Analysis } from '@spabm/analysis';
import { reportPage } from '@spabm/analysis/report-page';
import { createModel } from '@spabm/spabm-model';

parentPort?.once('message', (analysis: Analysis) => {
  const tables = analysis.result.model;
  const model = createModel(tables.graph, tables, tables.estimator);
  parentPort?.postMessage(reportPage({ ...analysis, result: { ...analysis.result, model } }));
});
