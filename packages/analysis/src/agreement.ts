import { adjustedMutualInformation, adjustedRandIndex, clusteringError } from '@spabm/metrics';

/** How the communities agree with known classes, over the nodes that have one. */
export interface Agreement {
  readonly nodes: number;
  readonly classes: number;
  /** The share of nodes placed right under the best matching of communities to classes. */
  readonly accuracy: number;
  readonly ami: number;
  readonly ari: number;
}

/** Returns the function that scores labels of the nodes `ids`. */
export function agreementWith(
  truth: ReadonlyMap<string, string>,
  ids: readonly string[],
): (labels: Int32Array) => Agreement {
  const numbers = new Map<string, number>();
  const [known, nodes]: number[][] = [[], []];
  ids.forEach((id, node) => {
    const name = truth.get(id);
    if (name === undefined) return;
    const number = numbers.get(name) ?? numbers.size;
    numbers.set(name, number);
    known.push(number);
    nodes.push(node);
  });
  return (labels) => {
    const found = nodes.map((node) => labels[node]);
    return {
      nodes: known.length,
      classes: numbers.size,
      accuracy: 1 - clusteringError(known, found),
      ami: adjustedMutualInformation(known, found),
      ari: adjustedRandIndex(known, found),
    };
  };
}
