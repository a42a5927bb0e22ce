import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { count, quote } from '../messages.js';

/** Keeps track of nodes in formats that declare them, where an edge may come before its ends. */
export class DeclaredNodes {
  private readonly declared: boolean[] = [];
  private readonly undeclared = new Set<string>();
  private repeated?: string;

  constructor(private readonly sink: NodeSink) {
    sink.modeClaim = { kind: 'declared nodes' };
  }

  declare(id: string | undefined): number {
    if (id === undefined) throw new InputError('a node has no id');
    const node = this.sink.node(id);
    if (this.declared[node]) this.repeated ??= id;
    this.declared[node] = true;
    this.undeclared.delete(id);
    return node;
  }

  end(id: string | undefined): number {
    if (id === undefined) throw new InputError('an edge lacks its source or its target');
    const node = this.sink.node(id);
    if (!this.declared[node]) this.undeclared.add(id);
    return node;
  }

  finish(): void {
    const { sink, undeclared, repeated } = this;
    if (repeated !== undefined) sink.warn(`Several nodes have the id ${quote(repeated)}; they were read as one.`);
    if (undeclared.size === 0 || this.declared.length === 0) return;
    const [first] = undeclared;
    sink.warn(`Added ${count(undeclared.size, 'node')} that only the edges name, such as ${quote(first)}.`);
  }
}
