import type { DenseMatrix } from '@spabm/core';
import { runTrials } from '@spabm/core/conformance';
import { createRandom } from '@spabm/linalg';

import type { Partitioner } from './types.js';

/** Points near three axes; point i belongs to axis i mod 3. */
function pointsNearAxes(noise: number): DenseMatrix {
  const random = createRandom(1);
  const data = new Float64Array(90).map((_, at) => Number(at % 3 === Math.floor(at / 3) % 3) + noise * random.normal());
  return { rows: 30, columns: 3, data };
}

function usesEveryLabel(labels: Int32Array, rows: number, k: number): boolean {
  return labels.length === rows && new Set(labels).size === k && labels.every((label) => label >= 0 && label < k);
}

/** The problems of a partitioner; none if it conforms. */
export function checkPartitioner(partitioner: Partitioner): Promise<string[]> {
  return runTrials(partitioner, ['partition'], {
    'separates points near three axes': async () => {
      const labels = await partitioner.partition(pointsNearAxes(0.05), 3, { seed: 0 });
      return usesEveryLabel(labels, 30, 3) && labels.every((label, i) => label === labels[i % 3]);
    },
    'leaves no group empty when the points coincide': async () => {
      const points = { rows: 5, columns: 3, data: new Float64Array(15).fill(1) };
      return usesEveryLabel(await partitioner.partition(points, 3, { seed: 0 }), 5, 3);
    },
    'gives the same labels for the same seed': async () => {
      const run = async (): Promise<string> => String(await partitioner.partition(pointsNearAxes(2), 3, { seed: 4 }));
      return (await run()) === (await run());
    },
    'leaves the points untouched': async () => {
      const points = pointsNearAxes(0.3);
      await partitioner.partition(points, 3, { seed: 0 });
      return String(points.data) === String(pointsNearAxes(0.3).data);
    },
  });
}
