// Drives an installed Chromium: the one that SPABM_CHROMIUM names, or else one on the PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const OFFLINE_FLAGS = ['--disable-quic', '--disable-background-networking', '--disable-component-update'];
const MISSING = 'no Chromium found. Install it, or set SPABM_CHROMIUM to its path.';

const folders = (process.env.PATH ?? '').split(delimiter);
const executablePath =
  process.env.SPABM_CHROMIUM ?? NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);

/** For `describe.skipIf(skipsBrowser())`. CI never skips: there, a missing browser fails the tests. */
export function skipsBrowser(): boolean {
  if (executablePath || process.env.CI === 'true') return false;
  console.warn(`Skipping the browser tests: ${MISSING}`);
  return true;
}

export async function launchBrowser(): Promise<Browser> {
  if (!executablePath) throw new Error(`The browser tests cannot run: ${MISSING}`);
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ['--disable-gpu', ...OFFLINE_FLAGS] });
}

/** A new page with no network. `problems` collects its errors, warnings, dialogs and requests for other files. */
export async function openPage(browser: Browser, url: string): Promise<{ page: Page; problems: string[] }> {
  const page = await browser.newPage({ offline: true });
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  page.on('dialog', (dialog) => {
    problems.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  page.on('request', (request) => {
    if (request.url() !== url && !/^(data|blob):/.test(request.url())) problems.push(`request: ${request.url()}`);
  });
  await page.goto(url);
  return { page, problems };
}
