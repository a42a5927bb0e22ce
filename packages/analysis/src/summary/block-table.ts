import type { FitResult } from '@spabm/fit';
import { count, integer, shorten, table } from '../text.js';
import { communityNames } from '../community-names.js';
import { confidenceByCommunity, sum } from '../figures.js';

/** A wider matrix does not fit in 80 columns. */
const MAX_MATRIX_K = 7;
const MAX_ROWS = 25;

type DensityFormat = (density: number) => string;

/** A row for each community: its size, its confidence and its densities, all of them or, for a large K, a digest. */
export function blockTable(result: FitResult): string[] {
  const { k, blocks } = result;
  const names = communityNames(result);
  const confidence = confidenceByCommunity(result);
  const { unit, format } = densityFormat(blocks.density);
  const whole = k <= MAX_MATRIX_K;
  const rows = names
    .slice(0, MAX_ROWS)
    .map((name, label) => [
      shorten(name, 16),
      integer(blocks.sizes[label]),
      confidence[label].toFixed(2),
      ...(whole
        ? Array.from(blocks.density.subarray(label * k, (label + 1) * k), format)
        : digest(result, label, names, format)),
    ]);
  const densityHeader = whole ? names.map((name) => shorten(name, 8)) : ['inside', 'outside', 'closest', 'with it'];
  const lines = table([['community', 'nodes', 'confidence', ...densityHeader], ...rows]);
  const start = lines[0].indexOf('confidence') + 'confidence  '.length;
  const rest =
    k > MAX_ROWS
      ? [
          `… and ${count(k - MAX_ROWS, 'more community', 'more communities')}, with ${count(sum(blocks.sizes.subarray(MAX_ROWS)), 'node')}`,
        ]
      : [];
  return [`${' '.repeat(start)}density${unit}${whole ? ' of links with community' : ' of links'}`, ...lines, ...rest];
}

/** The density inside a community, that with all other nodes, and the other community with which it is highest. */
function digest({ k, ids, blocks }: FitResult, label: number, names: string[], format: DensityFormat): string[] {
  const [densities, edges] = [blocks.density, blocks.edges].map((all) => all.subarray(label * k, (label + 1) * k));
  const outside = (sum(edges) - edges[label]) / (blocks.sizes[label] * (ids.length - blocks.sizes[label]));
  const others = densities.with(label, 0);
  const closest = others.reduce((best, density, other) => (density > others[best] ? other : best), 0);
  const neighbour = others[closest] > 0 ? [shorten(names[closest], 16), format(others[closest])] : ['none', ''];
  return [format(densities[label]), format(outside), ...neighbour];
}

/** Three decimals, in a unit in which a sparse network still shows digits. Only a block with no edge shows 0. */
function densityFormat(densities: Float64Array): { unit: string; format: DensityFormat } {
  const k = Math.sqrt(densities.length);
  const rowMaxima = Float64Array.from({ length: k }, (_, row) =>
    densities.subarray(row * k, (row + 1) * k).reduce((a, b) => Math.max(a, b)),
  );
  const typical = rowMaxima.sort()[Math.floor((k - 1) / 2)];
  const scale = typical === 0 || typical >= 0.02 ? 1 : 10 ** Math.floor(-Math.log10(typical) + 0.3);
  return {
    unit: scale === 1 ? '' : ` × ${integer(scale)}`,
    format(density) {
      const scaled = density * scale;
      if (scaled >= 10) return integer(scaled);
      return scaled === 0 ? '0' : scaled < 0.0005 ? '<.001' : scaled.toFixed(3);
    },
  };
}
