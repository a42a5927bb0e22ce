import type { Recipe, SimulatedNetwork, SimulationResult } from '@spabm/queue/simulation';

/** A kind of network, and a way to fit it. */
export interface Cell<Network extends SimulatedNetwork = SimulatedNetwork> {
  readonly network: Network;
  readonly recipe: Recipe;
}

export interface Run extends SimulationResult {
  readonly seed: number;
}

export interface CellResult<Network extends SimulatedNetwork = SimulatedNetwork> extends Cell<Network> {
  /** In the order of their seeds' derivation, without those that failed. */
  readonly runs: readonly Run[];
}

export type PaperNetwork = Extract<SimulatedNetwork, { family: 'paper' }>;

/** The flags of every command that keeps a journal of its fits. */
export interface JournalOptions {
  threads?: number;
  queue?: string;
  plugin?: string[];
  out?: string;
  fresh?: boolean;
}

/** The flags of every command that simulates its networks. */
export interface StudyOptions extends JournalOptions {
  runs: number;
  seed: number;
}
