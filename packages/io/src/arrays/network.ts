// Finds the network among the arrays of a MATLAB or NumPy file.
import { InputError } from '@spabm/core';

import { Ambiguity, choice } from '../choices.js';
import type { NodeSink } from '../collector.js';
import { numberedMatrix } from '../formats/numbered.js';
import { damaged } from '../input/binary.js';
import { LIMITS, requireWithin } from '../limits.js';
import { quote } from '../messages.js';
import { parseWeight } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { warnOfDistances } from '../weights.js';
import type { Variable } from './types.js';

const LONGEST_LIST = 12;
/** The columns of a table with a row for each node are attributes, unless it has more than this. */
const MOST_ATTRIBUTE_COLUMNS = 20;

const isMatrix = ({ shape, forEach }: Variable): boolean => forEach !== undefined && shape.length === 2;
const isSquare = (variable: Variable): boolean => isMatrix(variable) && variable.shape[0] === variable.shape[1];
const isRectangular = (variable: Variable): boolean => isMatrix(variable) && Math.min(...variable.shape) > 1;
/** 2 × m, as PyTorch Geometric has its edges. */
const runsAcross = ({ shape, name }: Variable): boolean => shape[0] === 2 && (shape[1] > 3 || /index/i.test(name));
const isEdgeArray = (array: Variable): boolean =>
  array.cells !== undefined && array.shape.length === 2 && ([2, 3].includes(array.shape[1]) || runsAcross(array));
const hasEdgeName = ({ name }: Variable): boolean => /^(?:.*\.)?(?:edges?|links)(?:_?(?:index|list))?$/i.test(name);

function describe(variables: readonly Variable[]): string {
  const texts = variables
    .slice(0, LONGEST_LIST)
    .map(
      ({ name, shape, kind }) =>
        `${quote(name)} (${[shape.join(' × '), kind].filter(Boolean).join(' ') || 'a scalar'})`,
    );
  return texts.join(', ') + (variables.length > LONGEST_LIST ? ', …' : '') || 'no arrays';
}

function choose(variables: readonly Variable[], wanted?: string): Variable {
  if (wanted !== undefined) {
    const named =
      variables.find(({ name }) => name === wanted) ??
      variables.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (!named) throw new InputError(`--variable: there is no ${quote(wanted)}; the file has ${describe(variables)}`);
    if (isSquare(named) || isRectangular(named) || isEdgeArray(named)) return named;
    throw new InputError(`--variable: ${describe([named])} is neither a matrix nor a list of edges`);
  }
  let fitting = variables.filter(
    (variable) => (isSquare(variable) && variable.shape[0] > 1) || (isEdgeArray(variable) && hasEdgeName(variable)),
  );
  if (fitting.length === 0 && variables.length === 1) fitting = variables.filter(isEdgeArray);
  if (fitting.length === 0) fitting = variables.filter((variable) => isRectangular(variable) && !isEdgeArray(variable));
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1) {
    throw new Ambiguity(
      `several variables could be the network: ${describe(fitting)}; pick one with --variable`,
      fitting.map((variable) => choice(describe([variable]), { variable: variable.name })),
    );
  }
  const hint = variables.some(isEdgeArray) ? '; if one is a list of edges, name it with --variable' : '';
  throw new InputError(`expected a matrix of numbers, but the file has ${describe(variables)}${hint}`);
}

/** Returns the rows, and the columns if they are other nodes. */
function readMatrix(matrix: Variable, first: number, sink: NodeSink, options: ReadOptions): Int32Array[] {
  const [rows, columns] = numberedMatrix(sink, matrix.shape, first, options);
  sink.declare('matrix');
  sink.sparse = matrix.kind === 'sparse';
  warnOfDistances(matrix.name, options, sink);
  matrix.forEach?.((row, column, value) => {
    if (rows[row] === undefined || columns[column] === undefined) throw damaged();
    sink.edge(rows[row], columns[column], value);
  });
  return [...new Set([rows, columns])];
}

/** Whether a narrow array holds edges. With many rows and only zeros and ones, it is an incidence matrix. */
function holdsEdges(array: Variable): boolean {
  if (!isEdgeArray(array)) return false;
  if (hasEdgeName(array) || array.kind) return true;
  if (isSquare(array)) return false;
  let binary = Math.max(...array.shape) > 4;
  array.forEach?.((_row, _column, value) => (binary &&= value === 1));
  return !binary;
}

/** The length of a vector, or the rows of a table. */
function lengthOf({ shape }: Variable): number {
  return shape.length === 2 && shape[0] === 1 ? shape[1] : shape[0];
}

/** Reads m × 2, m × 3 or 2 × m. An array of labels or features beside it tells how many nodes there are. */
function readEdgeArray(array: Variable, others: readonly Variable[], first: number, sink: NodeSink): Int32Array {
  const { shape, kind } = array;
  const cell = (array.cells as Required<Variable>['cells'])();
  const across = runsAcross(array);
  const edges = requireWithin('edges', shape[across ? 1 : 0], LIMITS.entries);
  sink.modeClaim = { kind: 'open' };
  let [least, greatest] = [Infinity, -Infinity];
  function end(edge: number, side: number): number {
    const id = across ? cell(side, edge) : cell(edge, side);
    if (!kind && !/^-?\d+$/.test(id))
      throw new InputError(`${describe([array])} is not square, and not a list of edges either: it holds ${id}`);
    [least, greatest] = [Math.min(least, Number(id)), Math.max(greatest, Number(id))];
    return sink.node(id);
  }
  for (let edge = 0; edge < edges; edge++)
    sink.edge(end(edge, 0), end(edge, 1), !across && shape[1] === 3 ? parseWeight(cell(edge, 2)) : 1);
  const sizes = others
    .filter((other) => /^(?:node_?)?(?:labels?|features?|feat|[xy])$/i.test(other.name))
    .map(lengthOf);
  const size = requireWithin(
    'nodes',
    sizes.find((size) => least >= first && greatest < first + size) ?? 0,
    LIMITS.nodes,
  );
  return Int32Array.from({ length: size }, (_, at) => sink.node(String(first + at)));
}

/** Offers every array with a row for each node as attributes, and unpacks those that are asked for. */
function addAttributes(nodes: Int32Array, others: readonly Variable[], sink: NodeSink, options: ReadOptions): void {
  const wanted = [options.truthAttribute, options.idAttribute].map((name) => name?.toLowerCase());
  for (const variable of others) {
    const { shape, cells } = variable;
    const across = shape.length === 2 && shape[0] === 1;
    const columns = across ? 1 : (shape[1] ?? 1);
    if (!cells || lengthOf(variable) !== nodes.length || nodes.length === 0 || columns > MOST_ATTRIBUTE_COLUMNS)
      continue;
    for (let column = 0; column < columns; column++) {
      const name = columns === 1 ? variable.name : `${variable.name}:${column + 1}`;
      const cell = wanted.includes(name.toLowerCase()) ? cells() : undefined;
      if (cell)
        nodes.forEach((node, at) =>
          sink.attribute(node, name, (across ? cell(0, at) : cell(at, column)).replace(/^NaN$/, '')),
        );
      else sink.attribute(nodes[0], name, '');
    }
  }
}

/** `first` is the number of a matrix's first row in the program that wrote the file. */
export function readNetwork(variables: readonly Variable[], first: number, sink: NodeSink, options: ReadOptions): void {
  const chosen = choose(variables, options.variable);
  const others = variables.filter((variable) => variable !== chosen);
  const asEdges = holdsEdges(chosen);
  const modes = asEdges ? [readEdgeArray(chosen, others, first, sink)] : readMatrix(chosen, first, sink, options);
  const numbering = options.idAttribute === undefined ? `, its rows numbered from ${first}` : '';
  sink.note(`Read ${describe([chosen])} as ${asEdges ? 'a list of edges' : `the adjacency matrix${numbering}`}.`);
  for (const nodes of modes) addAttributes(nodes, others, sink, options);
}
