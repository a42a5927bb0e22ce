// Files in and out: choosing, dropping and saving.
import { find } from '../../../packages/report/client/dom.js';

/** Has a button open the system's dialog for one file. */
export function chooseWith(button: HTMLElement, onFile: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true });
  button.after(input);
  input.addEventListener('change', () => {
    if (input.files?.[0]) onFile(input.files[0]);
    // So that choosing the same file again, after mending it, counts as a change.
    input.value = '';
  });
  button.addEventListener('click', () => input.click());
}

/** `role` is the `data-role` of the part of the page that the files fell on, if it has one. */
export function watchDrops(onDrop: (files: File[], role?: string) => void): void {
  const zoneOf = ({ target }: Event): HTMLElement | null =>
    target instanceof Element ? target.closest('[data-role]') : null;
  function mark(zone?: HTMLElement): void {
    document.querySelector('.aimed')?.classList.remove('aimed');
    zone?.classList.add('aimed');
    document.body.classList.toggle('dragging', zone !== undefined);
  }
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    mark(zoneOf(event) ?? find('#drop', HTMLElement));
  });
  document.addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? mark());
  document.addEventListener('drop', (event) => {
    mark();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    onDrop(files, zoneOf(event)?.dataset.role);
  });
}

/** Long enough for any browser to have started the download. */
const KEEP_MILLISECONDS = 60_000;

export function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
