import { addRow, dotRow } from '../problem/matrix.js';
import type { Problem } from '../problem/problem.js';
import type { Panel } from './panel.js';

function shrink(value: number, by: number): number {
  return value > by ? value - by : value < -by ? value + by : 0;
}

/** A panel in plain TypeScript and double precision. */
export function createPlainPanel({ points, squaredNorms, l1, l2 }: Problem, width: number): Panel {
  const { rows, columns } = points;
  const [weights, iterates, residuals] = [rows, rows, columns].map((length) => new Float64Array(length * width));
  const [violations, momenta, overshoots, scratch] = [rows, width, width, width].map((size) => new Float64Array(size));
  const order = new Int32Array(rows);
  let targets: Int32Array = new Int32Array(0);

  function reset(next: Int32Array): void {
    targets = next;
    weights.fill(0);
    iterates.fill(0);
    refresh();
  }

  function refresh(): void {
    residuals.fill(0);
    targets.forEach((target, lane) => subtract(target, lane, -1));
    for (let at = 0; at < weights.length; at++) {
      subtract(Math.floor(at / width), at % width, weights[at]);
    }
  }

  function measure(): number {
    let worst = 0;
    for (let point = 0; point < violations.length; point++) worst = Math.max(worst, visit(point));
    return worst;
  }

  function sweep(count: number): number {
    let worst = 0;
    for (let at = 0; at < count; at++) {
      const point = order[at];
      worst = Math.max(worst, visit(point));
      for (let lane = 0; lane < width; lane++) {
        const weight = weights[point * width + lane];
        const next = shrink(scratch[lane] + squaredNorms[point] * weight, l1) / (squaredNorms[point] + l2);
        weights[point * width + lane] = next;
        subtract(point, lane, next - weight);
      }
    }
    return worst;
  }

  function proximalStep(stepSize: number): number {
    let longest = 0;
    overshoots.fill(0);
    for (let point = 0; point < rows; point++) {
      correlate(point);
      for (let lane = 0, at = point * width; lane < width; lane++, at++) {
        const next = shrink(weights[at] + stepSize * scratch[lane], stepSize * l1) / (1 + stepSize * l2);
        const advance = next - iterates[at];
        const retreat = weights[at] - next;
        iterates[at] = next;
        weights[at] = next + momenta[lane] * advance;
        overshoots[lane] += retreat * advance;
        longest = Math.max(longest, Math.abs(retreat));
      }
    }
    return longest * (1 / stepSize + l2);
  }

  /** Writes x_point · r to the scratch row, with 0 in a lane whose target it is. */
  function correlate(point: number): void {
    for (let lane = 0; lane < width; lane++) {
      const sum = dotRow(points, point, residuals, lane * columns);
      scratch[lane] = lane < targets.length && targets[lane] === point ? 0 : sum;
    }
  }

  function subtract(point: number, lane: number, amount: number): void {
    addRow(points, point, -amount, residuals, lane * columns);
  }

  /** Correlates the point, and records and returns its violation. */
  function visit(point: number): number {
    correlate(point);
    let worst = -Infinity;
    for (let lane = 0; lane < width; lane++) {
      const weight = weights[point * width + lane];
      const pull = scratch[lane] - l2 * weight;
      worst = Math.max(worst, weight === 0 ? Math.abs(pull) - l1 : Math.abs(pull - Math.sign(weight) * l1));
    }
    return (violations[point] = worst);
  }

  return { width, weights, violations, order, momenta, overshoots, reset, refresh, measure, sweep, proximalStep };
}
