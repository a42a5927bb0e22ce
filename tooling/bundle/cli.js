// Bundles the command line from the sources of all packages into a flat apps/cli/dist: a script for the main thread,
// and modules for other threads and for plug-ins. The `dependencies` of apps/cli stay outside the bundle.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';

import { listPackages, readManifest, root, sourceFiles } from '../workspace.js';
import { bundleCommand, saveCodeCache, TASK_MODULE } from './command.js';
import { libraryEntries } from './library.js';
import { describeLicences } from './licences.js';
import { workspaceSources } from './workspace-sources.js';

const cli = join(root, 'apps/cli');
const outdir = join(cli, 'dist');
const WORKER_URL = /new URL\(\s*'\.\/([\w-]+)\.js',\s*import\.meta\.url,?\s*\)/g;

const sources = [cli, ...listPackages('packages').map(({ folder }) => folder)]
  .flatMap((folder) => sourceFiles(folder))
  .map((file) => ({ file, text: readFileSync(file, 'utf8') }));

/** The files that the sources name as `new URL('./NAME.js', import.meta.url)`, which threads start from. */
function findWorkers() {
  const workers = sources.flatMap(({ file, text }) =>
    [...text.matchAll(WORKER_URL)].map(([, name]) => join(dirname(file), `${name}.ts`)),
  );
  return [...new Set(workers)].filter(existsSync);
}

/** The files that hold a task. Making each an entry puts it in a chunk that exports the task, as a thread needs. */
function findTaskModules(prefix) {
  return sources
    .filter(({ text }) => text.match(TASK_MODULE))
    .map(({ file }, at) => ({ in: file, out: `${prefix}-${at}` }));
}

/** Replaces the folder's files one by one, so that a command that starts meanwhile never reads half a file. */
function replaceOutput(files) {
  mkdirSync(outdir, { recursive: true });
  for (const { path, contents } of files) {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
  const current = new Set(files.map(({ path }) => basename(path)));
  for (const name of readdirSync(outdir)) if (!current.has(name)) rmSync(join(outdir, name), { recursive: true });
}

const options = {
  absWorkingDir: root,
  entryNames: '[name]',
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // A library's ES modules can be shaken; its CommonJS build cannot.
  mainFields: ['module', 'main'],
  external: Object.keys(readManifest(cli).dependencies ?? {}).filter((name) => !name.startsWith('@spabm/')),
  plugins: [workspaceSources],
  // CommonJS libraries load Node's built-in modules with `require`, which an ES module lacks.
  banner: {
    js: `import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);`,
  },
  // Names are kept, for stack traces and profiles.
  minifyWhitespace: true,
  legalComments: 'none',
  metafile: true,
  write: false,
  logLevel: 'warning',
};
// What plug-ins import is bundled apart, so that the command's own files hold only the code that it uses.
const bundles = await Promise.all([
  bundleCommand(join(cli, 'src/main.ts'), options, findTaskModules('task')),
  build({ ...options, entryPoints: [...findWorkers(), ...findTaskModules('task')] }),
  build({ ...options, entryPoints: [...libraryEntries(cli), ...findTaskModules('library-task')] }),
]).catch(() => process.exit(1)); // esbuild has printed the errors.
const outputFiles = bundles.flatMap((bundle) => bundle.outputFiles);
const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));

const licences = describeLicences(inputs.map((input) => join(root, input)));
// With "licence" in this file's name, pnpm would leave the project's own out of the tarball.
replaceOutput([...outputFiles, { path: join(outdir, 'THIRD-PARTY-NOTICES.txt'), contents: licences }]);
saveCodeCache();
