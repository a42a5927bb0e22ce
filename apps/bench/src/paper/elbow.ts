// Example 1 at its hardest, b = a: only the structural zeros tell the two communities apart.
import type { SimulatedNetwork } from '@spabm/queue/simulation';

import { lineChart, type Panel } from '../charts/line-chart.js';
import { range } from '../statistics.js';
import { cellsOf } from '../study/cells.js';
import { csvFiles, saveFiles } from '../study/files.js';
import type { Study } from '../study/run-study.js';
import { ERR, meanScore } from '../study/scores.js';
import { fixed, printTable } from '../table.js';
import { PAPER_RECIPE } from './settings.js';

const PROBABILITY = 0.2;
const SIZES = [150, 300, 600];
const SHARES = range(10).map((step) => step / 10);
const X_LABEL = 's, the share of zeros';

/** How a share s of zeros is divided between the two communities. The paper's bound is for the worst division. */
const DIVISIONS: Record<string, (s: number) => [number, number]> = {
  'zeros fill one community first': (s) => [Math.min(2 * s, 1), Math.max(2 * s - 1, 0)],
  'zeros divided evenly': (s) => [s, s],
};

/**
 * The limit of the paper's F̂/δ² for small δ at b = a: what misplacing a few nodes must cost at least. The misplaced
 * nodes link outwards, shares β₁ + β₂ = 2(1 − s) of the others do, and δ₁²A + δ₂²B is least at δ²AB/(A + B).
 */
export function separationMargin(s: number): number {
  const steps = 1000;
  const [lowest, highest] = [Math.max(1 - 2 * s, 0), Math.min(2 - 2 * s, 1)];
  const margins = range(steps + 1).map((step) => {
    const first = lowest + ((highest - lowest) * step) / steps;
    const [a, b] = [first, 2 - 2 * s - first].map((share) => (1 - share ** 2) ** 2);
    return a + b > 0 ? (a * b) / (a + b) : 0;
  });
  return Math.min(...margins);
}

function marginPanel(): Panel {
  const points = range(19).map((step) => [step / 20, separationMargin(step / 20)] as const);
  return { title: "The paper's margin F̂/δ²", xLabel: X_LABEL, series: [{ name: 'theory', style: 3, points }] };
}

export async function reproduceElbow(study: Study): Promise<void> {
  const curves = Object.entries(DIVISIONS).flatMap(([division, divide]) => SIZES.map((n) => ({ division, divide, n })));
  const networks = curves.flatMap(({ divide, n }) =>
    SHARES.map((s): SimulatedNetwork => ({ family: 'two-block', n, a: PROBABILITY, b: PROBABILITY, s: divide(s) })),
  );
  const cells = await study.run('Example 1', cellsOf(networks, [PAPER_RECIPE]));
  const measured = curves.map((curve, at) => ({
    ...curve,
    points: SHARES.map((s, step) => [s, meanScore(ERR, cells[at * SHARES.length + step])] as const),
  }));

  console.log(`## Example 1: Err at a = b = ${PROBABILITY}\n`);
  printTable(
    ['division', 'n', ...SHARES.map((s) => `s ${s}`)],
    measured.map(({ division, n, points }) => [division, n, ...points.map(([, error]) => fixed(error, 3))]),
  );
  const panels = Object.keys(DIVISIONS).map((division) => ({
    title: `Err: ${division}`,
    xLabel: X_LABEL,
    series: measured
      .filter((curve) => curve.division === division)
      .map(({ n, points }, style) => ({ name: `n = ${n}`, style, points })),
  }));
  await saveFiles(study.folder, {
    ...csvFiles('elbow', cells),
    'elbow.svg': lineChart('The elbow of Example 1', [[marginPanel(), ...panels]]),
  });
}
