// Tells which columns are the ends of the edges when no names say so, by the network that each pair would give.
import { pairsOf, type Ends, type Profile } from './profile.js';
import { areConsecutive } from './sample.js';

/** The ends are looked for among this many columns. */
const MOST_CANDIDATES = 8;
/** In fewer rows than this, columns rise or have few values by chance. */
const ENOUGH_ROWS = 8;
/** A column with no more values than this names a layer or a kind of tie. */
const FEW_VALUES = 3;
/** Columns that share ids by chance agree in some rows, and true ends hardly ever do. */
const LOOP_PENALTY = 5;

export interface Verdict {
  readonly ends: Ends;
  /** The other pair that may be meant. */
  readonly rival?: Ends;
}

/** Whether the second of three columns is the kind of tie, as in `a binds b`: only the outer two share names. */
function isRelation(profile: Profile, [first, second, third]: readonly number[]): boolean {
  const areWords = [second, third].every((column) => profile.column(column).kind === 'text');
  const fewer = profile.distinct(second) < profile.distinct(third);
  return areWords && fewer && profile.common(first, third) > 0 && profile.common(first, second) === 0;
}

/** Whether the pair gives a network that no one would have: a few hubs with the same edges again, or mere stars. */
function isImplausible(profile: Profile, [a, b]: Ends, rival: Ends): boolean {
  if ([a, b].some((column) => profile.column(column).kind === 'measure')) return true;
  const enough = profile.rows.length >= ENOUGH_ROWS;
  // In `user item count`, the counts may happen to be the numbers of users.
  if (rival[0] === a) return profile.distinct(b) <= FEW_VALUES || profile.rises(b) || profile.repeats(a, b) >= 0.3;
  if (enough && (profile.repeats(a, b) >= 0.05 || profile.distinct(a) > 0.9 * profile.rows.length)) return true;
  const few = Math.min(profile.distinct(a), profile.distinct(b)) <= FEW_VALUES;
  return profile.within(a, b) < 0.1 && (profile.rises(a) || (enough && few && profile.overlap(...rival) >= 0.6));
}

/** As in `layer i j`, where the numbers of the layers are those of nodes too, so that sharing ids proves nothing. */
function isLayered(profile: Profile, [layer, first]: Ends, [source, target]: Ends): boolean {
  if (source !== first || profile.repeats(layer, first) < 0.3 || profile.loops(source, target) > 0) return false;
  const isLayer = profile.distinct(layer) <= FEW_VALUES || (profile.rises(layer) && profile.loops(layer, first) > 0);
  return isLayer && profile.distinct(target) >= profile.distinct(layer) && profile.within(source, target) >= 0.3;
}

/** The best of the pairs that share their ids far more than the first pair does. */
function findRival(profile: Profile, first: Ends, columns: readonly number[]): Ends | undefined {
  const least = Math.max(profile.rows.length < ENOUGH_ROWS ? 0.9 : 0.3, 2 * profile.overlap(...first));
  let [best, bestScore]: [Ends | undefined, number] = [undefined, -Infinity];
  for (const pair of pairsOf(columns.slice(0, MOST_CANDIDATES)).slice(1)) {
    // Two columns of marks from 1 to 5 share all their values too.
    const varied = pair.some((column) => first.includes(column)) || profile.distinct(pair[1]) >= ENOUGH_ROWS;
    if (!varied || !profile.couldBeEnds(...pair)) continue;
    // Weights may happen to be the numbers of nodes that are listed one after another.
    if (profile.isSerial(pair[0]) && profile.overlap(...pair) < 0.8) continue;
    const layered = isLayered(profile, first, pair);
    const score = Number(layered) + profile.overlap(...pair) - LOOP_PENALTY * profile.loops(...pair);
    if ((layered || profile.overlap(...pair) >= least) && score > bestScore) [best, bestScore] = [pair, score];
  }
  return best;
}

/** The pair to offer if one of the first two columns is no end, though no other pair shares ids in the sample. */
function findSuspect(profile: Profile, [a, b, c]: readonly number[]): Ends | undefined {
  const [kindOfB, kindOfC] = [b, c].map((column) => profile.column(column).kind);
  if (profile.rows.length < ENOUGH_ROWS || profile.distinct(c) <= FEW_VALUES) return undefined;
  if (profile.distinct(b) <= FEW_VALUES && kindOfC === 'text') return [a, c];
  if (kindOfB !== kindOfC || kindOfC === 'measure') return undefined;
  const isLayer = profile.distinct(a) <= FEW_VALUES && profile.repeats(a, b) >= 0.3;
  // In a list of separate edges both ends count up.
  const isIndex =
    profile.isSerial(a) &&
    !profile.isSerial(b) &&
    profile.distinct(c) >= Math.max(ENOUGH_ROWS, profile.distinct(b) / 3);
  const isTime = profile.rises(a) && profile.overlap(a, b) < 0.25 && (isIndex || kindOfC === 'text');
  return isLayer || isTime ? [b, c] : undefined;
}

/** The first two of the columns, unless they give an implausible network and another pair a plausible one. */
export function judgeEnds(profile: Profile, columns: readonly number[]): Verdict {
  const first: Ends = [columns[0], columns[1]];
  if (columns.length === 2) return { ends: first };
  if (isRelation(profile, columns)) return { ends: [columns[0], columns[2]] };
  const rival = findRival(profile, first, columns);
  // A star's weights may happen to be the numbers of its leaves.
  const isStar = first.some((column) => profile.distinct(column) === 1) && profile.repeats(...first) === 0;
  if (isStar && !(rival && profile.rows.length >= ENOUGH_ROWS && profile.overlap(...rival) >= 0.8))
    return { ends: first };
  if (rival) {
    const mayBeStar = isStar && rival.some((column) => first.includes(column));
    if (!mayBeStar && isImplausible(profile, first, rival) && profile.loops(...rival) <= 0.03)
      return { ends: rival, rival: first };
    return profile.rows.length >= ENOUGH_ROWS ? { ends: first, rival } : { ends: first };
  }
  const suspect = findSuspect(profile, columns);
  const isCounted =
    suspect && profile.column(suspect[0]).kind === 'text' && areConsecutive(profile.column(first[0]).cells);
  return isCounted && suspect[0] !== first[0] ? { ends: suspect, rival: first } : { ends: first, rival: suspect };
}

/** Whether two columns, and only two, look like the ends of edges. In a matrix all columns are alike. */
export function hasSoleEnds(profile: Profile, width: number): boolean {
  const columns = [...Array(Math.min(width, MOST_CANDIDATES)).keys()];
  const linked = pairsOf(columns).filter(
    (pair) => profile.couldBeEnds(...pair) && profile.loops(...pair) <= 0.05 && profile.overlap(...pair) >= 0.3,
  );
  return linked.some(([a, b]) => {
    const isAlike = (other: number): boolean =>
      other > b && Math.min(profile.overlap(a, other), profile.overlap(b, other)) >= 0.4;
    const avoidsLoops = width <= 4 && profile.loops(a, b) === 0 && profile.rows.length >= 2.5 * profile.distinct(b);
    return profile.distinct(b) > FEW_VALUES && (avoidsLoops || !columns.some(isAlike));
  });
}
