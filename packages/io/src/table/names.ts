// The names that people and programs give to the columns of an edge table.
import { plainName } from './columns.js';
import type { Ends } from './profile.js';

/** The best names first. Each may be wrapped in `node`, `id` or `name`, as in `FromNodeId`. */
const END_NAMES = [
  ['source', 'target'],
  ['from', 'to'],
  ['src', 'dst|dest|tgt|trg|target'],
  ['source|origin|orig', 'destination|dest|sink'],
  ['sender', 'receiver|recipient'],
  ['ego', 'alter'],
  ['start', 'end'],
  ['head', 'tail'],
  ['parent', 'child'],
  ['citing', 'cited'],
  ['follower', 'followee|followed'],
  ['bait', 'prey'],
  ['pre', 'post'],
  ['quelle|von', 'ziel|nach'],
  ['origen|origem|fuente|source', 'destino|cible'],
].map((pair) => pair.map((words) => new RegExp(`^(?:node|id)?(?:${words})(?:node|vertex)?(?:id|name|label)?$`)));
/** What tells the first end from the second, and what a third column of a series would have. */
const MARKS: Record<string, readonly [second: string, third: string]> = {
  1: ['2', '3'],
  a: ['b', 'c'],
  i: ['j', 'k'],
  u: ['v', '?'],
  x: ['y', '?'],
};
const MOST_NAMES = 50;

const ACTORS =
  'node|vertex|actor|person|people|user|name|author|member|student|gene|protein|director|customer|woman|legislator|voter|pollinator|host|drug|row';
const THINGS =
  'item|movie|film|product|event|group|club|paper|article|word|term|doc|document|bill|tag|hashtag|venue|species|plant|site|company|board|project|book|song|artist|course|disease|organi[sz]ation|committee|col|column';
const nameAmong = (words: string): RegExp => new RegExp(`^(?:${words})s?(?:id|name)?$`);
/** Kinds of nodes, and those among them that are usually the other mode. */
export const NODE_KIND = nameAmong(`${ACTORS}|${THINGS}`);
export const OTHER_MODE = nameAmong(THINGS);

const NO_END_WORDS =
  't|ts|time|timestamp|unixts|datetime|date|year|month|week|day|wave|period|layer|index|idx|unnamed0|type|relation|interaction';
export const NO_END = new RegExp(`^(?:(?:${NO_END_WORDS})(?:id)?|(?:edge|link|row|record)(?:id|no|number))$`);
export const NO_WEIGHT = new RegExp(`^(?:|key|${NO_END_WORDS})$|(?:id|date|type|layer|label|class|group|code)$`);
/** The best names first. */
export const LIKELY_WEIGHT = [
  /^combinedscore$/,
  /^(?:w|wt|value|strength|count|freq|frequency|score|corr?|correlation|similarity|rating|gewicht|poids|peso)$/,
];

/** A name without its unit, as in `weight (kg)`. */
export const baseName = (name = ''): string => plainName(name.replace(/\s*[([].*/, ''));
export const isWeightName = (name?: string): boolean => /^(?:edge)?weights?$/.test(plainName(name));

/** Whether the names are those that R, pandas and spreadsheets make up: V1, V2, V3 or 0, 1, 2. */
export function areDefaultNames(names: readonly string[]): boolean {
  const numbers = names.map((name) => /^(?:v|x|var|col|column|unnamed)?(\d+)$/.exec(plainName(name))?.[1]);
  return Number(numbers[0]) <= 1 && numbers.every((number, at) => Number(number) === Number(numbers[0]) + at);
}

export function namedEnds(cells: readonly string[]): Ends | undefined {
  const names = cells.map(plainName);
  for (const pair of END_NAMES) {
    const [source, target] = pair.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (source >= 0 && target >= 0) return [source, target];
  }
  return undefined;
}

/** The first columns named alike but for a 1 and a 2, or a last A and B, and whether a third goes on from them. */
export function findSeries(cells: readonly string[]): { ends: Ends; goesOn: boolean } | undefined {
  const names = cells.slice(0, MOST_NAMES).map(plainName);
  for (const [source, name] of names.entries()) {
    const [, stem, mark, rest] =
      /^(\p{L}+)(1)(\p{L}*)$/u.exec(name) ?? /^(\p{L}+|(?=[iu]))([aiux])()$/u.exec(name) ?? [];
    if (mark === undefined) continue;
    const [target, third] = MARKS[mark].map((next) => names.indexOf(stem + next + rest));
    if (target >= 0) return { ends: [source, target], goesOn: third >= 0 };
  }
  return undefined;
}

/** Two columns such as `gene1` and `gene2`, or `i` and `j`, that no third follows. */
export function pairedEnds(cells: readonly string[]): Ends | undefined {
  const series = findSeries(cells);
  return series?.goesOn === false ? series.ends : undefined;
}
