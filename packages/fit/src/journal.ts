import type { Communities } from './types.js';

/** What one fit has to tell, gathered as it runs. */
export interface Journal {
  readonly warnings: Set<string>;
  weights?: Communities['weights'];
  weightSeconds: number;
}

export function openJournal(): Journal {
  return { warnings: new Set(), weightSeconds: 0 };
}
