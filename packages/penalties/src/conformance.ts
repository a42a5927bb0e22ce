import type { Penalty, PenaltySizes } from './types.js';

const TYPICAL = { communities: [30, 20], supports: [30, 12, 5, 19], density: 0.1 };

const CASES: Record<string, PenaltySizes> = {
  'two communities': TYPICAL,
  'K = 1': { communities: [10], supports: [10], density: 0.3 },
  'K = n': { communities: [1, 1], supports: [0, 1, 1, 0], density: 0.5 },
  'no edges': { communities: [3, 2], supports: [0, 0, 0, 0], density: 0 },
  'an empty community': { communities: [5, 0], supports: [4, 0, 0, 0], density: 0.2 },
};

function valueProblem(candidate: Penalty, sizes: PenaltySizes): string | undefined {
  // The library passes typed arrays, and reuses them from call to call.
  const communities = Int32Array.from(sizes.communities);
  const supports = Float64Array.from(sizes.supports);
  try {
    const value = candidate.value({ ...sizes, communities, supports });
    if (!Number.isFinite(value) || value < 0) return `the value must be finite and non-negative, got ${String(value)}`;
    const intact = String([communities, supports]) === String([sizes.communities, sizes.supports]);
    if (!intact) return 'it changes its argument';
    return candidate.value(sizes) === value ? undefined : 'a second call gives another value';
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

function shapeProblems(candidate: Penalty): string[] {
  const value = candidate.value(TYPICAL);
  const swapped = candidate.value({ ...TYPICAL, communities: [20, 30], supports: TYPICAL.supports.toReversed() });
  const grown = TYPICAL.supports.map((_, block) => {
    const full = TYPICAL.communities[block >> 1];
    return candidate.value({ ...TYPICAL, supports: TYPICAL.supports.with(block, full) });
  });
  const problems = [];
  if (Math.abs(swapped - value) > 1e-9 * value) problems.push('the value depends on the order of the communities');
  if (grown.some((larger) => larger < value)) problems.push('the value falls when a support grows');
  return problems;
}

/** The ways in which `candidate` falls short of a `Penalty`; none if it conforms. */
export async function checkPenalty(candidate: Penalty): Promise<string[]> {
  if (typeof candidate?.name !== 'string' || candidate.name === '') return ['it has no name'];
  if (typeof candidate.value !== 'function') return ['it has no value function'];
  const problems = Object.entries(CASES).flatMap(([name, sizes]) => {
    const problem = valueProblem(candidate, sizes);
    return problem === undefined ? [] : [`${name}: ${problem}`];
  });
  return problems.length > 0 ? problems : shapeProblems(candidate);
}
