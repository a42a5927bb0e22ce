// The communities as discs. It is the map of a large network, and where the layout of a small one starts.
import { forceCollide, forceLink, forceSimulation, forceX, forceY } from 'd3-force';

import type { Grouping } from '../../src/data/types.js';
import type { Network } from '../network.js';
import type { Disc, Scene } from './types.js';

/** A disc's radius is this times the root of its number of nodes. */
const SPACING = 11;
/** The gap between discs, over the radius of one that holds all nodes. */
const GAP = 0.16;
const TICKS = 200;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SAMPLE = 2500;

/** Communities with many links between them come to stand together. */
function placeDiscs({ sizes, bands }: Grouping, nodes: number): Disc[] {
  const whole = SPACING * Math.sqrt(nodes);
  const gap = (GAP * whole) / Math.max(1, Math.sqrt(sizes.length / 8));
  const discs = sizes.map((size, label) => {
    const distance = whole * Math.sqrt((label + 0.5) / sizes.length);
    const angle = label * GOLDEN_ANGLE;
    return { radius: SPACING * Math.sqrt(size), x: 1.5 * distance * Math.cos(angle), y: distance * Math.sin(angle) };
  });
  const totals = sizes.map(() => 0);
  for (const [from, to, links] of bands) for (const end of [from, to]) totals[end] += links;
  const springs = bands.map(([from, to, links]) => ({
    source: discs[from],
    target: discs[to],
    share: links / Math.min(totals[from], totals[to]),
  }));
  const pull = forceLink<Disc, (typeof springs)[number]>(springs)
    .distance(({ source, target }) => source.radius + target.radius + gap)
    .strength(({ share }) => share / 2);
  const apart = forceCollide<Disc>(({ radius }) => radius + gap / 2).iterations(2);
  const simulation = forceSimulation(discs)
    .stop()
    .force('x', forceX().strength(0.01))
    .force('y', forceY().strength(0.04));
  // At first the discs may pass through each other.
  simulation
    .force('links', pull)
    .force('apart', apart.strength(0.1))
    .tick(TICKS / 4);
  simulation.force('apart', apart.strength(1)).tick(TICKS);
  return discs;
}

/** Each community's nodes fill its disc like a sunflower's seeds, with the best-connected in the middle. */
export function discScene({ prominence, nodes }: Network, grouping: Grouping): Scene {
  const { labels, sizes } = grouping;
  const discs = placeDiscs(grouping, nodes);
  const members = sizes.map((): number[] => []);
  for (const row of [...labels.keys()].sort((a, b) => prominence[b] - prominence[a])) members[labels[row]].push(row);

  const rows: number[] = [];
  /** A drawn row has a whole number, and the others lie in between. */
  const seats = new Float64Array(labels.length);
  const drawn = members.map((community, label) => {
    const count = Math.min(community.length, Math.ceil((SAMPLE * sizes[label]) / Math.max(nodes, SAMPLE)));
    community.forEach((row, rank) => (seats[row] = (rank * count) / community.length));
    for (let seat = 0; seat < count; seat++) {
      const row = community[Math.floor((seat * community.length) / count)];
      seats[row] = seat;
      rows.push(row);
    }
    return count;
  });
  return {
    rows,
    discs,
    links: [],
    placeOf(row) {
      const { x, y, radius } = discs[labels[row]];
      const seat = seats[row];
      const distance = radius * Math.sqrt((seat + 0.25) / (drawn[labels[row]] + 1.5 * Math.sqrt(drawn[labels[row]])));
      const angle = (Number.isInteger(seat) ? seat : row) * GOLDEN_ANGLE;
      return { x: x + distance * Math.cos(angle), y: y + distance * Math.sin(angle) };
    },
  };
}
