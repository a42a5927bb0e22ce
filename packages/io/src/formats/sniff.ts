// Recognises the formats that have no keyword, and would pass for tables, by whether their lines obey their rules.
import type { OpenInput } from '../input/open.js';
import { LINE_END } from './lines.js';

export interface MetisHeader {
  readonly nodes: number;
  readonly edges: number;
  /** How many numbers stand before a node's neighbours: its size and its weights. */
  readonly skipped: number;
  /** 2 if each neighbour is followed by the edge's weight. */
  readonly stride: number;
}

export function parseMetisHeader(line: string): MetisHeader | undefined {
  const [, nodes, edges, code = '0', constraints = '1'] =
    /^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?$/.exec(line) ?? [];
  if (nodes === undefined) return undefined;
  const [sizes, nodeWeights, edgeWeights] = [...code.padStart(3, '0')].map(Number);
  const skipped = sizes + nodeWeights * Number(constraints);
  return { nodes: Number(nodes), edges: Number(edges), skipped, stride: 1 + edgeWeights };
}

/** The whole lines of the head, trimmed. */
function linesOf({ head, headIsAll }: OpenInput): string[] {
  return head
    .split(LINE_END)
    .slice(0, headIsAll ? undefined : -1)
    .map((line) => line.trim());
}

/** Whether the lines in view list every edge at both its ends, and add up to the sizes above them. */
export function isMetis(input: OpenInput, start: string): boolean {
  const header = parseMetisHeader(/^.*/.exec(start)?.[0].trim() ?? '');
  if (!header || header.edges === 0) return false;
  const lines = linesOf(input).filter((line) => !line.startsWith('%'));
  const rows = lines.slice(lines.findIndex(Boolean) + 1);
  if (rows.slice(header.nodes).some(Boolean)) return false;
  const neighbours: Set<number>[] = [];
  let entries = 0;
  for (const [node, row] of rows.entries()) {
    const words = row === '' ? [] : row.split(/\s+/).slice(header.skipped);
    const listed = words.filter((_, at) => at % header.stride === 0).map((word) => Number(word) - 1);
    const fits = (other: number): boolean => (other > node ? other < header.nodes : neighbours[other]?.has(node));
    if (!listed.every(fits)) return false;
    neighbours.push(new Set(listed));
    entries += listed.length;
  }
  if (input.headIsAll && entries === 2 * header.edges) return true;
  return (
    /^\.(?:graph|metis)$/.test(input.extension) ||
    (!input.headIsAll && new Set(neighbours.map(({ size }) => size)).size > 2)
  );
}

/** Whether a line with only `#` parts distinct nodes from edges among them. */
export function isTgf(input: OpenInput): boolean {
  if (!/[\r\n]#[ \t]*[\r\n]/.test(input.head)) return false;
  const lines = linesOf(input)
    .filter(Boolean)
    .map((line) => line.split(/\s+/));
  const parting = lines.findIndex(([first]) => first.startsWith('#'));
  const nodes = new Set(lines.slice(0, parting).map(([id]) => id));
  const edges = lines.slice(parting + 1);
  if (lines[parting]?.join() !== '#' || nodes.size !== parting || edges.length === 0) return false;
  // In a list of edges that has such a line, the second cells above it would be nodes as well.
  const areEdges = lines.slice(0, parting).every(([id, label]) => label !== id && nodes.has(label));
  return !areEdges && edges.every(([source, target]) => nodes.has(source) && nodes.has(target));
}
