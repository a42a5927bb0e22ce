import { InputError, requireInteger, requireNumber, type BlockModel } from '@spabm/core';

/** Returns `model` if it has n labels below k and n × k finite popularities of at least 0. */
export function requireModel(model: BlockModel): BlockModel {
  const { k, labels, popularity } = model;
  requireInteger('k', k, 1);
  if (popularity.length !== labels.length * k) {
    throw new InputError(`popularity must have ${labels.length} × ${k} numbers, got ${popularity.length}`);
  }
  for (let node = 0; node < labels.length; node++) {
    if (!(labels[node] >= 0 && labels[node] < k)) requireInteger(`the label of node ${node}`, labels[node], 0, k - 1);
  }
  for (let at = 0; at < popularity.length; at++) {
    if (popularity[at] >= 0 && popularity[at] < Infinity) continue;
    requireNumber(`the popularity of node ${Math.floor(at / k)} towards community ${at % k}`, popularity[at], 0);
  }
  return model;
}

/** The model with the given Λ: a row for each node, and a column for each of the communities 0 to k − 1. */
export function modelFromPopularity(rows: readonly ArrayLike<number>[], labels: ArrayLike<number>): BlockModel {
  const n = requireInteger('the number of rows of popularities', rows.length, 1);
  if (labels.length !== n) throw new InputError(`${n} rows of popularities need ${n} labels, got ${labels.length}`);
  const k = rows[0].length;
  const popularity = new Float64Array(n * k);
  rows.forEach((row, node) => {
    if (row.length !== k) throw new InputError(`node ${node} must have ${k} popularities, got ${row.length}`);
    popularity.set(row, node * k);
  });
  const checked = Int32Array.from(labels, (label, node) =>
    requireInteger(`the label of node ${node}`, label, 0, k - 1),
  );
  return requireModel({ k, labels: checked, popularity });
}
