// The names on the map: those of the communities, and of as many nodes as have room.
import { shorten } from '../../src/format.js';
import { shape } from '../dom.js';
import type { View } from './draw.js';
import type { Point } from './types.js';

/** A node in the drawing. */
export interface Spot extends Point {
  readonly row: number;
  readonly radius: number;
}

interface Box extends Point {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

const INK = '#1b2430';
const CHARACTER_WIDTH = 6.8;
const MAX_LENGTH = 20;
/** With no more nodes than this in sight, they are named, and not their communities. */
const FEW_NODES = 130;
const NEIGHBOURS_NAMED = 12;

/** Takes the room if it is free and inside the drawing. */
function claim({ camera }: View, taken: Box[], box: Box): boolean {
  const { x, y, halfWidth, halfHeight } = box;
  const inside = x >= halfWidth && x + halfWidth <= camera.width && y >= halfHeight && y + halfHeight <= camera.height;
  const clashes = (other: Box): boolean =>
    Math.abs(x - other.x) < halfWidth + other.halfWidth && Math.abs(y - other.y) < halfHeight + other.halfHeight;
  return inside && !taken.some(clashes) && taken.push(box) > 0;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

function nameGroups(view: View, spots: readonly Spot[], taken: Box[]): SVGElement[] {
  const { grouping, level, scene, camera } = view;
  if (scene.discs && grouping !== level) return [];
  const members = grouping.names.map((): Spot[] => []);
  for (const spot of spots) members[grouping.labels[spot.row]]?.push(spot);
  return members.flatMap((group, label) => {
    const disc = scene.discs?.[label];
    // A name would hide a group of a few nodes.
    if (!disc && group.length < 6) return [];
    const middle = disc
      ? camera.project(disc)
      : { x: median(group.map(({ x }) => x)), y: median(group.map(({ y }) => y)) };
    const [x, y] = [middle.x, middle.y - (disc ? disc.radius * camera.scale : 0)];
    const name = shorten(grouping.names[label], MAX_LENGTH);
    const halfWidth = 6 + (name.length * 1.1 * CHARACTER_WIDTH) / 2;
    if (!claim(view, taken, { x, y, halfWidth, halfHeight: 10 })) return [];
    const frame = { x: x - halfWidth, y: y - 9.5, width: 2 * halfWidth, height: 19, rx: 9.5 };
    return [
      shape('rect', {
        ...frame,
        fill: '#fff',
        'fill-opacity': 0.92,
        stroke: grouping.colours[label],
        'stroke-width': 1.6,
      }),
      shape('text', { x, y: y + 4.2, fill: INK, 'text-anchor': 'middle', 'font-weight': 'bold' }, [name]),
    ];
  });
}

/** Beside its node, on the first side where it covers no other name or node. */
function nameNode(view: View, { row, x, y, radius }: Spot, taken: Box[]): SVGElement[] {
  const name = shorten(view.network.columns.id[row], MAX_LENGTH);
  const [halfWidth, halfHeight] = [1.5 + (name.length * CHARACTER_WIDTH) / 2, 6.5];
  const gap = radius + (row === view.row ? 5 : 0.5);
  const sides = [
    [gap + halfWidth, 0],
    [-gap - halfWidth, 0],
    [0, -gap - halfHeight],
    [0, gap + halfHeight],
  ];
  const box = sides
    .map(([across, down]) => ({ x: x + across, y: y + down, halfWidth, halfHeight }))
    .find((side) => claim(view, taken, side));
  if (!box) return [];
  const halo = { stroke: '#fff', 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  const weight = row === view.row ? 'bold' : 'normal';
  return [
    shape('text', { x: box.x, y: box.y + 4.2, fill: INK, 'text-anchor': 'middle', 'font-weight': weight, ...halo }, [
      name,
    ]),
  ];
}

/** The last of `spots` matter most. */
export function drawLabels(view: View, spots: readonly Spot[]): SVGElement[] {
  const { camera, row } = view;
  const inSight = spots.filter(({ x, y }) => x > 0 && x < camera.width && y > 0 && y < camera.height).reverse();
  const few = inSight.length <= FEW_NODES;
  const taken: Box[] = [];
  if (!few && row === undefined) return nameGroups(view, spots, taken);
  const chosen = inSight.filter((spot) => spot.row === row).flatMap((spot) => nameNode(view, spot, taken));
  if (few)
    taken.push(...inSight.map(({ x, y, radius }) => ({ x, y, halfWidth: 0.8 * radius, halfHeight: 0.8 * radius })));
  const others = inSight.filter((spot) => spot.row !== row).slice(0, few ? FEW_NODES : NEIGHBOURS_NAMED);
  const groups = view.scene.discs ? nameGroups(view, spots, taken) : [];
  return [...groups, ...others.flatMap((spot) => nameNode(view, spot, taken)), ...chosen];
}
