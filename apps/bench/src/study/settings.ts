import type { Cell } from './types.js';

export function showSetting(value: unknown): string {
  if (Array.isArray(value)) return value.join(':');
  return typeof value === 'object' && value !== null ? Object.values(value).join('..') : String(value ?? '');
}

/** A field of the cell's network or recipe as text; empty if it has none. */
export function settingOf({ network, recipe }: Cell, field: string): string {
  return showSetting(({ ...network, ...recipe } as Record<string, unknown>)[field]);
}

/** The fields that any of these networks or recipes has. */
export function fieldsOf(cells: readonly Cell[], part: keyof Cell): string[] {
  return [...new Set(cells.flatMap((cell) => Object.keys(cell[part])))];
}

/** Those of the fields that differ between the cells. */
export function varyingFields(cells: readonly Cell[], part: keyof Cell): string[] {
  return fieldsOf(cells, part).filter((field) => new Set(cells.map((cell) => settingOf(cell, field))).size > 1);
}

/** The items by key, in order of first appearance. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const keys = items.map(keyOf);
  return [...new Set(keys)].map((key) => [key, items.filter((_, at) => keys[at] === key)]);
}
