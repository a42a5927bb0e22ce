// What a batch sends to a worker and gets back. Each side checks what arrives.
import { settingsSchema } from '@spabm/analysis/settings';
import * as z from 'zod';

export const FIT_FILE = 'fit-file';

export const requestSchema = z.strictObject({
  /** For messages, and to tell the format by. It is never opened. */
  name: z.string(),
  content: z.instanceof(Uint8Array),
  settings: settingsSchema,
  report: z.boolean(),
});

/** A network's line of the summary table. */
export const rowSchema = z.object({
  nodes: z.number(),
  edges: z.number(),
  k: z.number(),
  method: z.string(),
  mean_confidence: z.number(),
  zero_share: z.number(),
  structural_zeros: z.number(),
  misfit: z.number().nullable(),
  best_model: z.string(),
  accuracy: z.number().optional(),
  ami: z.number().optional(),
  ari: z.number().optional(),
  notes: z.array(z.string()),
  warnings: z.array(z.string()),
  weighted: z.boolean(),
  directed: z.boolean(),
  two_mode: z.boolean(),
  confidence_meaning: z.string(),
  levels: z.array(z.number()),
});

export const replySchema = z.union([
  // A file comes in chunks, since it may be longer than a string can be.
  z.object({ row: rowSchema, files: z.record(z.string(), z.array(z.instanceof(Uint8Array))) }),
  z.object({ badInput: z.string() }),
]);

export type Request = z.infer<typeof requestSchema>;
export type Row = z.infer<typeof rowSchema>;
export type Reply = z.infer<typeof replySchema>;
