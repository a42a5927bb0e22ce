// The ordinary elastic net is one row of a self-representation: the columns of X are points, and so is y.
import { InputError, requireNumber, type SparseMatrix } from '@spabm/core';
import { multiply, transpose } from '@spabm/linalg';

import { createPlainPanel } from './kernels/plain-panel.js';
import { toRows, toSparse } from './problem/matrix.js';
import { defineProblem } from './problem/problem.js';
import { descendCoordinates } from './solvers/coordinate.js';
import { prepareLars } from './solvers/lars.js';
import type { Matrix, Regression, RegressionOptions } from './types.js';

const DEFAULTS = { intercept: false, method: 'coordinate', relativeTolerance: 1e-8 } as const;

function withRow({ rows, columns, offsets, indices, values }: SparseMatrix, row: Float64Array): SparseMatrix {
  const entries = offsets[rows];
  const longer = { length: entries + columns };
  return {
    rows: rows + 1,
    columns,
    offsets: Int32Array.from([...offsets.subarray(0, rows + 1), longer.length]),
    indices: Int32Array.from(longer, (_, at) => (at < entries ? indices[at] : at - entries)),
    values: Float64Array.from(longer, (_, at) => (at < entries ? (values?.[at] ?? 1) : row[at - entries])),
  };
}

/** Takes its mean from each row, and returns the means. */
function centre(rows: readonly Float64Array[]): number[] {
  return rows.map((row) => {
    const mean = row.reduce((sum, value) => sum + value, 0) / row.length || 0;
    for (let at = 0; at < row.length; at++) row[at] -= mean;
    return mean;
  });
}

function regress(variables: SparseMatrix, y: Float64Array, options: RegressionOptions): Omit<Regression, 'intercept'> {
  const gradient = new Float64Array(variables.rows);
  multiply(variables, y, gradient);
  const scale = gradient.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const { method = DEFAULTS.method, tolerance = DEFAULTS.relativeTolerance * scale } = options;
  if (method !== 'coordinate' && method !== 'lars') {
    throw new InputError(`method must be coordinate or lars, got ${JSON.stringify(method)}`);
  }
  const problem = defineProblem(withRow(variables, y), { ...options, tolerance });
  const target = Int32Array.of(variables.rows);
  const { offsets, indices, values, residual, iterations } =
    method === 'lars'
      ? prepareLars(problem)(target)
      : descendCoordinates(createPlainPanel(problem, 1), problem, target);
  const coefficients = new Float64Array(variables.rows);
  for (let at = 0; at < offsets[1]; at++) coefficients[indices[at]] = values[at];
  return { coefficients, residual, converged: residual <= tolerance, iterations };
}

/**
 * Minimises ½‖y − Xw − b‖² + l1‖w‖₁ + (l2/2)‖w‖², where X has a row for each observation. Nothing is scaled, and b
 * is 0 unless `intercept` is set.
 */
export function elasticNet(x: Matrix, y: ArrayLike<number>, options: RegressionOptions): Regression {
  if (!options)
    throw new InputError('elasticNet needs its penalties as a third argument, such as { l1: 0.1, l2: 0.1 }');
  const variables = transpose(toSparse(x));
  if (y.length !== variables.columns) {
    throw new InputError(`y must have a value for each of the ${variables.columns} rows of x, got ${y.length}`);
  }
  const response = Float64Array.from(y, (value, row) => requireNumber(`y[${row}]`, value));
  if (!(options.intercept ?? DEFAULTS.intercept)) return { ...regress(variables, response, options), intercept: 0 };

  const centred = toRows(variables);
  const [responseMean, ...means] = centre([response, ...centred]);
  const fitted = regress({ ...toSparse(centred), columns: y.length }, response, options);
  const intercept = means.reduce((rest, mean, column) => rest - mean * fitted.coefficients[column], responseMean);
  return { ...fitted, intercept };
}
