// The map of a network that is small enough to show whole: a force-directed layout. Its start is fixed and d3-force
// has no other randomness than its own seeded one, so the same report always gives the same map.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';

import type { Network } from '../network.js';
import { discScene } from './discs.js';
import type { Link, Point, Scene } from './types.js';

export const MAX_NODES = 2500;
/** More links only cover each other. With weights, a node's few heaviest tell more than all of them. */
const MAX_LINKS = { all: 16_000, weightedByNode: 8, always: 600 };
const TICKS = { most: 300, fewest: 90, timesNodes: 150_000 };
/** A link between communities pulls this much less than one inside, at each level that parts its ends. */
const BETWEEN = 0.3;
/** How strongly a node is drawn to its community's place. */
const HOMING = 0.09;
/** The page gets a turn this often. */
const SLICE_MILLISECONDS = 30;

function weightOf({ sent, received }: Link): number {
  return sent + received;
}

/** Every link or, if there are too many, the same number for each node: its heaviest, or else an even spread. */
function chooseLinks({ columns: { degree }, weighted, neighboursOf }: Network): Link[] {
  const total = degree.reduce((sum, links) => sum + links, 0) / 2;
  const byNode = Math.min(weighted ? MAX_LINKS.weightedByNode : Infinity, Math.floor(MAX_LINKS.all / degree.length));
  const limit = total <= (weighted ? MAX_LINKS.always : MAX_LINKS.all) ? Infinity : byNode;
  const chosen = new Map<number, Link>();
  degree.forEach((_, from) => {
    const links = neighboursOf(from).map((neighbour) => ({ ...neighbour, from }));
    if (weighted) links.sort((a, b) => weightOf(b) - weightOf(a));
    const count = Math.min(limit, links.length);
    for (let at = 0; at < count; at++) {
      const link = links[weighted ? at : Math.floor((at * links.length) / count + from) % links.length];
      chosen.set(Math.min(from, link.row) * degree.length + Math.max(from, link.row), link);
    }
  });
  return [...chosen.values()];
}

function createSprings(
  { groupings }: Network,
  links: readonly Link[],
  points: readonly Point[],
): { source: Point; target: Point; strength: number }[] {
  const levels = groupings.filter(({ kind }) => kind !== 'classes');
  const totals = points.map(() => 0);
  for (const link of links) for (const end of [link.from, link.row]) totals[end] += Math.sqrt(weightOf(link));
  return links.map((link) => {
    const { from, row } = link;
    const parted = levels.filter(({ labels }) => labels[from] !== labels[row]).length / levels.length;
    const share = Math.sqrt(weightOf(link)) / Math.min(totals[from], totals[row]);
    return { source: points[from], target: points[row], strength: share * BETWEEN ** parted };
  });
}

/** Unlike a timer, a message is not held back in a tab that is out of sight. */
function nextTurn(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = resolve));
}

export async function springScene(network: Network): Promise<Scene> {
  const [fit] = network.groupings;
  const start = discScene(network, fit);
  const points = fit.labels.map((_, row) => start.placeOf(row));
  const homeOf = (row: number): Point => start.discs?.[fit.labels[row]] ?? points[row];
  const links = chooseLinks(network);
  const springs = createSprings(network, links, points);
  const ticks = Math.max(TICKS.fewest, Math.min(TICKS.most, Math.floor(TICKS.timesNodes / points.length)));
  // Nothing else holds a node without links, which would drift far out and shrink the rest.
  const homing = (_: Point, row: number): number => HOMING * (network.columns.degree[row] > 0 ? 1 : 2);
  const simulation = forceSimulation(points)
    .stop()
    .alphaDecay(1 - 0.005 ** (1 / ticks))
    .force(
      'links',
      forceLink<Point, (typeof springs)[number]>(springs).strength(({ strength }) => strength),
    )
    .force('repulsion', forceManyBody().theta(1.2))
    .force('x', forceX<Point>((_, row) => homeOf(row).x).strength(homing))
    .force(
      'y',
      forceY<Point>((_, row) => homeOf(row).y).strength((point, row) => 1.3 * homing(point, row)),
    );
  for (let tick = 0, turn = performance.now(); tick < ticks; tick++) {
    if (tick === Math.floor(0.75 * ticks)) simulation.force('apart', forceCollide(6.5));
    simulation.tick();
    if (performance.now() - turn < SLICE_MILLISECONDS) continue;
    await nextTurn();
    turn = performance.now();
  }
  return { rows: start.rows, links, placeOf: (row) => points[row] };
}
