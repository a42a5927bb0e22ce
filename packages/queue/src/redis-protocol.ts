// What a coordinator and a worker tell each other through BullMQ. Both messages are small: see redis-payloads.ts.
import type { Signature } from './signature.js';

export const QUEUE_NAME = 'spabm';
/** An outcome that no coordinator collects is dropped after a week. */
export const KEEP_SECONDS = 7 * 24 * 60 * 60;

/** The data of a BullMQ job. */
export interface Ticket {
  readonly signature: Signature;
}

/** The return value of a BullMQ job. */
export type Receipt =
  | { readonly status: 'done'; readonly payload: string }
  | { readonly status: 'failed' | 'refused'; readonly error: string }
  /** Redis no longer has the job, or all of its data. */
  | { readonly status: 'lost' };
