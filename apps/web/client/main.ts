// The page's script: from a file to what was read, and from there to the results.
import { find } from '../../../packages/report/client/dom.js';
import { commandLine } from '../src/fields.js';
import type { Choice, Reading } from '../src/protocol.js';
import { Engine, Refused } from './engine.js';
import { chooseWith, save, watchDrops } from './files.js';
import { OptionsForm } from './form.js';
import * as view from './view.js';

const ROLES = ['truth', 'nodes', 'init', 'pin'];

const assets: Record<'worker' | 'network' | 'labels', string> = JSON.parse(find('#assets', HTMLScriptElement).text);
const engine = new Engine(assets.worker, view.showProgress);
const form = new OptionsForm(({ name, step }) => {
  if (step === 'fit') return showCommand();
  // The classes come from a file or from an attribute.
  if (name === 'truthAttribute') return useTable('truth');
  read({});
});
const namesOffered = engine.call('names').then((names) => Object.entries(names).forEach((menu) => form.offer(...menu)));

let reading: Reading | undefined;
/** The reading whose description is shown. */
let described: Reading | undefined;
/** The command line of the results that are shown. */
let fitted: string | undefined;

function showCommand(): void {
  const command =
    reading && commandLine(reading.network.name, reading.tables, { ...reading.values, ...form.values('fit') });
  find('#command', HTMLElement).textContent = command ?? '';
  find('#stale', HTMLElement).hidden = fitted === command;
}

/** Ends any work, since only the latest wish counts, and starts this. */
async function attempt(step: view.Step, work: () => Promise<void>): Promise<void> {
  engine.cancel();
  for (const any of ['read', 'fit', 'save'] as const) view.showRefusal(any);
  view.showResults(undefined, download);
  view.showActivity(step === 'read' ? 'reading' : 'fitting');
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    view.showRefusal(step, error.refusal, choose);
    view.showActivity(step === 'read' ? 'stuck' : 'ready');
  }
}

async function describe(current: Reading): Promise<void> {
  const description = await engine.call('read', current).catch((error) => {
    view.showDescription(undefined, choose);
    throw error;
  });
  described = current;
  form.offer('truthAttribute', description.attributes);
  view.showDescription(description, choose);
}

function read(change: Partial<Pick<Reading, 'network' | 'tables'>>): void {
  const network = change.network ?? reading?.network;
  if (!network) return;
  const tables = change.tables ?? reading?.tables ?? {};
  const current = (reading = { number: (reading?.number ?? 0) + 1, network, tables, values: form.values('read') });
  for (const role of ROLES) view.showTable(role, tables[role]?.name);
  view.showSteps();
  // What was read of the same file stays meanwhile, so that the controls below it do not jump.
  if (change.network) view.showDescription(undefined, choose);
  showCommand();
  void attempt('read', async () => {
    await describe(current);
    view.showActivity('ready');
  });
}

function choose({ values }: Choice): void {
  form.set(values);
  read({});
  find('#fit', HTMLElement).focus({ preventScroll: true });
}

/** A new network starts afresh: the last one's options and tables would seldom suit it. */
function open(network: File, tables: Reading['tables'] = {}): void {
  void namesOffered.finally(() => {
    form.reset();
    read({ network, tables });
  });
}

function useTable(role: string, file?: File): void {
  if (role === 'truth' && file) form.set({ truthAttribute: undefined });
  const others = Object.entries(reading?.tables ?? {}).filter(([other]) => other !== role);
  read({ tables: Object.fromEntries(file ? [...others, [role, file]] : others) });
}

function fit(): void {
  const current = reading;
  if (!current || find('#fit', HTMLElement).ariaDisabled === 'true') return;
  const command = find('#command', HTMLElement).textContent;
  void attempt('fit', async () => {
    if (described !== current) await describe(current);
    const results = await engine.call('fit', current, form.values('fit'));
    fitted = command;
    showCommand();
    view.showActivity('ready', results.headline);
    view.showResults(results, download);
  });
}

async function download(name: string): Promise<void> {
  try {
    save(name, await engine.call('download', name));
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    view.showRefusal('save', error.refusal);
  }
}

chooseWith(find('#choose', HTMLElement), open);
for (const role of ROLES) {
  chooseWith(find(`[data-role="${role}"] .add`, HTMLElement), (file) => useTable(role, file));
  find(`[data-role="${role}"] .remove`, HTMLElement).addEventListener('click', () => {
    useTable(role);
    find(`[data-role="${role}"] .add`, HTMLElement).focus();
  });
}
watchDrops(([file, another], role) => {
  if (another)
    view.showRefusal('read', { message: 'Drop one file at a time: first the network, then any classes.', choices: [] });
  else if (role) useTable(role, file);
  else open(file);
});
find('#example', HTMLElement).addEventListener('click', () =>
  open(new File([assets.network], 'network.tsv'), { truth: new File([assets.labels], 'labels.tsv') }),
);
find('#fitting', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  fit();
});
find('#cancel', HTMLElement).addEventListener('click', () => {
  engine.cancel();
  view.showActivity('ready', 'Cancelled.');
});
view.followReportHeight();
