// What the page shows at each step. Every text from a file stays text.
import { button, element, find } from '../../../packages/report/client/dom.js';
import { ARCHIVE, type Choice, type Description, type Progress, type Refusal, type Results } from '../src/protocol.js';

export type Step = 'read' | 'fit' | 'save';

const part = (id: string): HTMLElement => find(`#${id}`, HTMLElement);

function offer(lead: string, choices: readonly Choice[], onChoose: (choice: Choice) => void): HTMLElement | false {
  const buttons = choices.map((choice) => button('', () => onChoose(choice), choice.label));
  return choices.length > 0 && element('div', 'actions choices', element('span', '', lead), ...buttons);
}

/** Shows the options, which a first file brings into play. */
export function showSteps(): void {
  document.body.classList.add('started');
}

export function showDescription(description: Description | undefined, onChoose: (choice: Choice) => void): void {
  if (!description) return part('description').replaceChildren();
  const { headline, sections, notes, warnings, choices } = description;
  const facts = sections.flatMap(({ label, sentences }) => [
    element('dt', '', label),
    element('dd', '', sentences.join(' ')),
  ]);
  const remarks = element(
    'div',
    'remarks',
    ...warnings.map((warning) => element('p', 'warning', warning)),
    ...notes.map((note) => element('p', 'note', note)),
    offer('Read it otherwise:', choices, onChoose),
  );
  part('description').replaceChildren(element('h3', '', headline), element('dl', '', ...facts), remarks);
  part('attribute').hidden = description.attributes.length === 0;
}

/** Without a refusal, it takes the step's last one away. */
export function showRefusal(step: Step, refusal?: Refusal, onChoose: (choice: Choice) => void = () => {}): void {
  const box = part(`${step}-problem`);
  if (!refusal) return box.replaceChildren();
  box.replaceChildren(
    element('div', 'problem', element('p', '', refusal.message), offer('Read it as:', refusal.choices, onChoose)),
  );
}

export function showTable(role: string, name?: string): void {
  const zone = find(`[data-role="${role}"]`, HTMLElement);
  zone.querySelector('.file')?.replaceChildren(name ?? '');
  zone.classList.toggle('filled', name !== undefined);
}

export function showProgress({ stage, done, total, notes }: Progress): void {
  if (notes) part('forecast').replaceChildren(...notes.map((note) => element('p', 'note', note)));
  const bar = find('#progress', HTMLProgressElement);
  if (total > 0 && Number.isFinite(total)) bar.value = done / total;
  else bar.removeAttribute('value');
  const text = `${stage.charAt(0).toUpperCase()}${stage.slice(1)}…`;
  // A screen reader would say it again each time.
  if (part('status').textContent !== text) part('status').textContent = text;
}

/** A button that is really disabled would lose the keyboard's focus. */
export function showActivity(activity: 'reading' | 'fitting' | 'ready' | 'stuck', status = ''): void {
  const busy = activity === 'reading' || activity === 'fitting';
  if (!busy && document.activeElement === part('cancel')) part('fit').focus();
  part('fit').ariaDisabled = String(activity === 'fitting' || activity === 'stuck');
  part('forecast').replaceChildren();
  part('progress').hidden = part('cancel').hidden = !busy;
  if (busy) showProgress({ stage: activity, done: 0, total: 0 });
  else part('status').textContent = status;
}

/** The report runs apart from this page, and can reach neither it nor its files. */
function frameFor(report: string): HTMLIFrameElement {
  const frame = Object.assign(document.createElement('iframe'), { title: 'Report' });
  frame.setAttribute('sandbox', 'allow-scripts allow-downloads');
  frame.srcdoc = report;
  return frame;
}

export function showResults(results: Results | undefined, download: (name: string) => Promise<void>): void {
  part('results').hidden = !results;
  part('report').replaceChildren(...(results ? [frameFor(results.report)] : []));
  if (!results) return;
  function saver(name: string, className = '', label = name): HTMLElement {
    const created = button(
      className,
      () => {
        if (created.ariaBusy === 'true') return;
        created.ariaBusy = 'true';
        void download(name).finally(() => (created.ariaBusy = 'false'));
      },
      label,
    );
    return created;
  }
  part('downloads').replaceChildren(
    saver(ARCHIVE, 'primary', 'Download all'),
    ...results.files.map((name) => saver(name)),
  );
  part('exports').replaceChildren(...results.exports.map((name) => saver(name, 'link')));
  part('results').focus({ preventScroll: true });
  part('results').scrollIntoView();
}

export function followReportHeight(): void {
  addEventListener('message', ({ source, data }) => {
    const frame = document.querySelector('iframe');
    if (frame && source === frame.contentWindow) frame.style.height = `${Number(data?.reportHeight) + 2}px`;
  });
}
