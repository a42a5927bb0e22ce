export interface ScoredPair {
  readonly source: number;
  readonly target: number;
  readonly score: number;
}

/** Keeps the `count` pairs of highest positive score; of equal ones, those that came first. */
export class Shortlist {
  /** Only a score above this can make the list. */
  bar = 0;
  readonly #pairs: ScoredPair[] = [];
  readonly #count: number;

  constructor(count: number) {
    this.#count = count;
  }

  add(pair: ScoredPair): void {
    // Cutting back at twice the length costs as little as a heap.
    if (this.#pairs.push(pair) >= 2 * this.#count) this.bar = this.best()[this.#count - 1].score;
  }

  best(): readonly ScoredPair[] {
    this.#pairs.sort((a, b) => b.score - a.score).splice(this.#count);
    return this.#pairs;
  }
}
