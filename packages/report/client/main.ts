// The report's script: the download buttons and the node table.
import type { NodeColumns } from '../src/page/node-columns.js';
import { find } from './dom.js';
import { showTable } from './table.js';

function download(button: HTMLButtonElement, name: string): void {
  const svg = button.closest('figure')?.querySelector('svg');
  if (!svg) return;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

async function readColumns(): Promise<NodeColumns> {
  const binary = atob(find('#node-data', HTMLScriptElement).text);
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

for (const button of document.querySelectorAll('button')) {
  const name = button.dataset.download;
  if (name) button.addEventListener('click', () => download(button, name));
}

try {
  showTable(await readColumns());
} catch (error) {
  find('#status', HTMLElement).textContent = 'This browser cannot show the table.';
  throw error;
}
