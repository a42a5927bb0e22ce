// The two streams of whole numbers that the page carries, and how its script reads them.
//
// Ties: the number of ties a row, then for each row a decimal exponent and its ties. A tie is its place (only if some
// are left out), its popularity (0, or else 1 + its units of that power of ten), and its state.
//
// Links: for each row, its number of links, and for each the step from the last neighbour's row, then the link's
// weight or, in a directed network, that of both arcs.
import { ByteReader, unfoldSign } from './bytes.js';
import type { Neighbour, NodeTable, Tie } from './types.js';

/** An even state is twice the number of links. An odd one is a zero: 4 · its chance in per cent, + 2 if proven, + 1. */
export const [ZERO, PROVEN] = [1, 2];

function formatUnits(units: number, exponent: number): string {
  if (units < 0) return '0';
  return units === 0 ? `<${formatUnits(1, exponent)}` : (units * 10 ** exponent).toFixed(-exponent);
}

/** Returns the function from a row to its ties. */
export function readTies(bytes: Uint8Array, { columns, groupings, directed }: NodeTable): (row: number) => Tie[] {
  const k = groupings[0].names.length;
  const reader = new ByteReader(bytes);
  const count = reader.integer();
  const complete = count === (directed ? 2 * k : k);
  const starts = columns.id.map(() => {
    const start = reader.position;
    for (let left = 1 + count * (complete ? 2 : 3); left > 0; left--) reader.integer();
    return start;
  });
  return (row) => {
    reader.position = starts[row];
    const exponent = unfoldSign(reader.integer());
    const read = Array.from({ length: count }, (_, at) => ({
      place: complete ? at : reader.integer(),
      units: reader.integer() - 1,
      state: reader.integer(),
    }));
    const largest = read.reduce((most, { units }) => Math.max(most, units), 1);
    return read.map(({ place, units, state }) => ({
      community: place % k,
      receiving: place >= k,
      popularity: formatUnits(units, exponent),
      share: Math.max(0, units) / largest,
      links: state & ZERO ? 0 : state / 2,
      zero: state & ZERO ? { linkChance: (state >> 2) / 100, proven: (state & PROVEN) > 0 } : undefined,
    }));
  };
}

/** Returns the function from a row to the neighbours that the page carries. */
export function readLinks(bytes: Uint8Array, { columns, weighted, directed }: NodeTable): (row: number) => Neighbour[] {
  const rows = columns.id.length;
  function forEachLink(visit: (from: number, to: number, sent: number, received: number) => void): void {
    const reader = new ByteReader(bytes);
    for (let from = 0; from < rows; from++) {
      for (let left = reader.integer(), to = 0; left > 0; left--) {
        to += reader.integer();
        const sent = weighted || directed ? reader.decimal() : 1;
        const received = directed ? reader.decimal() : sent;
        visit(from, to, sent, received);
        visit(to, from, received, sent);
      }
    }
  }
  const starts = new Int32Array(rows + 1);
  forEachLink((from) => starts[from + 1]++);
  for (let row = 0; row < rows; row++) starts[row + 1] += starts[row];
  const next = starts.slice();
  const targets = new Int32Array(starts[rows]);
  const weights = new Float64Array(2 * starts[rows]);
  forEachLink((from, to, sent, received) => {
    const at = next[from]++;
    targets[at] = to;
    weights[2 * at] = sent;
    weights[2 * at + 1] = received;
  });
  return (row) =>
    Array.from(targets.subarray(starts[row], starts[row + 1]), (to, place) => {
      const at = starts[row] + place;
      return { row: to, sent: weights[2 * at], received: weights[2 * at + 1] };
    });
}
