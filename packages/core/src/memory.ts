import type { Executor, SparseMatrix } from './types.js';

type NumberArray = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

interface ArrayKind<Values> {
  new (buffer: never): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** Where the large arrays of a task live. */
export interface Memory {
  /** Whether other threads see the same arrays, so that a task may be sent to them. */
  readonly isShared: boolean;
  /** A zeroed array that a task may write to. */
  allocate<Values extends NumberArray>(Kind: ArrayKind<Values>, length: number): Values;
  /** The array itself if a task can be sent it as it is, or else a copy that can. */
  share<Values extends NumberArray>(values: Values): Values;
  /** As `share`, for an array that never changes. It is copied at most once. */
  shareFixed<Values extends NumberArray>(values: Values): Values;
}

const OWN: Memory = {
  isShared: false,
  allocate: (Kind, length) => new Kind(length as never),
  share: (values) => values,
  shareFixed: (values) => values,
};

const copies = new WeakMap<NumberArray, NumberArray>();

const SHARED: Memory = {
  isShared: true,
  allocate: (Kind, length) => new Kind(new SharedArrayBuffer(Kind.BYTES_PER_ELEMENT * length) as never),
  share<Values extends NumberArray>(values: Values): Values {
    if (values.buffer instanceof SharedArrayBuffer) return values;
    const copy = SHARED.allocate(values.constructor as unknown as ArrayKind<Values>, values.length);
    copy.set(values);
    return copy;
  },
  shareFixed<Values extends NumberArray>(values: Values): Values {
    if (!copies.has(values)) copies.set(values, SHARED.share(values));
    return copies.get(values) as Values;
  },
};

/** A matrix that never changes, as a task can be sent it. */
export function shareMatrix(matrix: SparseMatrix, { isShared, shareFixed }: Memory): SparseMatrix {
  if (!isShared) return matrix;
  const { offsets, indices, values } = matrix;
  return {
    ...matrix,
    offsets: shareFixed(offsets),
    indices: shareFixed(indices),
    ...(values && { values: shareFixed(values) }),
  };
}

/** Shared memory if the executor has threads and the engine allows it, which a browser may not. */
export function memoryFor(executor?: Executor): Memory {
  return executor && executor.threads > 1 && typeof SharedArrayBuffer === 'function' ? SHARED : OWN;
}
