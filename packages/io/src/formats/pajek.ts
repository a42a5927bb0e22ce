// Pajek networks (.net) and projects (.paj).
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { LIMITS, requireWithin } from '../limits.js';
import { count, quote, quoteAll } from '../messages.js';
import { isNumeral, parseCount, parseNumber, parseWeight } from '../numbers.js';
import type { ReadOptions, ReaderInput } from '../types.js';
import { decodeEntities } from './entities.js';
import { forEachLine, splitWords } from './lines.js';
import { PartChooser } from './parts.js';

const SHAPE = /^(?:ellipse|box|diamond|triangle|cross|empty|circle|square|house|man|woman)$/i;

type Section = (words: string[]) => void;
const skipped: Section = () => {};

class Network {
  /** By vertex number. */
  private readonly nodes = new Map<string, number>();
  /** The vertex number of each node. */
  private readonly numbers: number[] = [];
  private readonly byLabel = new Map<string, number>();
  private readonly relations = new Set<string>();
  private size?: number;
  /** The size of the first mode of a two-mode network, else 0. */
  private firstMode = 0;
  private missingCells = 0;

  constructor(private readonly sink: NodeSink) {}

  open(keyword: string, rest: string[]): Section {
    this.endSection();
    if (keyword === 'vertices' || keyword === 'nodes') return this.vertices(rest);
    if (rest[0]?.includes(':')) this.relations.add(rest[0]);
    if (keyword === 'matrix') return this.matrix();
    if (!/^(?:arcs?|edges?|links)(?:list)?$/.test(keyword))
      throw new InputError(`unknown section ${quote(`*${keyword}`)}`);
    return (words) => {
      if (keyword.startsWith('arc')) this.sink.declare('directed');
      this.sink.undirected = keyword.startsWith('edge');
      // A line may open with its relation, as in `2: 1 5`.
      const [from, ...others] = /^\d+:$/.test(words[0]) ? words.slice(1) : words;
      if (keyword.endsWith('list'))
        for (const to of others) this.sink.edge(this.node(from), this.node(to.replace(/^-/, '')));
      else if (others.length === 0) throw new InputError(`expected the two ends of an edge, got ${quoteAll(words)}`);
      else this.sink.edge(this.node(from), this.node(others[0]), parseNumber(others[1] ?? '1') ?? 1);
    };
  }

  /** A partition or a vector: a value for each vertex, in order. */
  values(name: string, size: number): Section {
    if (size !== this.size) return skipped;
    let vertex = 0;
    return (words) => {
      for (const word of words) {
        const node = this.nodes.get(String(++vertex));
        if (node !== undefined) this.sink.attribute(node, name, word);
      }
    };
  }

  /** Adds the vertices that are counted but not listed. */
  endSection(): void {
    if (this.missingCells > 0) throw new InputError(`the matrix lacks ${count(this.missingCells, 'value')}`);
    const first = this.nodes.has('0') ? 0 : 1;
    for (let vertex = first; this.nodes.size < (this.size ?? 0); vertex++) this.add(String(vertex));
    if (this.relations.size > 1) this.sink.note('The edges of all relations were read together.');
  }

  private add(key: string): number {
    const node = this.sink.node(key);
    this.nodes.set(key, node);
    this.numbers[node] = Number(key);
    return node;
  }

  private node(word: string): number {
    const node = this.nodes.get(word) ?? this.byLabel.get(word) ?? this.nodes.get(String(Number(word)));
    if (node !== undefined) return node;
    if (this.size === undefined) return this.add(word);
    throw new InputError(`${quote(word)} is not one of the ${count(this.size, 'vertex', 'vertices')}`);
  }

  private vertices([size, firstMode]: string[]): Section {
    if (size !== undefined)
      this.size = requireWithin('nodes', parseCount('the number of vertices', size), LIMITS.nodes);
    if (/^\d+$/.test(firstMode ?? '')) this.firstMode = Math.min(Number(firstMode), this.size ?? 0);
    const { sink, numbers } = this;
    const isColumn = (node: number): boolean => numbers[node] + Number(this.nodes.has('0')) > this.firstMode;
    const twoModes = this.firstMode > 0 && this.firstMode < (this.size ?? 0);
    sink.modeClaim = twoModes
      ? { kind: 'two', reason: 'its *Vertices line says', isColumn }
      : { kind: 'declared nodes' };
    return ([key, label, ...rest]) => {
      parseCount("a vertex's number", key);
      const node = this.add(key.replace(/^0+(?=\d)/, ''));
      if (this.nodes.size > (this.size ?? Infinity))
        throw new InputError(`more vertices are listed than the ${this.size} declared`);
      if (label === undefined) return;
      this.byLabel.set(label, node);
      this.sink.attribute(node, 'label', decodeEntities(label.trim()));
      // Coordinates and a shape come first, then pairs of a name and a value.
      for (let at = 0; at + 1 < rest.length; at++) {
        if (!isNumeral(rest[at]) && !SHAPE.test(rest[at])) this.sink.attribute(node, rest[at], rest[++at]);
      }
    };
  }

  private matrix(): Section {
    const { firstMode, size = 0 } = this;
    const columns = size - firstMode;
    const cells = (firstMode || size) * columns;
    this.missingCells = cells;
    this.sink.undirected = false;
    if (firstMode === 0) this.sink.declare('matrix');
    return (words) => {
      for (const word of words) {
        if (this.missingCells === 0) throw new InputError(`the matrix has more than ${count(cells, 'value')}`);
        const cell = cells - this.missingCells--;
        const weight = word === '0' ? 0 : parseWeight(word);
        if (weight === 0) continue;
        const [row, column] = [Math.floor(cell / columns), firstMode + (cell % columns)];
        this.sink.edge(this.node(String(row + 1)), this.node(String(column + 1)), weight);
      }
    };
  }
}

export async function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  sink.nameBy('label');
  const network = new Network(sink);
  const chooser = new PartChooser('networks', options.variable);
  /** The object of a project that the lines belong to. */
  let object: { keyword: string; name: string; wanted: boolean } | undefined;
  let section: Section | undefined;

  function open(keyword: string, rest: string): Section {
    if (/^(?:network|partition|vector|permutation|cluster|hierarchy)$/.test(keyword)) {
      network.endSection();
      const name = rest.replace(/^"(.*)"$/, '$1');
      object = { keyword, name: name || keyword, wanted: keyword === 'network' && chooser.takes(name) };
      return skipped;
    }
    if (keyword === 'description' || keyword === 'end') return skipped;
    object ??= { keyword: 'network', name: '', wanted: chooser.takes() };
    if (object.wanted) return network.open(keyword, rest === '' ? [] : splitWords(rest));
    return /^(?:partition|vector)$/.test(object.keyword) ? network.values(object.name, parseInt(rest)) : skipped;
  }

  await forEachLine(input, (line) => {
    if (/^(?:[%#]|\/[*/])/.test(line)) return;
    const [, keyword, rest] = /^\*\s*([a-z]+)(?::(?!\d)|\b)\s*(.*)$/is.exec(line) ?? [];
    if (keyword) section = open(keyword.toLowerCase(), rest);
    else section?.(splitWords(line));
  });
  if (!section) throw new InputError('it has no *Vertices, *Edges or *Arcs section, so it is not a Pajek file');
  network.endSection();
  chooser.finish(sink);
}
