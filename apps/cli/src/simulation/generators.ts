import { requireMemory } from '@spabm/analysis';
import { count, integer } from '@spabm/analysis/text';
import { InputError } from '@spabm/core';
import {
  degreeCorrectedModel,
  directedModel,
  paperModel,
  stochasticBlockModel,
  twoBlockModel,
  twoModeModel,
  type NetworkModel,
} from '@spabm/simulate';

import { memoryLimit } from '../memory/limits.js';

export const DEFAULTS = { n: 300, k: 3, sigma: 0.7, omega: 0.6, a: 0.3, b: 0.1, s: 0.5 } as const;

export interface GeneratorFlags {
  readonly n?: number;
  readonly k?: number;
  readonly sizes?: number[];
  readonly sigma?: number;
  readonly omega?: number;
  readonly a?: number;
  readonly b?: number;
  readonly s?: number[];
  readonly probabilities?: number[][];
  readonly tail?: number;
  readonly seed?: number;
  readonly directed?: boolean;
  readonly twoMode?: boolean;
  readonly rows?: number;
  readonly columnK?: number;
}

/** Every family takes these. */
export const KIND_PARAMETERS = ['directed', 'twoMode', 'rows', 'columnK'] as const;

type Parameter = Exclude<keyof GeneratorFlags, 'seed' | (typeof KIND_PARAMETERS)[number]>;

interface Generator {
  readonly parameters: readonly Parameter[];
  make(flags: GeneratorFlags & { n: number; k: number }): NetworkModel;
}

const BLOCK_PARAMETERS = ['n', 'k', 'sizes', 'a', 'b', 'probabilities'] as const;

export const GENERATORS: Record<string, Generator> = {
  paper: {
    parameters: ['n', 'k', 'sizes', 'sigma', 'omega'],
    make: ({ sigma, omega = DEFAULTS.omega, ...flags }) =>
      paperModel({ ...flags, omega, sigma: sigma ?? Math.max(DEFAULTS.sigma, 1 / flags.k) }),
  },
  'two-block': {
    parameters: ['n', 'a', 'b', 's'],
    make({ n, seed, a = DEFAULTS.a, b = DEFAULTS.b, s = [DEFAULTS.s] }) {
      if (s.length > 2) throw new InputError(`--s takes one share or two, got ${s.length}`);
      return twoBlockModel({ n, seed, a, b, s: [s[0], s[1] ?? s[0]] });
    },
  },
  sbm: {
    parameters: BLOCK_PARAMETERS,
    make: (flags) => stochasticBlockModel({ ...flags, probabilities: blockProbabilities(flags) }),
  },
  dcbm: {
    parameters: [...BLOCK_PARAMETERS, 'tail'],
    make: (flags) => degreeCorrectedModel({ ...flags, probabilities: blockProbabilities(flags) }),
  },
};

export const PARAMETERS = [...new Set(Object.values(GENERATORS).flatMap(({ parameters }) => parameters))];

/** Lower bounds, so that nothing is refused that would have worked. */
const BYTES = { node: 50, popularity: 12 } as const;

export function generateModel(name: string, flags: GeneratorFlags): NetworkModel {
  const { parameters, make } = GENERATORS[name];
  const foreign = PARAMETERS.find((parameter) => flags[parameter] !== undefined && !parameters.includes(parameter));
  if (foreign) {
    throw new InputError(`--model ${name} has no --${foreign}; it takes --${parameters.join(', --')}`);
  }
  const { seed, rows, columnK, directed } = flags;
  const { n, k: rowK } = modelSize(flags);
  const k = Math.max(rowK, columnK ?? 1);
  if (k > n && parameters.includes('k')) throw new InputError(`--k must be at most --n, ${n}, got ${k}`);
  requireMemory(`${count(n, 'node')} and K = ${integer(k)}`, n * (BYTES.node + BYTES.popularity * k), memoryLimit());

  // Only these are passed on, since another flag may share its name with a generator's option.
  const plain = make({ ...Object.fromEntries(parameters.map((key) => [key, flags[key]])), seed, directed, n, k });
  // A matrix of probabilities gives its own direction.
  const model = directed && !plain.receiving ? directedModel(plain, { seed }) : plain;
  if (!flags.twoMode && rows === undefined && columnK === undefined) return model;
  return twoModeModel(model, { seed, rows, columnK, rowK: Math.min(rowK, model.k) });
}

export function modelSize({ n, k, sizes, probabilities }: GeneratorFlags): { n: number; k: number } {
  return { n: n ?? totalOfCounts(sizes) ?? DEFAULTS.n, k: k ?? sizes?.length ?? probabilities?.length ?? DEFAULTS.k };
}

function totalOfCounts(sizes?: readonly number[]): number | undefined {
  return sizes?.every(Number.isInteger) ? sizes.reduce((a, b) => a + b) : undefined;
}

function blockProbabilities({
  k,
  a = DEFAULTS.a,
  b = DEFAULTS.b,
  probabilities,
}: GeneratorFlags & { k: number }): number[][] {
  if (probabilities && probabilities.length !== k) {
    throw new InputError(`--probabilities must have a row for each of ${k} communities, got ${probabilities.length}`);
  }
  return probabilities ?? Array.from({ length: k }, (_, row) => new Array<number>(k).fill(b).with(row, a));
}
