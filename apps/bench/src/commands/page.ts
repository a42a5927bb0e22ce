import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { InputError } from '@spabm/core';
import { paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';
import { Command } from 'commander';
import { chromium, type Browser, type Page } from 'playwright-core';

import { networkFiles } from '../datasets.js';
import { parseCount } from '../options.js';
import { printTarget, secondsCell } from '../peers/cells.js';
import { writeGraphFile } from '../peers/graph-file.js';
import { runProcess, type ProcessRun } from '../peers/process.js';
import { medianOf } from '../peers/whole-runs.js';
import { fixed, printTable } from '../table.js';

interface Options {
  nodes: number;
  repeats: number;
  chromium: string;
}

interface Job {
  readonly name: string;
  readonly path: string;
  readonly k: number;
}

interface PageRun extends ProcessRun {
  /** The longest that the page's own thread was kept from answering, in milliseconds. */
  readonly pause: number;
}

const CLI = fileURLToPath(new URL('../../../cli/bin/spabm.js', import.meta.url));
const PAGE = new URL('../../../web/dist/spabm.html', import.meta.url).href;
const MODEL = { k: 10, sigma: 0.5, omega: 0.5, seed: 0 };
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];

/** It runs in the page, so that no time goes to the driver: it fills in K, fits, and waits for the report. */
const RUN_IN_PAGE = `(k) => new Promise((resolve) => {
  const byId = (id) => document.getElementById(id);
  let [started, last, pause] = [undefined, 0, 0];
  document.addEventListener('change', () => (started ??= last = performance.now()), true);
  const timer = setInterval(() => {
    if (started === undefined) return;
    const now = performance.now();
    [pause, last] = [Math.max(pause, now - last), now];
    const problem = document.querySelector('.problem')?.textContent;
    if (problem || !byId('results').hidden) {
      clearInterval(timer);
      resolve({ seconds: (now - started) / 1000, pause, problem });
    } else if (byId('description').firstChild && byId('cancel').hidden) {
      byId('option-k').value = k;
      byId('fit').click();
    }
  }, 5);
})`;

function labelsOf(path: string): string {
  return readFileSync(path, 'utf8').replace(/^([^,]*,[^,]*),.*$/gm, '$1');
}

async function downloadLabels(page: Page): Promise<string> {
  const button = page.getByRole('button', { name: 'communities.csv' });
  const [download] = await Promise.all([page.waitForEvent('download'), button.press('Enter')]);
  return labelsOf(await download.path());
}

/** In a new tab, so that no code is compiled yet. Its `output` is the labels. */
async function runPage(browser: Browser, { path, k }: Job): Promise<PageRun> {
  const page = await browser.newPage({ offline: true });
  await page.goto(PAGE);
  await page.locator('#option-format option').nth(1).waitFor({ state: 'attached' });
  await page.evaluate(`void (window.run = (${RUN_IN_PAGE})(${k}))`);
  await page.locator('#drop input').setInputFiles(path);
  const { problem, ...times } = await page.evaluate<{ seconds: number; pause: number; problem?: string }>('window.run');
  if (problem) throw new InputError(problem);
  const output = await downloadLabels(page);
  await page.close();
  return { outcome: 'done', ...times, output };
}

function runCommand({ path, k }: Job): ProcessRun {
  const out = mkdtempSync(join(tmpdir(), 'spabm-page-'));
  const run = runProcess([process.execPath, CLI, 'fit', path, '--k', String(k), '--threads', '1', '--out', out]);
  const output = run.outcome === 'done' ? labelsOf(join(out, 'communities.csv')) : '';
  rmSync(out, { recursive: true });
  return { ...run, output };
}

async function compare(browser: Browser, job: Job, repeats: number): Promise<{ page: PageRun; cli: ProcessRun }> {
  const [pages, commands]: [PageRun[], ProcessRun[]] = [[], []];
  // They take turns, so that a change in the machine's pace falls on both.
  for (let turn = 0; turn < repeats; turn++) {
    commands.push(runCommand(job));
    pages.push(await runPage(browser, job));
  }
  return { page: { ...medianOf(pages), pause: Math.max(...pages.map(({ pause }) => pause)) }, cli: medianOf(commands) };
}

function listJobs(nodes: number): Job[] {
  const graph = sampleGraph(scaleToDegree(paperModel({ ...MODEL, n: nodes }), 20), { seed: MODEL.seed });
  return [
    { name: 'fb1684_paper', path: networkFiles('fb1684_paper').edges, k: 5 },
    { name: `${nodes} simulated nodes`, path: writeGraphFile(`page-${nodes}`, graph).path, k: MODEL.k },
  ];
}

export const command = new Command('page')
  .description(
    'Times the web page in Chromium, from choosing a file until it has the report, beside the whole process ' +
      '"spabm fit --threads 1 --out". The page makes the other files only when they are downloaded.',
  )
  .option('--nodes <count>', 'size of the simulated network', parseCount, 100_000)
  .option('--repeats <count>', 'runs to take the median of', parseCount, 3)
  .option('--chromium <path>', 'the browser', process.env.SPABM_CHROMIUM ?? '/usr/bin/chromium')
  .action(async ({ nodes, repeats, chromium: executablePath }: Options) => {
    const jobs = listJobs(nodes);
    const browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS }).catch(() => {
      throw new InputError(`cannot start ${executablePath}: name a Chromium with --chromium`);
    });
    const runs = [];
    try {
      for (const job of jobs) runs.push({ name: job.name, ...(await compare(browser, job, repeats)) });
    } finally {
      await browser.close();
    }
    printTable(
      ['network', 'page seconds', 'command seconds', 'ratio', 'longest pause, ms', 'same labels'],
      runs.map(({ name, page, cli }) => [
        name,
        ...[page, cli].map(secondsCell),
        fixed(page.seconds / cli.seconds, 2),
        fixed(page.pause, 0),
        page.output === cli.output ? 'yes' : 'NO',
      ]),
    );
    printTarget("Time over the command's", Math.max(...runs.map(({ page, cli }) => page.seconds / cli.seconds)), {
      atMost: 1.5,
    });
    printTarget('Longest pause of the page, in ms', Math.max(...runs.map(({ page }) => page.pause)), { atMost: 200 });
    if (runs.some(({ page, cli }) => page.output !== cli.output)) process.exitCode = 1;
  });
