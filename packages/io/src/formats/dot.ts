// Graphviz's DOT language.
import type { NodeSink } from '../collector.js';
import { LIMITS, requireDepth, requireWithin } from '../limits.js';
import { locate } from '../messages.js';
import { parseWeight } from '../numbers.js';
import type { ReaderInput, ReadOptions } from '../types.js';
import { DotLexer } from './dot-lexer.js';
import { lineAt } from './lines.js';
import { PartChooser } from './parts.js';

type Attributes = Map<string, string>;
type DotSink = Pick<NodeSink, 'node' | 'edge' | 'attribute'>;

/** Its nodes are gathered only if an edge needs them, since a subgraph may be opened again and again. */
interface Subgraph {
  readonly nodes: Set<number>;
  readonly inner: Set<Subgraph>;
}

type Operand = readonly number[] | Subgraph;

interface Scope {
  readonly depth: number;
  readonly subgraph: Subgraph;
  /** The defaults that `node [...]` and `edge [...]` have set. */
  readonly node: Attributes;
  weight?: string;
}

const DISCARD: DotSink = { node: () => 0, edge: () => {}, attribute: () => {} };

const newSubgraph = (): Subgraph => ({ nodes: new Set(), inner: new Set() });

function nodesOf(operand: Operand): readonly number[] {
  if (!('inner' in operand)) return operand;
  const reached = new Set([operand]);
  for (const { inner } of reached) for (const subgraph of inner) reached.add(subgraph);
  return [...new Set([...reached].flatMap(({ nodes }) => [...nodes]))];
}

class GraphParser {
  private readonly seen: boolean[] = [];
  private readonly subgraphs = new Map<string, Subgraph>();
  /** A strict graph has one edge for a pair, whose last given weight stands. */
  private readonly strictEdges = new Map<string, [source: number, target: number, weight: number]>();
  private edges = 0;

  constructor(
    private readonly lexer: DotLexer,
    private readonly sink: DotSink,
    private readonly kind: { strict: boolean; directed: boolean },
  ) {}

  graph(): void {
    this.block({ depth: 0, subgraph: newSubgraph(), node: new Map() });
    for (const edge of this.strictEdges.values()) this.sink.edge(...edge);
  }

  private block(scope: Scope): void {
    requireDepth(scope.depth);
    this.lexer.expect('{');
    while (!this.lexer.accept('}')) if (!this.lexer.accept(';')) this.statement(scope);
  }

  private statement(scope: Scope): void {
    const { lexer, sink } = this;
    if (lexer.accept('graph')) this.attributes();
    else if (lexer.accept('node')) for (const [name, value] of this.attributes()) scope.node.set(name, value);
    else if (lexer.accept('edge')) scope.weight = this.attributes().get('weight') ?? scope.weight;
    else {
      const id = lexer.kind === 'id' ? lexer.id() : undefined;
      if (id !== undefined && lexer.accept('=')) return void lexer.id();
      const operands = [this.operand(scope, id)];
      while (lexer.accept('->') || lexer.accept('--')) operands.push(this.operand(scope));
      const attributes = this.attributes();
      if (operands.length > 1) this.join(operands.map(nodesOf), attributes.get('weight'), scope);
      else if (id !== undefined)
        for (const node of nodesOf(operands[0])) attributes.forEach((value, name) => sink.attribute(node, name, value));
    }
  }

  private join(operands: readonly (readonly number[])[], given: string | undefined, scope: Scope): void {
    const weight = parseWeight(given ?? scope.weight);
    for (let at = 1; at < operands.length; at++) {
      this.edges = requireWithin('edges', this.edges + operands[at - 1].length * operands[at].length, LIMITS.entries);
      for (const source of operands[at - 1])
        for (const target of operands[at]) this.edge(source, target, weight, given !== undefined);
    }
  }

  private edge(source: number, target: number, weight: number, replaces: boolean): void {
    if (!this.kind.strict) return this.sink.edge(source, target, weight);
    const pair = this.kind.directed || source < target ? `${source} ${target}` : `${target} ${source}`;
    if (replaces || !this.strictEdges.has(pair)) this.strictEdges.set(pair, [source, target, weight]);
    requireWithin('edges in a strict graph', this.strictEdges.size, LIMITS.nodes);
  }

  /** A subgraph, or nodes with commas between them. */
  private operand(scope: Scope, firstId?: string): Operand {
    const { lexer } = this;
    if (firstId === undefined && (lexer.kind === 'subgraph' || lexer.kind === '{')) return this.subgraph(scope);
    const nodes = [this.node(scope, firstId ?? lexer.id())];
    while (lexer.accept(',') && lexer.kind === 'id') nodes.push(this.node(scope, lexer.id()));
    return nodes;
  }

  private node(scope: Scope, id: string): number {
    // A port, as in `a:left:n`, is a place on the same node.
    while (this.lexer.accept(':')) this.lexer.id();
    const node = this.sink.node(id === '' ? '""' : id);
    if (!this.seen[node]) scope.node.forEach((value, name) => this.sink.attribute(node, name, value));
    this.seen[node] = true;
    if (scope.depth > 0) scope.subgraph.nodes.add(node);
    return node;
  }

  private subgraph(outer: Scope): Subgraph {
    const { lexer, subgraphs } = this;
    const name = lexer.accept('subgraph') && lexer.kind === 'id' ? lexer.id() : undefined;
    const subgraph = (name === undefined ? undefined : subgraphs.get(name)) ?? newSubgraph();
    if (name !== undefined) subgraphs.set(name, subgraph);
    if (lexer.kind === '{') this.block({ ...outer, depth: outer.depth + 1, subgraph, node: new Map(outer.node) });
    outer.subgraph.inner.add(subgraph);
    return subgraph;
  }

  private attributes(): Attributes {
    const { lexer } = this;
    const attributes: Attributes = new Map();
    while (lexer.accept('[')) {
      while (!lexer.accept(']')) {
        if (lexer.accept(',') || lexer.accept(';')) continue;
        const name = lexer.id();
        attributes.set(name.toLowerCase() === 'weight' ? 'weight' : name, lexer.accept('=') ? lexer.id() : 'true');
      }
    }
    return attributes;
  }
}

export async function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  const text = await input.text();
  const chooser = new PartChooser('graphs', options.variable);
  const lexer = new DotLexer(text);
  sink.modeClaim = { kind: 'declared nodes' };
  try {
    while (lexer.kind !== 'end') {
      const strict = lexer.accept('strict');
      const directed = lexer.accept('digraph');
      if (!directed) lexer.expect('graph');
      const wanted = chooser.takes(lexer.kind === 'id' ? lexer.id() : '');
      if (wanted && directed) sink.declare('directed');
      if (wanted) sink.undirected = !directed;
      new GraphParser(lexer, wanted ? sink : DISCARD, { strict, directed }).graph();
      lexer.accept(';');
    }
  } catch (error) {
    throw locate(error, `line ${lineAt(text, lexer.at)}`);
  }
  chooser.finish(sink);
}
