// Small networks, as the text of edge lists.
export const names = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);

export const join = (left: string[], right: string[]) => left.flatMap((a) => right.map((b) => `${a} ${b}\n`)).join('');

export const clique = (nodes: string[]) => nodes.map((node, i) => join([node], nodes.slice(i + 1))).join('');

/** Cliques a0… and b0…, joined by one edge. */
export const twoCliques = (size = 8) => `${clique(names('a', size))}${clique(names('b', size))}a0 b0\n`;
