import type { FitResult } from '@spabm/fit';

/** What each community is called in tables: the user's name from `--init` or `--pin`, or else its label. */
export function communityNames({ k, communityNames: given = [] }: Pick<FitResult, 'k' | 'communityNames'>): string[] {
  const taken = new Set(given);
  return Array.from({ length: k }, (_, label) => {
    let own = String(label);
    while (taken.has(own)) own = `new-${own}`;
    return given[label] ?? own;
  });
}

export const POPULARITY_PREFIX = 'popularity_';
