// A job's data and its result travel as JSON, with their byte arrays beside it: a string holds at most 512 MiB.

export interface Payload {
  readonly json: string;
  /** The JSON has `{ "$bytes": index }` in place of each. */
  readonly bytes: readonly Uint8Array[];
}

/** A `Buffer` is left to its own `toJSON`. */
export function pack(value: unknown): Payload {
  const bytes: Uint8Array[] = [];
  const json = JSON.stringify(value ?? null, (_, item: unknown) =>
    item instanceof Uint8Array ? { $bytes: bytes.push(item) - 1 } : item,
  );
  return { json, bytes };
}

export function unpack({ json, bytes }: Payload): unknown {
  if (bytes.length === 0) return JSON.parse(json);
  return JSON.parse(json, (_, item: { $bytes?: unknown } | null) =>
    typeof item?.$bytes === 'number' ? bytes[item.$bytes] : item,
  );
}

export function sizeOf({ json, bytes }: Payload): number {
  return bytes.reduce((total, { length }) => total + length, json.length);
}
