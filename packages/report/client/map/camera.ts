// From a scene's units to the pixels of the drawing.
import type { Disc, Point, Scene } from './types.js';

export interface Camera {
  readonly width: number;
  readonly height: number;
  readonly zoom: number;
  /** Pixels for each of the scene's units. */
  readonly scale: number;
  readonly project: (point: Point) => Point;
}

/** `zoom` is 1 when all is in sight. The middle of the drawing is `shift` from that of the scene, in pixels at zoom 1. */
export interface Aim {
  readonly zoom: number;
  readonly shift: Point;
}

const MARGIN = 26;

/** Turns a point so that the longest axis of the discs lies along that of the drawing. */
function alignment(discs: readonly Disc[], upright: boolean): (point: Point) => Point {
  const mean = (valueOf: (disc: Disc) => number): number =>
    discs.reduce((sum, disc) => sum + valueOf(disc), 0) / discs.length;
  const [meanX, meanY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const covariance = mean(({ x, y }) => (x - meanX) * (y - meanY));
  const difference = mean(({ x, y }) => (x - meanX) ** 2 - (y - meanY) ** 2);
  const angle = Math.atan2(2 * covariance, difference) / 2 - (upright ? Math.PI / 2 : 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return ({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin });
}

export function aimCamera(scene: Scene, width: number, height: number, { zoom, shift }: Aim): Camera {
  const discs = scene.discs ?? scene.rows.map((row) => ({ ...scene.placeOf(row), radius: 0 }));
  const turn = alignment(discs, height > width);
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const least = discs.reduce((low, disc) => Math.min(low, turn(disc)[axis] - disc.radius), Infinity);
    const most = discs.reduce((high, disc) => Math.max(high, turn(disc)[axis] + disc.radius), -Infinity);
    return { middle: (least + most) / 2, length: Math.max(most - least, 60) };
  });
  const scale = zoom * Math.min((width - 2 * MARGIN) / across.length, (height - 2 * MARGIN) / down.length);
  function project(point: Point): Point {
    const { x, y } = turn(point);
    return {
      x: width / 2 + (x - across.middle) * scale - shift.x * zoom,
      y: height / 2 + (y - down.middle) * scale - shift.y * zoom,
    };
  }
  return { width, height, zoom, scale, project };
}
