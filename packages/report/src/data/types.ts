// What the page carries for its script. A row is a node that the page lists: every node, unless there are too many.

/** One way to colour the rows: the fitted communities, another level, or the known classes. */
export interface Grouping {
  readonly kind: 'fit' | 'level' | 'classes';
  readonly names: readonly string[];
  /** Over all nodes, not only the rows. */
  readonly sizes: readonly number[];
  /** By row; −1 for a node without a known class. */
  readonly labels: readonly number[];
  /** The pairs of groups with the most links between them. Empty for the classes. */
  readonly bands: readonly (readonly [from: number, to: number, links: number])[];
}

/** Each list has an entry a row. */
export interface NodeColumns {
  readonly id: string[];
  /** In whole per cent, rounded down; −1 for a node with no edges. */
  readonly confidence: number[];
  readonly degree: number[];
  /** With weights: the total of its links'. */
  readonly strength?: number[];
  /** Towards the node's own community. */
  readonly popularity: number[];
  /** How many zeros the node has, and how many of them are proven structural. */
  readonly zeros: number[];
  readonly proven: number[];
  /** With two modes: 1 for a column node. */
  readonly mode?: number[];
}

export interface NodeTable {
  /** How many nodes the network has. */
  readonly nodes: number;
  readonly weighted: boolean;
  readonly directed: boolean;
  readonly columns: NodeColumns;
  /** The fitted communities come first. */
  readonly groupings: readonly Grouping[];
}

/** How a node stands towards one community. */
export interface Tie {
  readonly community: number;
  /** In a directed network: this is about the links that the node receives. */
  readonly receiving: boolean;
  /** As text, with the same decimals for all of a node's ties. */
  readonly popularity: string;
  /** The popularity over the node's largest. */
  readonly share: number;
  readonly links: number;
  /** Present if the node has no link there, and the community is not its own. */
  readonly zero?: { readonly linkChance: number; readonly proven: boolean };
}

export interface Neighbour {
  readonly row: number;
  /** The weight of the link to the neighbour, and of that from it: 1 without weights, 0 without a link. */
  readonly sent: number;
  readonly received: number;
}
