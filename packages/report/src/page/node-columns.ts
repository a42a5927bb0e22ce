/** The node table as the page carries it, in gzipped JSON, and as its script reads it. Each list has an entry a row. */
export interface NodeColumns {
  readonly id: string[];
  readonly community: number[];
  /** In whole per cent, rounded down; −1 for a node with no edges. */
  readonly confidence: number[];
  readonly degree: number[];
  /** Towards the node's own community. */
  readonly popularity: number[];
  /** How many structural zeros the node has. */
  readonly zeros: number[];
  /** The communities of the first few of them. */
  readonly zerosTowards: number[][];
  /** Not by row: the name of each community. */
  readonly names: readonly string[];
}
