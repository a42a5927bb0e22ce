// The fixtures are three planted groups of 12 nodes, as openpyxl and SciPy write them.
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launchBrowser, openPage, skipsBrowser } from '#test-browser';
import { unzipSync } from 'fflate';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';

const PAGE = new URL('../dist/spabm.html', import.meta.url).href;
const CLI = fileURLToPath(new URL('../../cli/bin/spabm.js', import.meta.url));
const MARKUP = '<img src=x onerror=alert(1)></script>';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const example = readFileSync(new URL('../../../examples/network.tsv', import.meta.url), 'utf8');

describe.skipIf(skipsBrowser())('the page in Chromium, from disk and with the network off', () => {
  let folder: string;
  let browser: Browser;
  let page: Page;
  let problems: string[];

  beforeAll(async () => {
    browser = await launchBrowser();
    ({ page, problems } = await openPage(browser, PAGE));
    folder = mkdtempSync(join(tmpdir(), 'spabm-web-'));
    return () => rmSync(folder, { recursive: true });
  });
  afterAll(() => browser?.close());
  afterEach(() => expect(problems.splice(0)).toEqual([]));

  const idle = () => page.locator('#cancel').waitFor({ state: 'hidden' });
  const press = (name: string) => page.getByRole('button', { name, exact: true }).press('Enter');

  /** The file also goes into the folder, for the command. */
  async function drop(name: string, content: string | Buffer, on = '#drop') {
    writeFileSync(join(folder, name), content);
    const dataTransfer = await page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name));
        return transfer;
      },
      [name, Buffer.from(content).toString('base64')],
    );
    await page.dispatchEvent(on, 'drop', { dataTransfer });
    await page.locator('#command', { hasText: name }).waitFor();
    await idle();
  }

  /** Runs the very line that the page shows. */
  async function runCommand() {
    const line = (await page.textContent('#command'))!.replace(/^spabm/, '"$0" "$1"');
    return promisify(execFile)('sh', ['-c', line, process.execPath, CLI], { cwd: folder });
  }

  async function download(button: string) {
    const [saved] = await Promise.all([page.waitForEvent('download'), press(button)]);
    return readFileSync(await saved.path());
  }

  const labelsOf = (csv: Uint8Array) =>
    Buffer.from(csv)
      .toString()
      .split('\n')
      .map((line) => line.split(',', 2).join());

  async function expectLabelsOfCommand() {
    const [fromPage] = await Promise.all([
      press('Find communities').then(() => download('communities.csv')),
      runCommand(),
    ]);
    expect(labelsOf(fromPage)).toEqual(labelsOf(readFileSync(join(folder, 'results/communities.csv'))));
    return labelsOf(fromPage);
  }

  it("fits a CSV as the command does, and gives the command's files", async () => {
    await drop('my friends.csv', `from,to\n${example.replaceAll('\t', ',')}5,5\n`);
    expect(await page.textContent('#description')).toMatch(/200 nodes, 3,024 edges.*1 self-loop/);
    await page.getByText('More about the method').press('Enter');
    await page.getByLabel('Seed').fill('7');
    expect(await page.textContent('#command')).toContain('--seed 7');
    expect(await expectLabelsOfCommand()).toHaveLength(202);

    const files = unzipSync(await download('Download all'));
    expect(Object.keys(files).sort()).toEqual(readdirSync(join(folder, 'results')).sort());
    expect(Buffer.from(files['report.html']).toString()).toContain('Map of the network');
  });

  it('fits an Excel sheet with the chosen options', async () => {
    await drop('groups.xlsx', fixture('groups.xlsx'));
    await page.getByLabel('Communities, K').fill('3');
    await page.getByLabel('Weights').selectOption('Ignore');
    expect(await page.textContent('#command')).toBe('spabm fit groups.xlsx --k 3 --no-weights --out results');
    await expectLabelsOfCommand();

    // Enter both changes the reading and starts the fit.
    await page.getByText('How to read the file').press('Enter');
    await page.getByLabel('Threshold').fill('2');
    await page.getByLabel('Threshold').press('Enter');
    await page.locator('#description', { hasText: 'weak entries' }).waitFor();
    await page.locator('#results').waitFor();
  });

  it('offers the choices of a MATLAB file with two networks, and fits the one that is chosen', async () => {
    await drop('groups.mat', fixture('groups.mat'));
    await page.getByRole('button', { name: /rivals/ }).press('Enter');
    await page.getByRole('heading', { name: '12 nodes' }).waitFor();
    expect(await page.textContent('#command')).toContain('--variable rivals');
    await expectLabelsOfCommand();
  });

  it("gives a broken file the command's one line", async () => {
    await drop('broken.xlsx', fixture('groups.xlsx').subarray(0, 900));
    const message = await page.textContent('#read-problem');
    await expect(runCommand()).rejects.toMatchObject({ code: 2, stderr: `error: ${message}\n` });
    expect(await page.locator('#results').isVisible()).toBe(false);
  });

  it('cancels a long fit at once, and fits again afterwards', async () => {
    const edges = Array.from({ length: 60_000 }, (_, at) => `${at % 9973} ${(at * at) % 10_007}\n`);
    await drop('large.txt', edges.join(''));
    await page.getByLabel('Communities, K').fill('2..200');
    await press('Find communities');
    await press('Cancel');
    expect(await page.textContent('#status')).toBe('Cancelled.');
    await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBe(0);

    await page.getByLabel('Communities, K').fill('1');
    await press('Find communities');
    await page.locator('#status', { hasText: 'Found 1 community' }).waitFor();
  });

  it("keeps names that look like markup as text, at a phone's width", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    await drop('<b>.csv', `source,target\n${MARKUP},a\na,b\nb,${MARKUP}\nb,c\n`);
    await drop('<i>.csv', `node,class\n${MARKUP},<u>\na,<u>\nb,x\nc,x\n`, '[data-role="truth"]');
    expect(await page.textContent('#description h3')).toContain('<b>.csv: 4 nodes');
    await press('Find communities');
    const report = page.frameLocator('iframe');
    await report.locator('#rows').getByRole('button', { name: MARKUP }).waitFor();
    expect(await report.locator('#classes tbody th').allTextContents()).toContain('<u>');
    expect(await page.locator('img, i, u').count()).toBe(0);
    expect(await report.locator('img, i, u').count()).toBe(0);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(340);
  });
});
