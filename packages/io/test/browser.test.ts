import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { readGraph } from '../src/index.js';
import { outline, refusal } from './support.js';

const text = '1 2\n2 3\n';
const packed = gzipSync(text);

describe('as in a browser', () => {
  afterEach(() => vi.restoreAllMocks());

  it('a File is read under its own name', async () => {
    const workbook = readFileSync(new URL('fixtures/specs/hidden-sheet.xlsx', import.meta.url));
    expect(outline((await readGraph(new File([workbook], 'ties.xlsx'))).graph)).toBe('a-b,b-c');
    await expect(readGraph(new File([], 'ties.csv'))).rejects.toMatchObject(refusal(/^ties\.csv: the file is empty/));
  });

  it('gzip is unpacked without Node, member after member', async () => {
    vi.spyOn(process, 'versions', 'get').mockReturnValue({} as never);
    expect(outline((await readGraph(new Blob([packed, gzipSync('3 4\n')]))).graph)).toBe('1-2,2-3,3-4');
    await expect(readGraph(packed.subarray(0, -10))).rejects.toMatchObject(refusal(/cut short \(unexpected EOF\)/));
  });
});
