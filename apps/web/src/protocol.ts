// What the page and its worker say to each other. The worker answers each request once, with progress before that.

/** The form's values, under the names that the settings of `@spabm/analysis` have. */
export type Values = Readonly<Record<string, unknown>>;

/** The files, and how to read them. */
export interface Reading {
  /** The same number means the same reading, so the worker need not read again. */
  readonly number: number;
  readonly network: File;
  /** By flag: `truth`, `nodes`, `init` or `pin`. */
  readonly tables: Readonly<Record<string, File>>;
  readonly values: Values;
}

/** Another way to read the file. */
export interface Choice {
  readonly label: string;
  readonly values: Values;
}

export interface Description {
  readonly headline: string;
  readonly sections: readonly { readonly label: string; readonly sentences: readonly string[] }[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly choices: readonly Choice[];
  readonly attributes: readonly string[];
}

export interface Results {
  readonly headline: string;
  readonly report: string;
  /** The files of `--out`, and the network with its results in other programs' formats. */
  readonly files: readonly string[];
  readonly exports: readonly string[];
}

export const ARCHIVE = 'results.zip';

export interface Service {
  /** The names that each option may have. */
  names(): Promise<Record<string, readonly string[]>>;
  read(reading: Reading): Promise<Description>;
  fit(reading: Reading, values: Values): Promise<Results>;
  /** One of the last fit's `files` or `exports`, or `ARCHIVE`. */
  download(name: string): Promise<Blob>;
}

export interface Request {
  readonly id: number;
  readonly method: keyof Service;
  readonly parameters: readonly unknown[];
}

export interface Progress {
  readonly stage: string;
  readonly done: number;
  /** 0 if it is not known. */
  readonly total: number;
  /** What to know while waiting, such as that the fit will be costly. */
  readonly notes?: readonly string[];
}

export interface Refusal {
  readonly message: string;
  readonly choices: readonly Choice[];
}

export type Reply =
  | { readonly progress: Progress }
  | { readonly id: number; readonly value: unknown }
  | { readonly id: number; readonly refusal: Refusal };
