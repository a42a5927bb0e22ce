import type { Plugins } from '@spabm/fit';
import type { GraphReader } from '@spabm/io';

/** What plug-in modules add. It serves as `fit`'s `plugins` option as it is. */
export interface LoadedPlugins extends Required<Plugins> {
  readonly readers: readonly GraphReader[];
  /** The URL of each module, by which another thread can load it. */
  readonly modules: readonly string[];
}

export interface OutputFile {
  readonly path: string;
  /** Pieces are written as they come, so the whole never has to be in memory. Null removes the file. */
  readonly content: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string> | null;
}
