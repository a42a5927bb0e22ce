// The report's script: the download buttons, the map and the node table.
import { xmlSafe } from '../src/format.js';
import { find } from './dom.js';
import { showMap } from './map/map.js';
import { readNetwork } from './network.js';
import { showTable } from './table.js';

function download(button: HTMLButtonElement, name: string): void {
  const svg = button.closest('figure, section')?.querySelector('svg');
  if (!svg) return;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(
    new Blob([xmlSafe(new XMLSerializer().serializeToString(svg))], { type: 'image/svg+xml' }),
  );
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

for (const button of document.querySelectorAll('button')) {
  const name = button.dataset.download;
  if (name) button.addEventListener('click', () => download(button, name));
}

// A page that shows the report in a frame can then give it its full height, and need no second scroll bar.
if (parent !== window) {
  document.body.classList.add('framed');
  new ResizeObserver(() => parent.postMessage({ reportHeight: document.body.offsetHeight }, '*')).observe(
    document.body,
  );
}

try {
  const network = await readNetwork();
  const map = showMap(network);
  showTable(network, (row) => void map.then((showOnMap) => showOnMap(row)));
  await map;
} catch (error) {
  for (const selector of ['#status', '#picture'])
    find(selector, HTMLElement).textContent = 'This browser cannot show it.';
  throw error;
}
