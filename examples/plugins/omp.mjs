// Orthogonal matching pursuit: writes each point in terms of at most ATOMS others, chosen greedily.
// It ignores l1 and l2. Try it with: spabm fit GRAPH --method paper --plugin ./omp.mjs --solver omp
const ATOMS = 10;

function dot({ offsets, indices, values }, point, vector) {
  let sum = 0;
  for (let at = offsets[point]; at < offsets[point + 1]; at++) sum += (values?.[at] ?? 1) * vector[indices[at]];
  return sum;
}

function dense({ columns, offsets, indices, values }, point) {
  const vector = new Float64Array(columns);
  for (let at = offsets[point]; at < offsets[point + 1]; at++) vector[indices[at]] = values?.[at] ?? 1;
  return vector;
}

const addTo = (vector, factor, other) => other.forEach((value, at) => (vector[at] += factor * value));

function pursue(points, norms, target) {
  const rest = dense(points, target);
  const [chosen, basis, weights] = [[], [], new Float64Array(ATOMS)];
  for (;;) {
    const scores = norms.map((norm, i) => (norm > 0 && i !== target ? Math.abs(dot(points, i, rest)) / norm : 0));
    const best = scores.reduce((top, score, i) => (score > scores[top] ? i : top), 0);
    if (chosen.length === ATOMS || scores[best] < 1e-6) {
      return { row: chosen.map((i, at) => [i, weights[at]]).sort(([a], [b]) => a - b), left: scores[best] };
    }
    // Gram–Schmidt. `mix` writes the new direction in terms of the chosen points.
    const [direction, mix] = [dense(points, best), new Float64Array(ATOMS).with(chosen.length, 1)];
    for (const earlier of basis) {
      const overlap = dot(points, best, earlier.direction) / earlier.square;
      addTo(direction, -overlap, earlier.direction);
      addTo(mix, -overlap, earlier.mix);
    }
    const square = dot(points, best, direction);
    const step = dot(points, best, rest) / square;
    addTo(rest, -step, direction);
    addTo(weights, step, mix);
    chosen.push(best);
    basis.push({ direction, mix, square });
  }
}

async function solve(points, { signal } = {}) {
  const norms = new Float64Array(points.rows).map((_, i) => Math.sqrt(dot(points, i, dense(points, i))));
  const [offsets, entries] = [new Int32Array(points.rows + 1), []];
  let residual = 0; // The largest correlation that any point leaves unexplained.
  for (let target = 0; target < points.rows; target++) {
    signal?.throwIfAborted();
    const { row, left } = pursue(points, norms, target);
    offsets[target + 1] = entries.push(...row);
    residual = Math.max(residual, left);
  }
  const [indices, values] = [Int32Array.from(entries, ([i]) => i), Float64Array.from(entries, ([, w]) => w)];
  const weights = { rows: points.rows, columns: points.rows, offsets, indices, values };
  return { weights, residual, converged: true, iterations: ATOMS };
}

export const solvers = [{ name: 'omp', solve }];
