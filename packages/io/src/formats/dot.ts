// Graphviz's DOT language.
import { LIMITS, requireDepth, requireWithin } from '../limits.js';
import { locate } from '../messages.js';
import { parseWeight } from '../numbers.js';
import type { GraphSink, ReaderInput, ReadOptions } from '../types.js';
import { DotLexer } from './dot-lexer.js';
import { lineAt } from './lines.js';
import { PartChooser } from './parts.js';

type Attributes = Map<string, string>;
type DotSink = Pick<GraphSink, 'node' | 'edge' | 'attribute' | 'declare'>;

interface Scope {
  readonly depth: number;
  readonly members: Set<number>;
  /** The defaults that `node [...]` and `edge [...]` have set. */
  readonly node: Attributes;
  weight?: string;
}

const DISCARD: DotSink = { node: () => 0, edge: () => {}, attribute: () => {}, declare: () => {} };

class GraphParser {
  private readonly seen: boolean[] = [];
  private readonly subgraphs = new Map<string, Set<number>>();
  private edges = 0;

  constructor(
    private readonly lexer: DotLexer,
    private readonly sink: DotSink,
  ) {}

  block(scope: Scope): void {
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
      if (operands.length > 1) this.join(operands, parseWeight(attributes.get('weight') ?? scope.weight));
      else if (id !== undefined)
        for (const node of operands[0]) attributes.forEach((value, name) => sink.attribute(node, name, value));
    }
  }

  private join(operands: readonly number[][], weight: number): void {
    for (let at = 1; at < operands.length; at++) {
      this.edges = requireWithin('edges', this.edges + operands[at - 1].length * operands[at].length, LIMITS.entries);
      for (const source of operands[at - 1]) for (const target of operands[at]) this.sink.edge(source, target, weight);
    }
  }

  /** A subgraph, or nodes with commas between them. */
  private operand(scope: Scope, firstId?: string): number[] {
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
    if (scope.depth > 0) scope.members.add(node);
    return node;
  }

  private subgraph(outer: Scope): number[] {
    const { lexer, subgraphs } = this;
    const name = lexer.accept('subgraph') && lexer.kind === 'id' ? lexer.id() : undefined;
    const members = (name === undefined ? undefined : subgraphs.get(name)) ?? new Set<number>();
    if (name !== undefined) subgraphs.set(name, members);
    if (lexer.kind === '{') this.block({ ...outer, depth: outer.depth + 1, members, node: new Map(outer.node) });
    for (const node of members) outer.members.add(node);
    return [...members];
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

export async function read(input: ReaderInput, sink: GraphSink, options: ReadOptions): Promise<void> {
  const text = await input.text();
  const chooser = new PartChooser('graphs', options.variable);
  const lexer = new DotLexer(text);
  try {
    while (lexer.kind !== 'end') {
      lexer.accept('strict');
      const directed = lexer.accept('digraph');
      if (!directed) lexer.expect('graph');
      const target = chooser.takes(lexer.kind === 'id' ? lexer.id() : '') ? sink : DISCARD;
      if (directed) target.declare('directed');
      new GraphParser(lexer, target).block({ depth: 0, members: new Set(), node: new Map() });
      lexer.accept(';');
    }
  } catch (error) {
    throw locate(error, `line ${lineAt(text, lexer.at)}`);
  }
  chooser.finish(sink);
}
