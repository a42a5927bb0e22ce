// A job's data and result lie in a hash of their own, in pieces. BullMQ would copy a result into its event stream,
// and would send each as one command, which on a slow link cannot be told from a lost server.
import type { Redis } from 'ioredis';

import type { Payload } from './payload.js';
import { KEEP_SECONDS, QUEUE_NAME } from './redis-protocol.js';

/** Small enough that the renewal of a lease does not wait long behind one. */
const PIECE_BYTES = 1 << 18;
/** The name of a job's data. Each result has a name of its own, since a job can run twice. */
export const DATA = 'data';

/**
 * A worker that finishes after the job was collected must not bring the hash back. The piece is the first write,
 * since Redis holds only a script's first to `maxmemory`.
 */
const SET_IF_OPEN = `
  if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end
  redis.call('HSET', KEYS[1], ARGV[2], ARGV[3])
  return redis.call('EXPIRE', KEYS[1], ARGV[1])`;

export interface PayloadStore {
  /** Makes room for a job's payloads, until `remove` or for a week after the last write. */
  open(jobId: string): Promise<void>;
  /** False if the job's hash is gone. */
  write(jobId: string, name: string, payload: Payload): Promise<boolean>;
  /** Undefined if any of it is gone. */
  read(jobId: string, name: string): Promise<Payload | undefined>;
  remove(jobId: string): Promise<void>;
}

/** Every command passes through `guard`, which may end a transfer by throwing. */
export function payloadStore(client: Redis, guard: <T>(command: Promise<T>) => Promise<T>): PayloadStore {
  const keyOf = (jobId: string): string => `${QUEUE_NAME}:payloads:${jobId}`;
  const set = async (jobId: string, field: string, value: string | Buffer): Promise<boolean> =>
    (await guard(client.eval(SET_IF_OPEN, 1, keyOf(jobId), KEEP_SECONDS, field, value))) === 1;

  return {
    async open(jobId) {
      await guard(client.multi().hset(keyOf(jobId), 'open', 1).expire(keyOf(jobId), KEEP_SECONDS).exec());
    },
    async write(jobId, name, { json, bytes }) {
      const parts = [Buffer.from(json), ...bytes];
      for (const [index, piece] of piecesOf(parts).entries()) {
        if (!(await set(jobId, `${name}:${index}`, piece))) return false;
      }
      return set(jobId, name, parts.map(({ length }) => length).join());
    },
    async read(jobId, name) {
      const lengths = await guard(client.hget(keyOf(jobId), name));
      if (lengths === null) return undefined;
      const parts = lengths.split(',').map((length) => new Uint8Array(Number(length)));
      for (const [index, piece] of piecesOf(parts).entries()) {
        const stored = await guard(client.hgetBuffer(keyOf(jobId), `${name}:${index}`));
        if (stored?.length !== piece.length) return undefined;
        piece.set(stored);
      }
      return { json: new TextDecoder().decode(parts[0]), bytes: parts.slice(1) };
    },
    async remove(jobId) {
      await guard(client.unlink(keyOf(jobId)));
    },
  };
}

/** Views, not copies. */
function piecesOf(parts: readonly Uint8Array[]): Buffer[] {
  return parts.flatMap(({ buffer, byteOffset, length }) =>
    Array.from({ length: Math.ceil(length / PIECE_BYTES) }, (_, index) =>
      Buffer.from(buffer, byteOffset + index * PIECE_BYTES, Math.min(PIECE_BYTES, length - index * PIECE_BYTES)),
    ),
  );
}
