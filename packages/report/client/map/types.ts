import type { Neighbour } from '../../src/data/types.js';

export interface Point {
  x: number;
  y: number;
}

export interface Disc extends Point {
  readonly radius: number;
}

export interface Link extends Neighbour {
  readonly from: number;
}

/** Where everything on the map stands, in units of its own. */
export interface Scene {
  /** The rows that are drawn. */
  readonly rows: readonly number[];
  /** Of any row, drawn or not. */
  readonly placeOf: (row: number) => Point;
  readonly links: readonly Link[];
  /** In a large network: a disc for each community, which holds a sample of its nodes. */
  readonly discs?: readonly Disc[];
}
