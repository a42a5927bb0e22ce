import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser, openPage, skipsBrowser } from '#test-browser';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';

import { renderReport } from '../src/index.js';
import { textsOf } from './inspect.js';
import { awkwardResult, MARKUP, simulatedResult } from './results.js';

describe.skipIf(skipsBrowser())('the report in Chromium', () => {
  const result = simulatedResult(120, 3, 20);
  let folder: string;
  let browser: Browser;

  beforeAll(async () => {
    browser = await launchBrowser();
    folder = mkdtempSync(join(tmpdir(), 'spabm-report-'));
    return () => rmSync(folder, { recursive: true });
  });
  afterAll(() => browser?.close());

  /** Every test fails if its page logs an error or asks for another file. */
  async function open(report: string): Promise<Page> {
    const path = join(folder, 'report.html');
    writeFileSync(path, report);
    const { page, problems } = await openPage(browser, pathToFileURL(path).href);
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.locator('#rows tr').first().waitFor();
    return page;
  }

  const column = (page: Page, place: number) => page.locator(`#rows tr > :nth-child(${place})`).allTextContents();
  const status = (page: Page) => page.getByRole('status').textContent();

  it('finds nodes by a part of their id, and by community', async () => {
    const page = await open(renderReport(result));
    expect(await status(page)).toBe('1–25 of 120 nodes');

    await page.getByLabel('Find a node').fill(' 11');
    const found = await column(page, 1);
    expect(found[0]).toBe('11');
    expect(found.toSorted()).toEqual(result.ids.filter((id) => id.includes('11')).sort());

    await page.getByLabel('Find a node').fill('nobody');
    expect(await status(page)).toBe('No node matches');

    await page.getByLabel('Find a node').clear();
    await page.locator('#community').selectOption('2');
    expect(await status(page)).toBe('1–25 of 40 nodes');
    expect(new Set(await column(page, 2))).toEqual(new Set(['2']));
  });

  it('sorts and turns pages by keyboard', async () => {
    const page = await open(renderReport(result));
    const confidence = page.getByRole('button', { name: 'Confidence' });
    await confidence.press('Enter');
    expect((await column(page, 3)).find((cell) => cell !== 'no evidence')).toBe('51%');
    await confidence.press('Space');
    expect((await column(page, 3))[0]).toBe('100%');

    await page.getByRole('button', { name: /^Node/ }).press('Enter');
    await page.getByRole('button', { name: 'Next' }).focus();
    for (let turn = 0; turn < 6; turn++) await page.keyboard.press('Enter');
    expect(await column(page, 1)).toEqual(result.ids.slice(100));
  });

  it('shows names that look like markup as text, and a node with no edges as having no evidence', async () => {
    const page = await open(renderReport(awkwardResult(), { title: MARKUP }));
    expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(MARKUP);
    expect(await column(page, 1)).toEqual(expect.arrayContaining([MARKUP, '007', '7', '__proto__', '=1+1']));
    expect(await page.locator('img, b').count()).toBe(0);

    await page.getByLabel('Find a node').fill('ZOE');
    expect(await column(page, 1)).toEqual(['Zoë']);
    await page.getByLabel('Find a node').fill('alone');
    expect(await column(page, 3)).toEqual(['no evidence']);
  });

  it('saves each figure as an SVG file that stands alone', async () => {
    const page = await open(renderReport(awkwardResult()));
    const titles: Record<string, string> = {};
    for (const button of await page.getByRole('button', { name: 'Download SVG' }).all()) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      titles[download.suggestedFilename()] = textsOf(readFileSync(await download.path(), 'utf8'))[0];
    }
    expect(titles).toEqual({
      'adjacency.svg': 'Observed links',
      'probabilities.svg': 'Fitted probabilities',
      'popularity.svg': 'Popularities and zeros',
      'choice-of-k.svg': 'Choice of K',
    });
  });

  it('fits a narrow screen', async () => {
    const page = await open(renderReport(awkwardResult(), { title: 'x'.repeat(150) }));
    await page.setViewportSize({ width: 340, height: 700 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(340);
  });
});
