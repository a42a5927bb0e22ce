import type { FitResult } from '@spabm/fit';
import { confidenceByCommunity, meanWeights, sum } from '../figures.js';
import { communityNames } from '../names.js';
import { count, integer, shorten, table } from '../text.js';

/** A wider matrix does not fit in 80 columns. */
const MAX_MATRIX_K = 7;
const MAX_ROWS = 25;

/** What the table shows of each block: its density, or in a weighted network its mean weight. */
interface Rates {
  /** k × k. */
  readonly values: Float64Array;
  /** The sizes of the communities at a link's far end. */
  readonly targets: Int32Array;
  format(rate: number): string;
}

/** A row for each community: its size, its confidence and its rates, all of them or, for a large K, a digest. */
export function blockTable(result: FitResult): string[] {
  const { k, blocks } = result;
  const { sizes, rowSizes, columnSizes } = blocks;
  const names = communityNames(result);
  const confidence = confidenceByCommunity(result);
  const values = meanWeights(result) ?? blocks.density;
  const { unit, format } = rateFormat(values);
  const rates = { values, targets: columnSizes ?? sizes, format };
  const counts = rowSizes && columnSizes ? { rows: rowSizes, columns: columnSizes } : { nodes: sizes };
  const targets = [...names.keys()].filter((label) => !columnSizes || columnSizes[label] > 0);
  const whole = targets.length <= MAX_MATRIX_K - (columnSizes ? 1 : 0);

  const header = whole ? targets.map((to) => shorten(names[to], 8)) : ['inside', 'outside', 'closest', 'with it'];
  const ratesOf = (from: number): string[] => {
    if (rowSizes?.[from] === 0) return header.map(() => '');
    return whole ? targets.map((to) => format(values[from * k + to])) : digest(rates, from, names);
  };
  const lines = table([
    ['community', ...Object.keys(counts), 'confidence', ...header],
    ...names
      .slice(0, MAX_ROWS)
      .map((name, label) => [
        shorten(name, 16),
        ...Object.values(counts).map((members: Int32Array) => integer(members[label])),
        confidence[label].toFixed(2),
        ...ratesOf(label),
      ]),
  ]);
  const start = lines[0].indexOf('confidence') + 'confidence  '.length;
  const others = `${count(k - MAX_ROWS, 'more community', 'more communities')}, with ${count(sum(sizes.subarray(MAX_ROWS)), 'node')}`;
  return [' '.repeat(start) + title(result, unit, whole), ...lines, ...(k > MAX_ROWS ? [`… and ${others}`] : [])];
}

function title({ blocks, model: { graph } }: FitResult, unit: string, whole: boolean): string {
  const rate = blocks.weight ? `mean weight${unit}` : `density${unit} of ${graph.arcs ? 'arcs' : 'links'}`;
  if (graph.arcs) return `${rate} ${whole ? 'to community' : 'going out'}${graph.modes ? ', from both modes' : ''}`;
  if (graph.modes) return `${rate}, rows to columns`;
  return whole ? `${rate} with community` : rate;
}

/** The rate inside a community, that with all other nodes, and the other community with which it is highest. */
function digest({ values, targets, format }: Rates, label: number, names: string[]): string[] {
  const row = values.subarray(label * names.length, (label + 1) * names.length);
  const others = row.with(label, 0);
  const outside = sum(others.map((rate, other) => rate * targets[other])) / (sum(targets) - targets[label]);
  const closest = others.reduce((best, rate, other) => (rate > others[best] ? other : best), 0);
  const neighbour = others[closest] > 0 ? [shorten(names[closest], 16), format(others[closest])] : ['none', ''];
  return [targets[label] > 0 ? format(row[label]) : '', format(outside), ...neighbour];
}

/** Three decimals, in a unit in which a sparse network still shows digits. Only a block with no edge shows 0. */
function rateFormat(rates: Float64Array): { unit: string; format: Rates['format'] } {
  const k = Math.sqrt(rates.length);
  const rowMaxima = Float64Array.from({ length: k }, (_, row) =>
    rates.subarray(row * k, (row + 1) * k).reduce((a, b) => Math.max(a, b)),
  ).filter(Boolean);
  const typical = rowMaxima.sort()[(rowMaxima.length - 1) >> 1] ?? 1;
  const scale = typical >= 0.02 ? 1 : 10 ** Math.floor(-Math.log10(typical) + 0.3);
  return {
    unit: scale === 1 ? '' : ` × ${scale < 1e7 ? integer(scale) : scale.toExponential(0).replace('+', '')}`,
    format(rate) {
      const scaled = rate * scale;
      if (scaled >= 1e5) return scaled.toExponential(1).replace('+', '');
      if (scaled >= 10) return scaled >= 1000 ? integer(scaled) : scaled.toFixed(scaled >= 100 ? 1 : 2);
      return scaled === 0 ? '0' : scaled < 0.0005 ? '<.001' : scaled.toFixed(3);
    },
  };
}
