import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser, openPage, skipsBrowser } from '#test-browser';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';

import { shorten } from '../src/format.js';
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
    await page.locator('#picture svg').waitFor();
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
    await page.locator('#community').selectOption({ label: '2' });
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

    await page.locator('#rows').getByRole('button', { name: '007' }).click();
    expect(await page.locator('.opened .chip').allTextContents()).toContain(shorten(MARKUP, 32));
    expect(await page.locator('img, #nodes table b').count()).toBe(0);

    await page.getByLabel('Find a node').fill('ZOE');
    expect(await column(page, 1)).toEqual(['Zoë']);
    await page.getByLabel('Find a node').fill('alone');
    expect(await column(page, 3)).toEqual(['no evidence']);
  });

  const dot = (page: Page, row: number) => page.locator(`#picture [data-row="${row}"]`);
  const paints = (page: Page) =>
    page
      .locator('#picture [data-row]')
      .evaluateAll((dots) =>
        dots.sort((a, b) => Number(a.dataset.row) - Number(b.dataset.row)).map((drawn) => drawn.getAttribute('fill')),
      );

  it('draws the same map each time, and shows a node that is chosen on it or in the table', async () => {
    const [page, again] = [await open(renderReport(result)), await open(renderReport(result))];
    expect(await again.innerHTML('#picture')).toBe(await page.innerHTML('#picture'));

    const { graph } = result.model;
    const node = result.zeros.node[0];
    const neighbours = graph.adjacency.indices.subarray(...graph.adjacency.offsets.subarray(node, node + 2));
    await dot(page, node).click({ force: true });
    const panel = page.locator('#panel');
    expect(await panel.locator('h3').textContent()).toBe(result.ids[node]);
    expect(await panel.locator('tbody tr').count()).toBe(3);
    expect(await panel.locator('.zero, .proven').count()).toBe(result.zeros.node.filter((at) => at === node).length);
    expect(await panel.locator('h4').textContent()).toBe(`${neighbours.length} neighbours`);
    expect(Array.from(neighbours, (at) => result.ids[at])).toContain(
      await panel.locator('.chip').first().textContent(),
    );

    await again.getByLabel('Find a node').fill(result.ids[node]);
    await again.locator('#rows button').first().press('Enter');
    await again.getByRole('button', { name: 'Show on the map' }).press('Enter');
    await again.locator('#panel h3').waitFor();
    expect(await again.innerHTML('#panel')).toBe(await panel.innerHTML());
  });

  it('colours by community, faded by confidence, and by any level or the known classes', async () => {
    const halves = { k: 2, labels: result.labels.map((label) => Math.min(label, 1)) };
    const confidence = result.confidence.map((_, node) => (node === 0 ? 0.5 : 1));
    const classes = new Map(result.ids.map((id, node) => [id, `class ${node % 5}`]));
    const hasEvidence = result.hasEvidence.map(() => 1);
    const page = await open(
      renderReport({ ...result, confidence, hasEvidence, levels: [halves, result] }, { classes }),
    );
    const sameGroups = (fills: unknown[], labels: ArrayLike<number>) =>
      expect(fills.map((fill) => fills.indexOf(fill))).toEqual(
        Array.from(labels, (label) => Array.from(labels).indexOf(label)),
      );

    sameGroups(await paints(page), result.labels.with(0, -1));
    await page.getByRole('radio', { name: 'K = 2' }).check();
    sameGroups(await paints(page), halves.labels);
    await page.getByLabel('Known classes', { exact: true }).check();
    sameGroups(
      await paints(page),
      result.ids.map((_, node) => node % 5),
    );
  });

  it('draws a sample of a large network, and adds any node that is chosen', async () => {
    const page = await open(renderReport(simulatedResult(6000, 4, 6)));
    expect(await page.textContent('#map-caption')).toContain('a sample of 2,500 of the 6,000 nodes');
    const drawn = await page
      .locator('#picture [data-row]')
      .evaluateAll((dots) => dots.map(({ dataset }) => dataset.row));
    const missing = ['1', '2', '3', '4', '5', '6', '7', '8'].find((row) => !drawn.includes(row))!;
    await page.getByLabel('Find a node').fill(missing);
    await page.locator('#rows button').first().click();
    await page.getByText('Show on the map').click();
    await dot(page, Number(missing)).waitFor();
  });

  it('saves each figure as an SVG file that stands alone', async () => {
    const page = await open(renderReport(awkwardResult()));
    const titles: Record<string, string> = {};
    for (const button of await page.getByRole('button', { name: 'Download SVG' }).all()) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      titles[download.suggestedFilename()] = textsOf(readFileSync(await download.path(), 'utf8'))[0];
    }
    expect(titles).toEqual({
      'map.svg': 'Map of the network',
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
