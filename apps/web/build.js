// Builds dist/spabm.html from the sources of all packages: the page, with its script, style and worker inside it.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

import { describeLicences } from '../../tooling/bundle/licences.js';
import { workspaceSources } from '../../tooling/bundle/workspace-sources.js';
import { root } from '../../tooling/workspace.js';

const web = join(root, 'apps/web');
const read = (path) => readFileSync(join(root, path), 'utf8');

async function bundle(file) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [join(web, file)],
    bundle: true,
    minify: true,
    // A page that is opened from disk cannot start a worker that is a module.
    format: 'iife',
    target: 'es2022',
    plugins: [workspaceSources],
    // These are loaded only to read a path, or to start a thread.
    external: ['node:*'],
    define: { 'import.meta.url': '"spabm:worker"' },
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  }).catch(() => process.exit(1)); // esbuild has printed the errors.
  return { text: outputFiles[0].text.trim(), inputs: Object.keys(metafile.inputs).map((input) => join(root, input)) };
}

/** The browser itself then keeps the page from sending or fetching anything. The report's frame inherits it. */
function policyFor(script) {
  const own = `sha256-${createHash('sha256').update(script).digest('base64')}`;
  const [, report] = /SCRIPT_HASH: string = "(.+)"/.exec(read('packages/report/src/generated/client.ts'));
  const scripts = `script-src '${own}' '${report}' 'wasm-unsafe-eval'; worker-src blob:`;
  return `default-src 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'; ${scripts}`;
}

const [script, style, worker] = await Promise.all(['client/main.ts', 'client/style.css', 'src/worker.ts'].map(bundle));
const assets = { worker: worker.text, network: read('examples/network.tsv'), labels: read('examples/labels.tsv') };
const licences = `${read('LICENSE')}\n${'-'.repeat(80)}\n\n${describeLicences(worker.inputs)}`;
const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script.text)}">`,
  style: `<style>${style.text}</style>`,
  licences: `<pre tabindex="0">${licences.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</pre>`,
  assets: `<script id="assets" type="application/json">${JSON.stringify(assets).replaceAll('<', '\\u003c')}</script>`,
  script: `<script>${script.text}</script>`,
};

const page = join(web, 'dist/spabm.html');
mkdirSync(join(web, 'dist'), { recursive: true });
writeFileSync(
  `${page}.${process.pid}`,
  read('apps/web/client/page.html').replace(/<!-- (\w+) -->/g, (_, name) => parts[name]),
);
renameSync(`${page}.${process.pid}`, page);
