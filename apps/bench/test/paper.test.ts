import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { describe, expect, it } from 'vitest';

import { readBaseline } from '../src/paper/baseline.js';
import { separationMargin } from '../src/paper/elbow.js';
import { bench, temporaryFolder } from './bench.js';

describe('paper', () => {
  it('finds no margin in Example 1 up to s = ½, and a growing one beyond', () => {
    expect([0, 0.2, 0.5].map(separationMargin)).toEqual([0, 0, 0]);
    // Here the zeros are worst when they fill one community: β₁ = 0 and β₂ = 0.8.
    expect(separationMargin(0.6)).toBeCloseTo(0.36 ** 2 / (1 + 0.36 ** 2), 12);
    expect(separationMargin(0.8)).toBeGreaterThan(separationMargin(0.6));
  });

  it('reads a baseline by its header, and names a line that is no cell', () => {
    const path = join(temporaryFolder(), 'baseline.tsv');
    const table = 'n K sigma omega fn_paper fp_paper mse_paper err_paper\n300 4 0.3 0.8 4 3 2 1\n'.replaceAll(
      ' ',
      '\t',
    );
    writeFileSync(path, table);
    expect(readBaseline(path)).toMatchObject([{ network: { k: 4, n: 300, omega: 0.8 }, errors: [1, 2, 3, 4] }]);
    writeFileSync(path, table.replace('300', '301'));
    expect(() => readBaseline(path)).toThrow('line 2');
  });

  it('says at once how to supply missing data', async () => {
    const folder = temporaryFolder();
    const { status, stderr } = await bench(['paper', '--out', folder], { SPABM_DATA: folder });
    expect(stderr).toMatch(/^error: no network 'fb1684_paper': .* set SPABM_DATA[^\n]*\n$/);
    expect(status).toBe(2);
  });
});
