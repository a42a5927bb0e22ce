// What a plug-in must return. A slip is caught here, under the plug-in's name, and not deep in the next step.
import { InputError, isInputError, requireInteger, type DenseMatrix, type Partition } from '@spabm/core';
import { requireSparse, type SelfRepresentation } from '@spabm/elastic-net';
import type { Graph } from '@spabm/graph';
import type { Eigenpairs, Operator } from '@spabm/linalg';
import type { Refinement } from '@spabm/refine';
import { createModel, type Estimate } from '@spabm/spabm-model';

import type { Clusterer, Plugins } from './types.js';

/** Returns what the next step may rely on. `source` names the plug-in, and the rest are its own arguments. */
type Check = (source: string, returned: never, ...given: never[]) => unknown;

/** Puts `demand` before the reason for which `check` refuses. */
function explained(demand: string, check: () => void): void {
  try {
    check();
  } catch (cause) {
    throw isInputError(cause) ? new InputError(`${demand}: ${cause.message}`, { cause }) : cause;
  }
}

function requireLabels(source: string, labels: ArrayLike<number>, count: number, k: number): Int32Array {
  const used = new Set(Array.from(labels ?? []));
  const strays = [...used].filter((label) => !(Number.isInteger(label) && label >= 0 && label < k));
  if (labels?.length === count && used.size === k && strays.length === 0) return Int32Array.from(labels);
  const got =
    strays.length > 0 ? `the label ${JSON.stringify(strays[0])}` : `${labels?.length ?? 0} that use ${used.size}`;
  throw new InputError(`${source} must return ${count} labels that use each of 0 to ${k - 1}, got ${got}`);
}

const asIntegers = (list: Int32Array): Int32Array => (list instanceof Int32Array ? list : Int32Array.from(list));

async function checkWeights(source: string, returned: SelfRepresentation, { rows }: DenseMatrix): Promise<unknown> {
  const solved = await returned;
  const demand = `${source} must return weights as a sparse ${rows} × ${rows} matrix, indexed from 0`;
  const { columns, offsets, indices, values } = solved?.weights ?? {};
  if (solved?.weights?.rows !== rows || columns !== rows || offsets?.length !== rows + 1 || !indices) {
    throw new InputError(`${demand}: { weights: { rows, columns, offsets, indices, values } }`);
  }
  const weights = {
    ...{ rows, columns, offsets: asIntegers(offsets), indices: asIntegers(indices) },
    values: Array.isArray(values) ? Float64Array.from(values) : values,
  };
  explained(demand, () => requireSparse(weights));
  if (weights.values?.subarray(0, offsets[rows]).some((value) => !Number.isFinite(value))) {
    throw new InputError(`${source} must return finite weights`);
  }
  return { ...solved, weights };
}

async function checkPairs(source: string, returned: Eigenpairs, { size }: Operator, count: number): Promise<unknown> {
  const pairs = await returned;
  const { rows, columns, data } = pairs?.vectors ?? {};
  const values = Array.from(pairs?.values ?? []);
  const descending = values.every((value, at) => value <= (values[at - 1] ?? Infinity) + 1e-6 * Math.abs(values[0]));
  const shaped = values.length === count && rows === size && columns === count && data?.length === size * count;
  if (shaped && descending && data.every(Number.isFinite)) return { ...pairs, residual: Number(pairs.residual) };
  throw new InputError(
    `${source} must return ${count} descending values, and vectors as a finite ${size} × ${count} matrix`,
  );
}

function checkEstimate(source: string, estimate: Estimate, graph: Graph, { k, labels }: Partition): Estimate {
  const demand = `${source} must return, without a promise, the k and labels that it was given and a popularity`;
  if (!estimate?.popularity || estimate.k !== k || labels.some((label, node) => label !== estimate.labels?.[node])) {
    throw new InputError(demand);
  }
  explained(`${source} returned a wrong model`, () => createModel(graph, estimate, source));
  return estimate;
}

/** A plug-in clusterer's `cluster`, with what it returns checked. */
export function checkedCluster(source: string, cluster: NonNullable<Clusterer['cluster']>): Clusterer['cluster'] {
  return async (graph, request, context) => {
    const found = await cluster(graph, request, context);
    const { range, columnK = 0, known } = request;
    const nodes = graph.ids.length;
    const checked = ({ k, labels }: Partition): Partition => ({ k, labels: requireLabels(source, labels, nodes, k) });
    explained(`${source} must return { k, labels } from cluster()`, () =>
      requireInteger('k', found?.k, range.min, Math.max(range.max, columnK)),
    );
    const { labels } = checked(found);
    const moved = known?.fixed?.findIndex((pinned, node) => pinned > 0 && labels[node] !== known.labels[node]) ?? -1;
    if (moved >= 0) throw new InputError(`${source} moved the pinned node ${JSON.stringify(graph.ids[moved])}`);
    const confidence = found.confidence && Float64Array.from(found.confidence);
    if (confidence && (confidence.length !== nodes || !confidence.every((value) => value >= 0 && value <= 1))) {
      throw new InputError(`${source} must return a confidence from 0 to 1 for each of the ${nodes} nodes`);
    }
    return { ...found, labels, confidence, levels: found.levels?.map(checked) };
  };
}

export const RETURN_CHECKS: Record<keyof Plugins, Check> = {
  solvers: checkWeights,
  eigenSolvers: checkPairs,
  estimators: checkEstimate,
  // The objective checks each value, since the command `score` uses penalties without `fit`.
  penalties: (_, value: number) => value,
  partitioners: async (source, labels: Promise<Int32Array>, points: DenseMatrix, k: number) =>
    requireLabels(source, await labels, points.rows, k),
  async refiners(source, returned: Promise<Refinement>, { ids }: Graph, { k }: Partition) {
    const refined = await returned;
    return { ...refined, k, labels: requireLabels(source, refined?.labels, ids.length, k) };
  },
  async clusterers(source, returned: Promise<(k: number) => Promise<Int32Array>>, { ids }: Graph) {
    const labelsAt = await returned;
    if (typeof labelsAt !== 'function') {
      throw new InputError(`${source} must return a function from prepare(), which takes k and returns the labels`);
    }
    return async (k: number) => requireLabels(source, await labelsAt(k), ids.length, k);
  },
};
