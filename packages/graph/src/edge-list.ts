import { graphFromPairs } from './from-pairs.js';
import type { Graph, GraphOptions } from './types.js';

/** Gathers the edges of a caller's data, by one rule for values that cannot be weights. */
export class EdgeList {
  private readonly ends: number[] = [];
  private readonly weights: number[] = [];
  private readonly options: GraphOptions;
  private readonly least: number;
  private hasWeights = false;
  private hasNegatives = false;

  constructor(options: GraphOptions, threshold?: number) {
    this.options = options;
    this.least = threshold ?? (options.weighted === false ? -Infinity : 0);
  }

  /** Zero, NaN and a value below the threshold are no edge. What is not a number is no weight. */
  add(source: number, target: number, value: unknown): void {
    const weight = typeof value === 'number' ? value : 1;
    this.hasWeights ||= typeof value === 'number';
    if (source === target || weight === 0 || (typeof value === 'number' && !(value >= this.least))) return;
    this.hasNegatives ||= weight < 0;
    this.ends.push(source, target);
    this.weights.push(weight);
  }

  joinsOnlyAcross(modes: ArrayLike<number>): boolean {
    return this.ends.every((end, at) => modes[end] !== modes[this.ends[at ^ 1]]);
  }

  /** The graph, which has no weights if a threshold let negative values in. */
  toGraph(ids: readonly string[], modes?: ArrayLike<number>): Graph {
    const { directed, mirrored } = this.options;
    const weighted = (this.options.weighted ?? this.hasWeights) && !this.hasNegatives;
    return graphFromPairs(ids, this.ends, { directed, mirrored, modes, weights: weighted ? this.weights : undefined });
  }
}
