/** Numbers in a file's own type and byte order. */
export interface Numbers {
  readonly length: number;
  at(index: number): number;
  /** Exact even for 64-bit integers. */
  text(index: number): string;
}

export type EntryVisitor = (row: number, column: number, value: number) => void;

/** A named array of a MATLAB or NumPy file. It is unpacked only when one of its methods is called. */
export interface Variable {
  readonly name: string;
  readonly shape: readonly number[];
  /** What it is, if it is not an array of real numbers. */
  readonly kind?: string;
  /** If it is a matrix of numbers: visits the entries, less the zeros of a dense one. */
  forEach?(visit: EntryVisitor): void;
  /** If it is a dense array of numbers or names: gives a way to read its cells. */
  cells?(): (row: number, column: number) => string;
}
