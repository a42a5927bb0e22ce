// The comparisons of `scale`. Each names the runs that it needs and judges them, so that parts share runs.
import { printTarget, speedUp } from '../peers/cells.js';
import type { WholeRun } from '../peers/whole-runs.js';
import type { Shape } from './graphs.js';

export type Variant =
  'K given' | 'one thread' | 'K chosen' | 'from the truth' | 'writing all' | 'no weights' | 'igraph-leiden';

export interface Trial extends Shape {
  readonly variant?: Variant;
}

export interface Part {
  /** `sizes` ascend. */
  trials(sizes: readonly number[]): Trial[];
  judge(runs: readonly (WholeRun | undefined)[], sizes: readonly number[]): void;
}

const largest = (sizes: readonly number[]): number => sizes[sizes.length - 1];
const gigabytes = (run?: WholeRun): number => (run?.peakBytes ?? NaN) / 1e9;
const ratio = (slow?: WholeRun, quick?: WholeRun): number => (quick ? speedUp(slow, quick) : NaN);

/** Two runs on each of the sizes, in turn. */
const paired = (sizes: readonly number[], variant: Variant): Trial[] =>
  sizes.flatMap((nodes) => [{ nodes }, { nodes, variant }]);
const pairsOf = <Run>(runs: readonly Run[]): Run[][] =>
  runs.flatMap((run, at) => (at % 2 ? [] : [[run, runs[at + 1]]]));

export const PARTS: Record<string, Part> = {
  growth: {
    trials: (sizes) => paired(sizes, 'from the truth'),
    judge(runs, sizes) {
      const pairs = pairsOf(runs);
      const excess = pairs.map(([ours, fromTruth]) => (ours?.error ?? NaN) - (fromTruth?.error ?? NaN));
      const growth = pairs
        .slice(1)
        .map(([ours], at) => ratio(ours, pairs[at][0]) ** (1 / Math.log10(sizes[at + 1] / sizes[at])));
      printTarget('Err above that from the truth, at every size', Math.max(...excess), { atMost: 0.01 });
      printTarget('Growth in time for ten times the nodes, at every step', Math.max(...growth), { atMost: 15 });
    },
  },
  leiden: {
    trials: (sizes) => paired([largest(sizes)], 'igraph-leiden'),
    judge([ours, leiden]) {
      printTarget("Times faster than igraph's Leiden at the largest size", ratio(leiden, ours), { atLeast: 5 });
      printTarget('GB at the largest size', gigabytes(ours), { atMost: 1.5 });
    },
  },
  threads: {
    trials: (sizes) => paired([largest(sizes)], 'one thread'),
    judge: ([all, one]) => printTarget('Times faster on every core than on one', ratio(one, all), { atLeast: 1.5 }),
  },
  choose: {
    trials: (sizes) => paired(sizes.slice(-2), 'K chosen'),
    judge(runs) {
      const ratios = pairsOf(runs).map(([given, chosen]) => ratio(chosen, given));
      printTarget('Time with K chosen over that with K given, at the two largest sizes', Math.max(...ratios), {
        atMost: 2,
      });
    },
  },
  write: {
    trials: (sizes) => paired([largest(sizes)], 'writing all'),
    judge: ([bare, all]) =>
      printTarget('Time with all results written over that without', ratio(all, bare), { atMost: 4 / 3 }),
  },
  communities: {
    trials: () => [20, 200].map((k) => ({ nodes: 10_000, k })),
    judge: ([few, many]) => printTarget('Time for K = 200 over that for K = 20', ratio(many, few), { atMost: 10 }),
  },
  weights: {
    trials: (sizes) =>
      (['no weights', 'K given'] as const).map((variant) => ({
        nodes: sizes.at(-2) ?? sizes[0],
        weighted: true,
        variant,
      })),
    judge([plain, weighted]) {
      const fits = (weighted?.fitSeconds ?? NaN) / (plain?.fitSeconds ?? NaN);
      printTarget('Time with weights over that without', ratio(weighted, plain), { atMost: 1.5 });
      printTarget('The same for the fit alone', fits, { atMost: 1.5 });
    },
  },
  huge: {
    trials: (sizes) => [1, 5].map((times) => ({ nodes: times * largest(sizes) })),
    judge([ours, huge]) {
      printTarget('Time for five times the largest size over its own', ratio(huge, ours), { atMost: 7 });
      printTarget('GB at five times the largest size', gigabytes(huge), { atMost: 8 });
    },
  },
};
