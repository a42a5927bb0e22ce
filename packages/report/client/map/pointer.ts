// What a mouse or a finger does on the map.
import type { Spot } from './labels.js';
import type { Point } from './types.js';

export interface PointerHandlers {
  readonly spots: () => readonly Spot[];
  readonly nameOf: (row: number) => string;
  /** With nothing, if no node is near. */
  readonly onChoose: (row?: number) => void;
  /** After a drag by so many pixels. */
  readonly onDrag: (by: Point) => void;
}

/** In pixels: how far off a node may be hit, and how far a click may slip before it is a drag. */
const [REACH, SLIP] = [10, 5];

function nearest(spots: readonly Spot[], { x, y }: Point): number | undefined {
  let [found, least]: [number | undefined, number] = [undefined, REACH];
  for (const spot of spots) {
    const distance = Math.hypot(spot.x - x, spot.y - y) - spot.radius;
    if (distance <= least) [found, least] = [spot.row, distance];
  }
  return found;
}

/** The picture can be dragged while it has the class `zoomed`. */
export function watchPointer(picture: HTMLElement, { spots, nameOf, onChoose, onDrag }: PointerHandlers): void {
  let grabbed: Point | undefined;
  function placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = picture.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }
  function dragOf(event: MouseEvent): Point | undefined {
    if (!grabbed || !picture.classList.contains('zoomed')) return undefined;
    const { x, y } = placeOf(event);
    return Math.hypot(x - grabbed.x, y - grabbed.y) > SLIP ? { x: x - grabbed.x, y: y - grabbed.y } : undefined;
  }
  picture.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    grabbed = placeOf(event);
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener('pointermove', (event) => {
    const drag = dragOf(event);
    if (drag) return picture.querySelector('g')?.setAttribute('transform', `translate(${drag.x} ${drag.y})`);
    const row = nearest(spots(), placeOf(event));
    picture.title = row === undefined ? '' : nameOf(row);
    picture.classList.toggle('over-node', row !== undefined);
  });
  picture.addEventListener('pointerup', (event) => {
    const drag = dragOf(event);
    if (drag) onDrag(drag);
    else if (grabbed) onChoose(nearest(spots(), placeOf(event)));
    grabbed = undefined;
  });
  picture.addEventListener('pointercancel', () => (grabbed = undefined));
}
