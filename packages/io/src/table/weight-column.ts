// Tells which column of an edge table holds the weights.
import { parseNumber } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { isDistanceName } from '../weights.js';
import { baseName, isWeightName, LIKELY_WEIGHT, NO_WEIGHT } from './names.js';
import type { Ends, Profile } from './profile.js';
import { columnOf } from './sample.js';

/** Seconds since 1970, from 1989 to 2039. */
const [EARLIEST, LATEST] = [6e8, 2.2e9];
const ENOUGH_ROWS = 20;

export interface WeightColumn {
  /** −1 if there is none. */
  readonly weight: number;
  /** A column of numbers that was passed over as a time or a layer. */
  readonly time?: number;
}

/** Whether the column is mostly numbers. One that is mostly marked as missing would take the edges with it. */
function holdsWeights({ rows }: Profile, column: number): boolean {
  const cells = columnOf(rows, column).filter(Boolean);
  const isWeight = (cell: string): boolean => cell.startsWith('{') || !Number.isNaN(parseNumber(cell) ?? NaN);
  return 2 * cells.filter(isWeight).length >= cells.length;
}

/** Whether the column holds moments or years, or only rises while the same pairs come again, as in a log. */
function holdsTimes(profile: Profile, column: number, ends: Ends): boolean {
  const { kind, cells, values } = profile.column(column);
  if (cells.length < ENOUGH_ROWS || kind === 'text' || values.size < 2) return false;
  const areFrom = (least: number, most: number): boolean =>
    kind === 'whole' && cells.every((cell) => Number(cell) >= least && Number(cell) <= most);
  const areMoments = values.size > 10 && (areFrom(EARLIEST, LATEST) || areFrom(1000 * EARLIEST, 1000 * LATEST));
  return areMoments || areFrom(1900, 2100) || (profile.rises(column) && profile.repeats(...ends) >= 0.1);
}

function unnamedWeight(profile: Profile, ends: Ends): WeightColumn {
  const [source, target] = ends;
  const before = source - 1;
  if (before >= 0 && profile.column(before).kind === 'measure' && !profile.rises(before)) return { weight: before };
  // Multilayer files have `node layer node layer weight`, and contact lists `time i j class class`.
  const layered = target === source + 2 && profile.common(source + 1, target + 1) > 0;
  const next = target + (layered ? 2 : 1);
  const areClasses = source > 0 && profile.distinct(next) > 1 && profile.overlap(next, next + 1) >= 0.5;
  if (areClasses || !holdsWeights(profile, next)) return { weight: -1 };
  return holdsTimes(profile, next, ends) ? { weight: -1, time: next } : { weight: next };
}

export function guessWeight(
  profile: Profile,
  header: readonly string[] | undefined,
  ends: Ends,
  { distances }: ReadOptions,
): WeightColumn {
  if (!header) return unnamedWeight(profile, ends);
  const others = [...header.keys()].filter((column) => !ends.includes(column));
  const numeric = others.filter((column) => !NO_WEIGHT.test(baseName(header[column])) && holdsWeights(profile, column));
  const named =
    numeric.find((column) => distances && isDistanceName(header[column])) ??
    others.find((column) => isWeightName(baseName(header[column]))) ??
    LIKELY_WEIGHT.map((pattern) => numeric.find((column) => pattern.test(baseName(header[column])))).find(
      (column) => column !== undefined,
    );
  if (named !== undefined) return { weight: named };
  const next = Math.max(...ends) + 1;
  if (numeric.length !== 1 || numeric[0] !== next || header.length !== next + 1) return { weight: -1 };
  return holdsTimes(profile, next, ends) ? { weight: -1, time: next } : { weight: next };
}
