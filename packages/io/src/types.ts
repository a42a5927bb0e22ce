import type { RunOptions, ThreadOptions } from '@spabm/core';
import type { Graph } from '@spabm/graph';

/** A path, a file's bytes, a `Blob` or `File`, or a stream such as `process.stdin`. Any of them may be gzipped. */
export type Source = string | URL | Uint8Array | Blob | AsyncIterable<Uint8Array | string>;

/** Settles what a file leaves open. Messages name each option as the command line's flag: `--no-header`. */
export interface TableOptions extends Pick<RunOptions, 'signal' | 'onProgress'> {
  /** What messages call the source. Its extension helps to tell the format. Default: the path. */
  name?: string;
  /** Such as `windows-1250`. Default: what the file marks, else UTF-8, else Windows-1252. */
  encoding?: string;
  /** One character, `tab`, or `space` for any run of blanks. */
  delimiter?: string;
  /** Whether the table's first row holds names. */
  header?: boolean;
  /** How many lines to skip at the top of a table. */
  skip?: number;
  /** False if a row that starts with `#`, `%` or `//` is data. */
  comments?: boolean;
  /** By name or by position from 1: source, target and perhaps weight; in a node table, node and value. */
  columns?: readonly string[];
  /** Which variable, array, sheet, network or matrix to read from a file that has several. */
  variable?: string;
}

export interface ReadOptions extends TableOptions, ThreadOptions {
  /** One of `formatNames`, or the name of one of `readers`. Default: told from the content and the name. */
  format?: string;
  /** Told at once if a file declares so many nodes without edges that reading it will be slow. */
  onNotice?: (notice: string) => void;
  /** False drops the weights and the repeats (`--no-weights`). By default repeated rows add up. */
  weighted?: boolean;
  /** Keeps the direction of the edges, from source to target or from row to column, as the graph's `arcs`. */
  directed?: boolean;
  /** True takes sources and targets as different nodes (`--two-mode`), and false forbids that (`--one-mode`). */
  twoMode?: boolean;
  /** The values are distances: each becomes the weight exp(−(d / median)²). */
  distances?: boolean;
  /** Keeps the edges whose weight is at least this, or whose distance is at most this. */
  threshold?: number;
  /** Keeps the heaviest edges, as many as this share of all pairs of nodes. */
  density?: number;
  /** Nodes to add if the file lacks them. */
  nodes?: Iterable<string>;
  /** The node attribute to return as `classes`. */
  truthAttribute?: string;
  /** The node attribute that gives the ids; `id` for the file's own keys. */
  idAttribute?: string;
  /** Tried before the built-in readers. */
  readers?: readonly GraphReader[];
}

/** One line each, ready to print. A warning says that the result may not be what the user meant. */
export interface Remarks {
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Another way to read a file that leaves something open. */
export interface Choice {
  /** For a button or a menu: "An adjacency matrix". */
  readonly label: string;
  /** To add to the options of the next `readGraph`. */
  readonly options: ReadOptions;
  /** The same on the command line: `--format matrix`. */
  readonly flags: string;
}

/** What the file had and the graph has not. An entry is a row of an edge list or a cell of a matrix. */
export interface Dropped {
  /** Edges that lost a direction: all in a directed file, the one-sided ones in a matrix. None with `directed`. */
  readonly directions: number;
  /** With `weighted: false`: entries that are kept, but not their weight other than 1. */
  readonly weights: number;
  /** Entries for a pair already joined that add nothing to its weight. A matrix's mirror image is not counted. */
  readonly repeats: number;
  readonly selfLoops: number;
  /** Listed entries of weight zero. The zeros of a dense matrix are not counted. */
  readonly zeroWeights: number;
  /** Entries of weight NaN or NA, and a matrix's empty cells. */
  readonly missingWeights: number;
  /** Negative entries that are no edge, as in a correlation matrix. */
  readonly negativeWeights: number;
  /** Positive entries that `threshold` or `density` left out. */
  readonly weakWeights: number;
}

export interface ReadResult extends Remarks {
  readonly graph: Graph;
  /** The name of the reader that read it. */
  readonly format: string;
  readonly dropped: Dropped;
  /** The names of the node attributes that the file has. */
  readonly attributes: readonly string[];
  /** With `truthAttribute`: its value by node id, for the nodes that have one. */
  readonly classes?: ReadonlyMap<string, string>;
  /** The other readings that the notes and warnings offer. For those of a refusal, see `choicesOf`. */
  readonly choices?: readonly Choice[];
}

export interface NodeList extends Remarks {
  /** Distinct, in the order of the file. */
  readonly ids: readonly string[];
}

export interface NodeTable extends NodeList {
  /** The class of each node whose cell is not empty. */
  readonly classes: ReadonlyMap<string, string>;
}

export interface NodeValues extends NodeTable {
  /** The names of the columns of numbers, if the table has a header. */
  readonly columns?: readonly string[];
  /** A row of finite numbers for each of `ids`. */
  readonly values: readonly (readonly number[])[];
}

export interface PairList extends Remarks {
  /** As the file has them, with repeats. */
  readonly pairs: readonly (readonly [string, string])[];
}

/** A file, already decompressed. Call one of its methods, once. */
export interface ReaderInput {
  readonly name: string;
  bytes(): Promise<Uint8Array>;
  /** Decoded, without a byte-order mark. */
  text(): Promise<string>;
  /** The text as UTF-8, in blocks of whole lines, for files too large to hold. */
  blocks(): AsyncIterable<Uint8Array>;
}

/** Takes what a reader finds. It applies the rules for weights, repeats and limits, so that no reader has to. */
export interface GraphSink {
  /** Adds the node if it is new, and returns the handle that the other methods take. */
  node(id: string): number;
  /** The weight is 1 by default, and NaN if the file marks it as missing. */
  edge(source: number, target: number, weight?: number): void;
  /** An attribute `bipartite` of 0 or 1 on every node gives the network two modes. */
  attribute(node: number, name: string, value: string): void;
  /** Says that the edges have a direction, or that they are cells of a matrix, where a pair may stand twice. */
  declare(kind: 'directed' | 'matrix'): void;
  /** Call it first if the ids are mere keys. The attribute replaces them if every node has its own value of it. */
  nameBy(attribute: string): void;
  note(text: string): void;
  warn(text: string): void;
}

export interface GraphReader {
  readonly name: string;
  /** In lower case, with the dot: `.lgl`. */
  readonly extensions?: readonly string[];
  /** Whether a file that starts with this text is surely in the format. */
  detect?(head: string): boolean;
  /** Throws an `InputError` for a bad file. `readGraph` puts the file's name before the message. */
  read(input: ReaderInput, sink: GraphSink, options: ReadOptions): Promise<void>;
}

export type Cell = string | number | boolean | null | undefined;

export interface CsvOptions {
  /** Default: a comma. */
  delimiter?: ',' | '\t';
}

/** A node attribute to export, with a value for each node in the order of the graph's ids. */
export interface NodeColumn {
  readonly name: string;
  /** Null, undefined and NaN leave the attribute out for that node. */
  readonly values: ArrayLike<Cell>;
  /** Default: `integer` for an integer typed array, else `double`, `boolean` or `string` as the values are. */
  readonly type?: 'integer' | 'double' | 'boolean' | 'string';
}
