import { InputError, type BlockModel } from '@spabm/core';
import { degreeCorrectedModel, paperModel, stochasticBlockModel, twoBlockModel } from '@spabm/simulate';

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
}

type Parameter = Exclude<keyof GeneratorFlags, 'seed'>;

interface Generator {
  readonly parameters: readonly Parameter[];
  make(flags: GeneratorFlags & { n: number; k: number }): BlockModel;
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

/** Popularities take 8 bytes each, and a typing error must not take all the memory. */
const MAX_POPULARITIES = 5e8;

export function generateModel(name: string, flags: GeneratorFlags): BlockModel {
  const { parameters, make } = GENERATORS[name];
  const foreign = PARAMETERS.find((parameter) => flags[parameter] !== undefined && !parameters.includes(parameter));
  if (foreign) {
    throw new InputError(`--model ${name} has no --${foreign}; it takes --${parameters.join(', --')}`);
  }
  const k = flags.k ?? flags.sizes?.length ?? flags.probabilities?.length ?? DEFAULTS.k;
  const n = flags.n ?? totalOfCounts(flags.sizes) ?? DEFAULTS.n;
  if (k > n && parameters.includes('k')) throw new InputError(`--k must be at most --n, ${n}, got ${k}`);
  if (n * k > MAX_POPULARITIES) throw new InputError(`--n times --k must be at most ${MAX_POPULARITIES}, got ${n * k}`);
  return make({ ...flags, n, k });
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
