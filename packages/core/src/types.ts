/** Compressed sparse rows, with the indices of each row ascending. */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Row `i` holds the entries `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  readonly indices: Int32Array;
  /** Absent when every entry is 1. */
  readonly values?: Float64Array | Float32Array;
}

/** A dense matrix stored row by row. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** An assignment of nodes to the communities 0 to k − 1. */
export interface Partition {
  readonly k: number;
  readonly labels: Int32Array;
}

/** A partition with its popularities Λ, so that P[i,j] = Λ[i,z(j)] · Λ[j,z(i)]. */
export interface BlockModel extends Partition {
  /** n × k, row by row: `popularity[i * k + l]` is node i's popularity towards community l. */
  readonly popularity: Float64Array;
  /** n × k, 1 for the entries in the support J. When absent, J is the positive popularities. */
  readonly support?: Uint8Array;
}

export interface Progress {
  /** What is being done, in words for a person: "weights", "refining". */
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

/** What a pass over a large network accepts. */
export interface ThreadOptions {
  /** Where independent pieces of work run. Default: the calling thread. */
  executor?: Executor;
}

/** What every long computation accepts. */
export interface RunOptions extends ThreadOptions {
  /** Aborting it rejects the computation with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/**
 * Work made of independent items. Another thread finds the task by its name, so `Shared`, `Item` and `Result`
 * must survive a structured clone, which copies all but arrays on a SharedArrayBuffer. An item's result must not
 * depend on which items its thread ran before.
 */
export interface Task<Shared, Item, Result> {
  readonly name: string;
  /** `import.meta.url` of a module that exports the task, from which another thread loads it. */
  readonly module?: string;
  /** Called at most once a thread for each `map`. Returns the function that does one item. */
  prepare(shared: Shared): ItemRunner<Item, Result> | Promise<ItemRunner<Item, Result>>;
  /** The buffers of a result that nothing else holds, which a thread may hand over instead of copying. */
  transferables?(result: Result): ArrayBuffer[];
}

/** A task that awaits nothing, and whose items each take well under a minute. */
export interface SyncTask<Shared, Item, Result> extends Task<Shared, Item, Result> {
  prepare(shared: Shared): (item: Item) => Result;
}

export type ItemRunner<Item, Result> = (item: Item) => Result | Promise<Result>;

export interface MapOptions<Result> {
  signal?: AbortSignal;
  /** Called on the calling thread as each item finishes, in any order. */
  onResult?: (result: Result, index: number) => void;
}

export interface Executor {
  readonly threads: number;
  /** Resolves to the results in the order of `items`, or rejects with the first error. */
  map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    shared: Shared,
    items: readonly Item[],
    options?: MapOptions<Result>,
  ): Promise<Result[]>;
  /** As `map`, but it blocks until all items are done. Without it, such tasks run on the calling thread. */
  mapSync?<Shared, Item, Result>(
    task: SyncTask<Shared, Item, Result>,
    shared: Shared,
    items: readonly Item[],
  ): Result[];
}
