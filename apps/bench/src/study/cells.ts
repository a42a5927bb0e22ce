import type { Recipe, SimulatedNetwork } from '@spabm/queue/simulation';

import type { Cell, PaperNetwork } from './types.js';

/** For each field, the values that it takes. An optional field with no list is left out. */
export type Axes<Fields> = { readonly [Field in keyof Fields]: readonly NonNullable<Fields[Field]>[] };

/** Every combination of the axes' values; the last axis varies fastest. */
export function combinations<Fields extends object>(axes: Axes<Fields>): Fields[] {
  return Object.entries<readonly unknown[] | undefined>(axes).reduce<object[]>(
    (all, [field, values]) =>
      values ? all.flatMap((some) => values.map((value) => ({ ...some, [field]: value }))) : all,
    [{}],
  ) as Fields[];
}

export function paperNetworks(axes: Omit<Axes<PaperNetwork>, 'family'>): PaperNetwork[] {
  return combinations<PaperNetwork>({ family: ['paper'], ...axes });
}

/** Each recipe on each network. */
export function cellsOf<Network extends SimulatedNetwork>(
  networks: readonly Network[],
  recipes: readonly Recipe[],
): Cell<Network>[] {
  return combinations<Cell<Network>>({ network: networks, recipe: recipes });
}
