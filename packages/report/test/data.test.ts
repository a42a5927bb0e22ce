import { forEachLink } from '@spabm/graph';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { ByteReader, ByteWriter } from '../src/data/bytes.js';
import { packData } from '../src/data/pack.js';
import { toBase64 } from '../src/format.js';
import { renderReport } from '../src/index.js';
import { popularitiesOf } from '../src/model.js';
import { dataOf } from './inspect.js';
import { KINDS, resultOfKind } from './results.js';

describe.each(KINDS)('what the page carries of a %s network', (kind) => {
  const result = resultOfKind(kind, 90);
  const { k, labels, model, zeros } = result;
  const { columns, groupings, tiesOf, neighboursOf } = dataOf(renderReport(result));

  it('is every node with its community and confidence', () => {
    expect(columns.id).toEqual(result.ids);
    expect(groupings[0].labels).toEqual([...labels]);
    expect(columns.confidence).toEqual(
      Array.from(result.confidence, (value, node) => (result.hasEvidence[node] ? Math.round(value * 100) : -1)),
    );
  });

  it('is every link, with its weight and direction', () => {
    const links: string[] = [];
    forEachLink(model.graph, (source, target, weight) => {
      links.push(`${source} ${target} ${weight}`);
      if (!model.graph.arcs) links.push(`${target} ${source} ${weight}`);
    });
    const carried = columns.id.flatMap((_, from) => neighboursOf(from).map((neighbour) => ({ from, ...neighbour })));
    const sent = carried.filter((link) => link.sent).map((link) => `${link.from} ${link.row} ${link.sent}`);
    const received = carried.filter((link) => link.received).map((link) => `${link.row} ${link.from} ${link.received}`);
    expect([sent.sort(), received.sort()]).toEqual([links.sort(), links]);
  });

  it('is every popularity, and every zero with its chance and its proof', () => {
    const tieOf = (node: number, community: number, receiving: boolean) =>
      tiesOf(node).find((tie) => tie.community === community && tie.receiving === receiving)!;
    const { sending, receiving } = popularitiesOf(model);
    sending.forEach((value, at) => {
      const shown = (received: boolean) =>
        Number(tieOf(Math.floor(at / k), at % k, received).popularity.replace('<', ''));
      expect(Math.abs(shown(false) - value)).toBeLessThan(0.0011);
      if (receiving) expect(Math.abs(shown(true) - receiving[at])).toBeLessThan(0.0011);
    });
    zeros.node.forEach((node, at) => {
      expect(tieOf(node, zeros.community[at], Boolean(zeros.receiving?.[at])).zero).toEqual({
        linkChance: Math.round(100 * zeros.linkChance[at]) / 100,
        proven: zeros.structural[at] === 1,
      });
    });
    expect(columns.id.flatMap((_, row) => tiesOf(row).filter(({ zero }) => zero))).toHaveLength(zeros.node.length);
  });
});

describe('packing', () => {
  it('keeps within any room that holds the names of the communities', () => {
    const result = resultOfKind('weighted and directed', 300, 8);
    for (const room of [2000, 6000, 12_000, 25_000]) {
      expect(Object.values(packData(result, undefined, room).parts).join('').length).toBeLessThanOrEqual(room);
    }
  });

  it('keeps three digits of any weight', () => {
    fc.assert(
      fc.property(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), (weight) => {
        const writer = new ByteWriter();
        writer.decimal(weight);
        expect(Math.abs(new ByteReader(writer.finish()).decimal() / weight - 1)).toBeLessThanOrEqual(0.00501);
      }),
    );
  });

  it("writes base64 as Node's own encoder does", () => {
    fc.assert(fc.property(fc.uint8Array(), (bytes) => toBase64(bytes) === Buffer.from(bytes).toString('base64')));
  });
});
