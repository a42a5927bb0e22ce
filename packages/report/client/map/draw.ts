// A scene as an SVG that stands alone, in the pixels of the page.
import { tint } from '../../src/figures/palette.js';
import { countOf } from '../../src/format.js';
import { shape } from '../dom.js';
import type { Colouring, Network } from '../network.js';
import type { Camera } from './camera.js';
import { drawLabels, type Spot } from './labels.js';
import type { Link, Point, Scene } from './types.js';

export interface View {
  readonly network: Network;
  readonly scene: Scene;
  readonly camera: Camera;
  /** What colours the nodes. */
  readonly grouping: Colouring;
  /** What the scene's discs stand for. */
  readonly level: Colouring;
  /** A node, or else a group, that stands out. */
  readonly row?: number;
  readonly group?: number;
}

const [INK, BETWEEN, NO_GROUP] = ['#1b2430', '#8f99a8', '#a9b1bc'];
/** Colour is full at a confidence of 100%, and palest from this one down. */
const PALEST = { percent: 40, strength: 0.12 };
const DIMMED = 0.22;
/** The share of the drawing that the nodes cover, and the limits of a typical node's radius in pixels. */
const [COVER, MIN_RADIUS, MAX_RADIUS] = [0.075, 1.6, 9];
/** A chosen node and its neighbours must show even where the others are specks. */
const MIN_LIT_RADIUS = 3.5;
export const MAX_ARROWS = 700;

function createSpots({ network, scene, camera }: View): (row: number) => Spot {
  const { prominence } = network;
  const mean = scene.rows.reduce((sum, row) => sum + prominence[row], 0) / scene.rows.length || 1;
  const fitting = Math.sqrt((COVER * camera.width * camera.height) / (Math.PI * scene.rows.length));
  const typical = Math.max(MIN_RADIUS, Math.min(MAX_RADIUS, fitting * Math.sqrt(camera.zoom)));
  return (row) => ({
    row,
    ...camera.project(scene.placeOf(row)),
    radius: typical * Math.min(scene.discs ? 1.5 : 2.4, 0.55 + 0.45 * Math.sqrt(prominence[row] / mean)),
  });
}

function at({ x, y }: Point): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

function arrowhead(from: Spot, to: Spot): string {
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const back = (distance: number, turn: number): string =>
    at({ x: to.x + distance * Math.cos(angle + turn), y: to.y + distance * Math.sin(angle + turn) });
  const [length, spread] = [to.radius + 7, 2.6 / (to.radius + 7)];
  return `M${back(length, spread)}L${back(to.radius + 1, 0)}L${back(length, -spread)}`;
}

/** One path for each colour and each quarter of the weights, since thousands of elements would be slow. */
function drawLinks(
  { directed, weighted }: Network,
  links: readonly Link[],
  spotOf: (row: number) => Spot,
  colourOf: (link: Link) => string,
  opacity: number,
): SVGElement[] {
  const weights = weighted ? links.map(({ sent, received }) => sent + received).sort((a, b) => a - b) : [];
  const bounds = [1, 2, 3].map((quarter) => weights[Math.floor((quarter * weights.length) / 4)]);
  const heads = directed && links.length <= MAX_ARROWS;
  const paths = new Map<string, string>();
  for (const link of links) {
    const { from, row, sent, received } = link;
    const [start, end] = [spotOf(from), spotOf(row)];
    const style = `${colourOf(link)} ${weighted ? bounds.filter((bound) => sent + received > bound).length : 1}`;
    const arrows = `${heads && sent ? arrowhead(start, end) : ''}${heads && received ? arrowhead(end, start) : ''}`;
    paths.set(style, `${paths.get(style) ?? ''}M${at(start)}L${at(end)}${arrows}`);
  }
  const thinnest = Math.min(0.6, Math.max(0.3, 20 / Math.sqrt(links.length)));
  return [...paths].map(([style, d]) => {
    const [stroke, quarter] = style.split(' ');
    return shape('path', {
      d,
      stroke,
      fill: 'none',
      'stroke-opacity': opacity,
      'stroke-width': thinnest * 1.6 ** Number(quarter),
    });
  });
}

/** A link inside a group has its colour. */
function drawAllLinks(
  { network, scene: { links }, grouping }: View,
  spotOf: (row: number) => Spot,
  dimmed: boolean,
): SVGElement[] {
  const { labels, colours } = grouping;
  const opacity = Math.min(0.75, 14 / Math.sqrt(links.length)) * (dimmed ? 0.25 : 1);
  const colourOf = ({ from, row }: Link): string => (labels[from] === labels[row] && colours[labels[row]]) || BETWEEN;
  return drawLinks(network, links, spotOf, colourOf, opacity);
}

function drawDiscs({ scene: { discs = [] }, camera, level, grouping, row }: View): SVGElement[] {
  const broadest = Math.min(22, 50 / Math.sqrt(level.bands.length));
  const most = level.bands.reduce((largest, [, , links]) => Math.max(largest, links), 1);
  const bands = (discs.length > 0 ? level.bands : []).map(([from, to, links]) => {
    const d = `M${at(camera.project(discs[from]))}L${at(camera.project(discs[to]))}`;
    const widest = Math.min(broadest, camera.scale * Math.min(discs[from].radius, discs[to].radius));
    return shape('path', {
      d,
      stroke: BETWEEN,
      'stroke-opacity': row === undefined ? 0.35 : 0.12,
      'stroke-width': Math.max(0.7, Math.min(widest, (broadest * links) / most)),
    });
  });
  const circles = discs.map((disc, label) => {
    const { x, y } = camera.project(disc);
    const colour = grouping === level ? level.colours[label] : NO_GROUP;
    return shape('circle', {
      cx: x,
      cy: y,
      r: disc.radius * camera.scale,
      fill: tint(colour, 0.07),
      stroke: tint(colour, 0.5),
    });
  });
  return [...bands, ...circles];
}

/** A circle, or for a column node a square. Confidence is about the fitted communities, so it fades only those. */
function drawNode({ network: { columns }, grouping }: View, { row, x, y, radius }: Spot, dimmed: boolean): SVGElement {
  const sureness = Math.max(0, (columns.confidence[row] - PALEST.percent) / (100 - PALEST.percent));
  const strength = grouping.kind === 'fit' ? PALEST.strength + (1 - PALEST.strength) * sureness : 1;
  const colour = tint(grouping.colours[grouping.labels[row]] ?? NO_GROUP, dimmed ? DIMMED : 1);
  const paint = {
    fill: tint(colour, strength),
    stroke: strength > 0.85 ? '#fff' : tint(colour, 0.75),
    'data-row': row,
  };
  const half = 0.9 * radius;
  return columns.mode?.[row]
    ? shape('rect', { x: x - half, y: y - half, width: 2 * half, height: 2 * half, ...paint })
    : shape('circle', { cx: x, cy: y, r: radius, ...paint });
}

/** Also returns the spots of the nodes, for finding the one under the pointer. */
export function drawScene(view: View): { svg: SVGElement; spots: Spot[] } {
  const { network, scene, camera, grouping, row, group } = view;
  const spotOf = createSpots(view);
  const near = row === undefined ? [] : network.neighboursOf(row).map((neighbour) => ({ ...neighbour, from: row }));
  const lit = new Set(
    row === undefined
      ? scene.rows.filter((member) => group === undefined || grouping.labels[member] === group)
      : [row, ...near.map((neighbour) => neighbour.row)],
  );
  const dimmed = scene.rows.filter((member) => !lit.has(member)).map(spotOf);
  const spots = [...lit]
    .map(spotOf)
    .map((spot) => (row === undefined ? spot : { ...spot, radius: Math.max(spot.radius, MIN_LIT_RADIUS) }))
    .sort((a, b) => Number(a.row === row) - Number(b.row === row) || a.radius - b.radius);
  const chosen = spots.find((spot) => spot.row === row);
  const body = shape('g', { 'stroke-width': scene.rows.length > 1000 ? 0.5 : 0.8 }, [
    ...drawDiscs(view),
    ...drawAllLinks(view, spotOf, dimmed.length > 0),
    ...dimmed.map((spot) => drawNode(view, spot, true)),
    ...drawLinks(network, near, spotOf, () => INK, near.length > 100 ? 0.3 : 0.55),
    ...spots.map((spot) => drawNode(view, spot, false)),
    chosen &&
      shape('circle', {
        cx: chosen.x,
        cy: chosen.y,
        r: chosen.radius + 3,
        fill: 'none',
        stroke: INK,
        'stroke-width': 2,
      }),
    ...drawLabels(view, spots),
  ]);
  const { width, height } = camera;
  const label = `A map of ${countOf(scene.rows.length, 'node')} in ${countOf(grouping.names.length, 'colour')}. The table of nodes has the same.`;
  const frame = { width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label };
  const svg = shape('svg', { ...frame, 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12 }, [
    shape('title', {}, ['Map of the network']),
    shape('rect', { width, height, fill: '#fff' }),
    body,
  ]);
  return { svg, spots: [...dimmed, ...spots] };
}
