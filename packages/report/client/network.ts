// The network as the page carries it.
import { readLinks, readTies } from '../src/data/streams.js';
import type { Grouping, Neighbour, NodeTable, Tie } from '../src/data/types.js';
import { colourOf } from '../src/figures/palette.js';
import { element, find } from './dom.js';

export interface Colouring extends Grouping {
  readonly colours: readonly string[];
}

export interface Network extends NodeTable {
  readonly groupings: readonly Colouring[];
  /** How well connected each row is: its total weight, or its number of links. */
  readonly prominence: readonly number[];
  readonly tiesOf: (row: number) => Tie[];
  /** All of them, or in a large network some. */
  readonly neighboursOf: (row: number) => Neighbour[];
}

function bytesOf(part: string): Uint8Array<ArrayBuffer> {
  const binary = atob(find(`#data-${part}`, HTMLScriptElement).text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** A group takes the colour of the fitted community that it shares most nodes with, so that switching changes little. */
function colour(grouping: Grouping, fit: Grouping): Colouring {
  const k = fit.names.length;
  const shared = new Map<number, number>();
  grouping.labels.forEach((label, row) => {
    const pair = label * k + fit.labels[row];
    if (label >= 0) shared.set(pair, (shared.get(pair) ?? 0) + 1);
  });
  const matches = new Map<number, number>();
  const taken = new Set<number>();
  for (const [pair] of [...shared].sort((a, b) => b[1] - a[1])) {
    const [label, community] = [Math.floor(pair / k), pair % k];
    if (matches.has(label) || taken.has(community)) continue;
    matches.set(label, community);
    taken.add(community);
  }
  let unused = k;
  return { ...grouping, colours: grouping.names.map((_, label) => colourOf(matches.get(label) ?? unused++)) };
}

export async function readNetwork(): Promise<Network> {
  const json = new Blob([bytesOf('table')]).stream().pipeThrough(new DecompressionStream('gzip'));
  const table: NodeTable = await new Response(json).json();
  const groupings = table.groupings.map((grouping) => colour(grouping, table.groupings[0]));
  return {
    ...table,
    groupings,
    prominence: table.columns.strength ?? table.columns.degree,
    tiesOf: readTies(bytesOf('ties'), table),
    neighboursOf: readLinks(bytesOf('links'), table),
  };
}

export function titleOf({ kind, names }: Grouping): string {
  if (kind === 'classes') return 'Known class';
  return kind === 'fit' ? 'Community' : `At K\u00a0=\u00a0${names.length}`;
}

export function dot(background: string): HTMLElement {
  const created = element('span', 'dot');
  created.style.background = background;
  return created;
}

/** A group's name after a dot of its colour. */
export function groupName({ names, colours }: Colouring, label: number): HTMLElement {
  return label < 0
    ? element('span', 'faint', '–')
    : element('span', 'named', dot(colours[label]), element('bdi', '', names[label]));
}
