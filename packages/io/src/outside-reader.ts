import { InputError } from '@spabm/core';

import type { GraphReader, GraphSink, ReaderInput, ReadOptions } from './types.js';

/** Runs a plug-in's reader, and names it if it misuses the sink. */
export async function readOutside(
  reader: GraphReader,
  input: ReaderInput,
  sink: GraphSink,
  options: ReadOptions,
): Promise<void> {
  const handles = new Set<number>();
  const refuse = (rule: string, got: unknown): never => {
    throw new InputError(`the reader ${reader.name} must ${rule}, got ${JSON.stringify(got)?.slice(0, 60)}`);
  };
  const node = (id: string): number => {
    const handle = typeof id === 'string' ? sink.node(id) : refuse('give sink.node() text', id);
    handles.add(handle);
    return handle;
  };
  const edge = (source: number, target: number, weight = 1): void => {
    if (!handles.has(source) || !handles.has(target)) refuse('join what sink.node() returns', [source, target]);
    sink.edge(source, target, typeof weight === 'number' ? weight : refuse('give a number as the weight', weight));
  };
  const checked: GraphSink = {
    node,
    edge,
    attribute: sink.attribute.bind(sink),
    declare: sink.declare.bind(sink),
    nameBy: sink.nameBy.bind(sink),
    note: (text) => sink.note(text),
    warn: (text) => sink.warn(text),
  };
  const returned: unknown = await reader.read(input, checked, options);
  if (returned && handles.size === 0) refuse('pass what it finds to the sink, not return it', returned);
}
