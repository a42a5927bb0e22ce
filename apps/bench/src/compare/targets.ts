// What the default method is held to on the project's own sets of networks.
import { ACCURACY_NETWORKS } from '../datasets.js';
import { printTarget } from '../peers/cells.js';
import { meanOf } from './output.js';
import type { Entry } from './run.js';

const LEAST_ACCURACY: Record<string, number> = { plain: 0.745, weighted: 0.735, 'two-mode': 0.85, directed: 0.63 };

export function printAccuracyTargets(set: string, given: readonly Entry[], chosen: readonly Entry[]): void {
  const auto = given.filter(({ fit }) => fit === 'auto');
  const free = chosen.filter(({ fit }) => fit === 'auto, choose any');
  const on = (...names: string[]): Entry[] => auto.filter(({ network }) => names.includes(network.name));
  const hold = (target: string, value: number, atLeast: number): void => {
    if (Number.isFinite(value)) printTarget(`auto's ${target}`, value, { atLeast });
  };
  const accuracy = meanOf('accuracy', auto);
  if (set in LEAST_ACCURACY) hold('mean accuracy', accuracy, LEAST_ACCURACY[set]);
  if (set === 'plain') {
    const ego = on('fb1684_paper').flatMap(({ runs }) => runs.map((run) => run.accuracy));
    hold('mean accuracy on the first 17', meanOf('accuracy', on(...ACCURACY_NETWORKS)), 0.87);
    hold('accuracy on fb1684_paper, for every seed', Math.min(...ego), 0.85);
    hold('mean AMI with K chosen', meanOf('ami', free), 0.565);
    hold('mean AMI at the best of its levels', meanOf('levelAmi', free), 0.6);
  }
  if (set === 'large') {
    const baseline = meanOf(
      'accuracy',
      given.filter(({ fit }) => fit === 'baseline'),
    );
    hold("mean accuracy less the baseline's", accuracy - baseline, 0);
  }
  if (set === 'directed') hold('accuracy on fly_mushroom_body', meanOf('accuracy', on('fly_mushroom_body')), 0.7);
  console.log();
}
