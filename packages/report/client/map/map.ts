// Ties the map to its controls and its panel.
import { button, find } from '../dom.js';
import type { Network } from '../network.js';
import { drawProfile } from '../profile.js';
import { aimCamera, type Aim } from './camera.js';
import { discScene } from './discs.js';
import { drawScene, type View } from './draw.js';
import { describeMap, drawKey, offerColourings } from './key.js';
import type { Spot } from './labels.js';
import { watchPointer } from './pointer.js';
import { MAX_NODES, springScene } from './springs.js';

type State = Omit<View, 'network' | 'camera'> & Aim;

const MAX_ZOOM = 16;
const WHOLE: Aim = { zoom: 1, shift: { x: 0, y: 0 } };

/** Returns the function that brings a node into view and shows its profile. */
export async function showMap(network: Network): Promise<(row: number) => void> {
  const [picture, panel] = ['#picture', '#panel'].map((selector) => find(selector, HTMLElement));
  const [fit] = network.groupings;
  const scene = network.nodes <= MAX_NODES ? await springScene(network) : discScene(network, fit);
  let state: State = { scene, grouping: fit, level: fit, ...WHOLE };
  let spots: readonly Spot[] = [];

  function update(change: Partial<State>): void {
    state = { ...state, ...change };
    if (picture.clientWidth === 0) return;
    const view = {
      ...state,
      network,
      camera: aimCamera(state.scene, picture.clientWidth, picture.clientHeight, state),
    };
    const drawn = drawScene(view);
    spots = drawn.spots;
    picture.replaceChildren(drawn.svg);
    picture.classList.toggle('zoomed', state.zoom > 1);
    find('#map-caption', HTMLElement).textContent = describeMap(view);
    find('#drawing', HTMLElement).ariaBusy = 'false';
  }

  function choose(row?: number, change: Partial<State> = {}): void {
    update({ ...change, row, group: undefined });
    // The focus would be lost with the button that has it.
    if (panel.contains(document.activeElement)) panel.focus({ preventScroll: true });
    panel.replaceChildren(
      row === undefined
        ? drawKey(state.grouping, (group) => update({ group }))
        : drawProfile(
            network,
            row,
            choose,
            button('', () => choose(), 'Close'),
          ),
    );
    panel.scrollTop = 0;
  }

  /** Closes in on the chosen node, if there is one. */
  function zoomBy(factor: number): void {
    const zoom = Math.min(MAX_ZOOM, state.zoom * factor);
    const spot = spots.find(({ row }) => row === state.row);
    if (spot) pan(picture.clientWidth / 2 - spot.x, picture.clientHeight / 2 - spot.y);
    update(zoom > 1 ? { zoom } : WHOLE);
  }

  function pan(across: number, down: number): void {
    const { shift, zoom } = state;
    state = { ...state, shift: { x: shift.x - across / zoom, y: shift.y - down / zoom } };
  }

  offerColourings(network, (grouping) => {
    const level = grouping.kind === 'classes' ? fit : grouping;
    const moved = scene.discs && level !== state.level && { scene: discScene(network, level), ...WHOLE };
    choose(state.row, { grouping, level, ...moved });
  });
  watchPointer(picture, {
    spots: () => spots,
    nameOf: (row) => network.columns.id[row],
    onChoose: choose,
    onDrag({ x, y }) {
      pan(x, y);
      update({});
    },
  });
  find('#zoom-in', HTMLElement).addEventListener('click', () => zoomBy(2));
  find('#zoom-out', HTMLElement).addEventListener('click', () => zoomBy(1 / 2));
  panel.addEventListener('keydown', ({ key }) => key === 'Escape' && choose());
  panel.append(drawKey(fit, (group) => update({ group })));
  // This also draws it for the first time.
  new ResizeObserver(() => update({})).observe(picture);
  return (row) => {
    choose(row, WHOLE);
    panel.focus({ preventScroll: true });
    find('#map', HTMLElement).scrollIntoView();
  };
}
