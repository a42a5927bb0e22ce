// Node-link JSON (networkx, D3, graphology, vis.js, VOSviewer, JSON Graph Format) and Cytoscape's elements.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { locate, quoteAll } from '../messages.js';
import { parseNumber, parseWeight } from '../numbers.js';
import type { ReadOptions, ReaderInput } from '../types.js';
import { DeclaredNodes } from './declared.js';
import { parseJson } from './json-parse.js';
import { PartChooser } from './parts.js';

type Fields = Record<string, unknown>;

interface Lists {
  readonly nodes: readonly Fields[];
  readonly links: readonly Fields[];
  /** Undefined if the file does not say. */
  readonly directed?: boolean;
}

const ID_KEYS = ['id', 'key', 'name', 'label'];
const END_KEYS = [
  ['source', 'from', 'src', 'source_id', 'sourceid', 'from_id'],
  ['target', 'to', 'dst', 'target_id', 'targetid', 'to_id'],
];

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The value of the first of the keys that the object has, in any letter case. */
function field(fields: Fields, ...keys: string[]): unknown {
  for (const key of keys) {
    const value = Object.hasOwn(fields, key)
      ? fields[key]
      : fields[Object.keys(fields).find((other) => other.toLowerCase() === key) ?? key];
    if (value !== undefined && value !== null) return value;
  }
  return undefined;
}

/** Lifts the fields that Cytoscape, graphology and JSON Graph Format keep one level down. */
function flatten(item: Fields): Fields {
  if (isFields(item.data)) return 'id' in item || 'source' in item ? { ...item.data, ...item } : item.data;
  const inner = item.attributes ?? item.metadata;
  return isFields(inner) ? { ...inner, ...item, id: item.key ?? item.id } : item;
}

function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (isFields(value)) return textOf(field(value, ...ID_KEYS));
  return Array.isArray(value) ? JSON.stringify(value) : String(value);
}

function asNodes(list: unknown): Fields[] {
  if (isFields(list)) return Object.entries(list).map(([id, node]) => ({ ...(isFields(node) && flatten(node)), id }));
  return Array.isArray(list) ? list.map((node) => (isFields(node) ? flatten(node) : { id: node })) : [];
}

function asLinks(list: unknown): Fields[] {
  const items: unknown[] = isFields(list) ? Object.values(list) : Array.isArray(list) ? list : [];
  return items.map((link, at) => {
    if (isFields(link)) return flatten(link);
    if (!Array.isArray(link) || link.length > 3)
      throw new InputError(`edge ${at + 1} is neither an object nor a pair of nodes`);
    return { ...(isFields(link[2]) ? link[2] : { weight: link[2] }), source: link[0], target: link[1] };
  });
}

/** Cytoscape's flat array of nodes and edges, or a bare list of edges. */
function fromElements(elements: unknown[]): Lists {
  if (
    elements.length === 3 &&
    elements.every((row) => Array.isArray(row) && row.length === 3 && row.every(Number.isFinite))
  ) {
    throw new InputError('a 3 × 3 array of numbers could be edges or a matrix; put edges under the key "edges"');
  }
  const items = asLinks(elements);
  const isLink = (item: Fields, at: number): boolean => {
    const { group } = elements[at] as Fields;
    return group === 'edges' || (group !== 'nodes' && END_KEYS.every((keys) => field(item, ...keys) !== undefined));
  };
  return { nodes: items.filter((item, at) => !isLink(item, at)), links: items.filter(isLink) };
}

function directionOf({ directed, options }: Fields): boolean | undefined {
  if (typeof directed === 'boolean') return directed;
  const type = isFields(options) ? options.type : undefined;
  return type === 'directed' || type === 'undirected' ? type === 'directed' : undefined;
}

function findLists(root: unknown, chooser: PartChooser): Lists {
  if (Array.isArray(root)) return fromElements(root);
  if (!isFields(root)) throw new InputError('expected a JSON object or array');
  const nodeList = field(root, 'nodes', 'vertices', 'items');
  const linkList = field(root, 'links', 'edges');
  const adjacency = field(root, 'adjacency');
  const directed = directionOf(root);
  const nodes = asNodes(nodeList);
  if (linkList !== undefined && typeof linkList === 'object') return { nodes, links: asLinks(linkList), directed };
  if (Array.isArray(adjacency)) {
    const links = adjacency.flatMap((row, at) =>
      asNodes(row).map((link) => ({ ...link, source: nodes[at]?.id, target: link.id })),
    );
    // Each edge of an undirected graph is already listed at both its ends.
    return { nodes, links, directed: directed || undefined };
  }
  const graphs = Array.isArray(root.graphs) ? root.graphs.filter((graph) => chooser.takes(textOf(graph))) : [];
  const inner = nodeList === undefined ? (graphs[0] ?? field(root, 'elements', 'graph', 'network', 'data')) : undefined;
  if (inner !== undefined) {
    const lists = findLists(inner, chooser);
    return { ...lists, directed: directed ?? lists.directed };
  }
  const others = Object.keys(root).filter((key) => Array.isArray(root[key]) && root[key] !== nodeList);
  if (nodeList !== undefined && others.length === 0) return { nodes, links: [], directed };
  throw new InputError(
    `expected "nodes" with "links" or "edges", or "elements", but the keys are ${quoteAll(Object.keys(root))}`,
  );
}

/** The key of each node, and how to find the node that an edge names: by one of its fields, or by its position. */
function identify({ nodes, links }: Lists, sink: NodeSink): { keys: (string | undefined)[]; byPosition: boolean } {
  const ends = links.flatMap((link) => END_KEYS.map((keys) => field(link, ...keys)));
  const candidates = ID_KEYS.map((key) => nodes.map((node) => textOf(field(node, key)))).filter(
    (keys): keys is string[] => !keys.includes(undefined),
  );
  const matching = candidates.find((keys) => {
    const known = new Set<string | undefined>(keys);
    return ends.every((end) => known.has(textOf(end)));
  });
  const positional = ends.every(
    (end) => typeof end === 'number' && Number.isInteger(end) && end >= 0 && end < nodes.length,
  );
  // Numbers that match only names which are text are positions, as in D3's files.
  const numericIds = nodes.some((node) => typeof field(node, ...ID_KEYS) === 'number');
  if (matching && (!positional || numericIds || ends.length === 0)) return { keys: matching, byPosition: false };
  if (matching?.some((key, at) => key !== String(at)))
    sink.warn(
      'The edges give numbers and the ids are text, so the numbers were read as positions in the list of nodes.',
    );
  const positions = nodes.map((_, at) => String(at));
  if (!positional) return { keys: candidates[0] ?? nodes.map((node) => textOf(node)), byPosition: false };
  return {
    keys: candidates.find((keys) => new Set(keys).size === keys.length && !keys.includes('')) ?? positions,
    byPosition: true,
  };
}

function weightOf(link: Fields, { distances }: ReadOptions): number | undefined {
  const weight = (distances ? field(link, 'distance', 'length') : undefined) ?? field(link, 'weight');
  if (weight !== undefined) return typeof weight === 'number' ? weight : parseWeight(textOf(weight));
  return link.weight === null ? NaN : parseNumber(textOf(field(link, 'value', 'strength')) ?? '1');
}

export async function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  const chooser = new PartChooser('graphs', options.variable);
  const lists = findLists(parseJson(await input.text()), chooser);
  if (options.variable === undefined) chooser.finish(sink);
  const { keys, byPosition } = identify(lists, sink);
  if (lists.directed) sink.declare('directed');
  // Cytoscape Desktop's ids are serial numbers of one session.
  if (lists.nodes.some((node) => 'SUID' in node)) sink.nameBy('name');
  // So are VOSviewer's.
  else if (lists.links.some((link) => 'source_id' in link)) sink.nameBy('label');

  const declared = new DeclaredNodes(sink);
  for (const [at, fields] of lists.nodes.entries()) {
    const node = declared.declare(keys[at]);
    for (const [name, value] of Object.entries(fields)) {
      if (name !== 'id' && typeof value !== 'object' && value !== undefined) sink.attribute(node, name, String(value));
    }
  }
  for (const [at, link] of lists.links.entries()) {
    try {
      const [source, target] = END_KEYS.map((names) => field(link, ...names)).map((end) =>
        declared.end(byPosition ? keys[end as number] : textOf(end)),
      );
      sink.undirected = lists.directed === false || link.undirected === true;
      sink.edge(source, target, weightOf(link, options));
    } catch (error) {
      throw locate(error, `edge ${at + 1}`);
    }
  }
  declared.finish();
}
