// What the flags ask for, as plain data that can travel in a job. The schema is an entry of its own, since zod
// is slow to load.
import * as z from 'zod';

const readSchema = z
  .strictObject({
    format: z.string(),
    weighted: z.boolean(),
    directed: z.boolean(),
    twoMode: z.boolean(),
    distances: z.boolean(),
    threshold: z.number(),
    density: z.number(),
    variable: z.string(),
    idAttribute: z.string(),
    truthAttribute: z.string(),
    columns: z.array(z.string()),
    header: z.boolean(),
    delimiter: z.string(),
    skip: z.int(),
    comments: z.boolean(),
    encoding: z.string(),
  })
  .partial();

const fitSchema = z
  .strictObject({
    k: z.union([z.int(), z.strictObject({ min: z.int(), max: z.int() })]),
    columnK: z.int(),
    method: z.string(),
    seed: z.int(),
    solver: z.string(),
    l1: z.number(),
    l2: z.number(),
    eigenSolver: z.string(),
    scaling: z.enum(['unit-rows', 'shi-malik']),
    partitioner: z.string(),
    refiner: z.string(),
    estimator: z.string(),
    penalty: z.string(),
    beta1: z.number(),
    beta2: z.number(),
    support: z.enum(['observed', 'trimmed']),
    fdr: z.number(),
  })
  .partial();

const labelsSchema = z.array(z.tuple([z.string(), z.string()]));

const tablesSchema = z
  .strictObject({ nodes: z.array(z.string()), truth: labelsSchema, init: labelsSchema, pin: labelsSchema })
  .partial();

export const settingsSchema = z.strictObject({ read: readSchema, fit: fitSchema, tables: tablesSchema });

export type ReadSettings = z.infer<typeof readSchema>;
export type FitSettings = z.infer<typeof fitSchema>;
/** The contents of the node tables. `nodes` has every id that they add to the graph. */
export type NodeTables = z.infer<typeof tablesSchema>;
export type Settings = z.infer<typeof settingsSchema>;
