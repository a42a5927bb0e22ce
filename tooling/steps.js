// The steps from a fresh clone to a working build. They need only Node and npm, and say little unless they fail.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';

import { findFiles, listPackages, publishedPackages, readManifest, root } from './workspace.js';

const modules = join(root, 'node_modules');

/** npm hands its own flags to scripts in these variables, and pnpm would take them as meant for itself. */
const NPM_FLAGS = /^npm_config_(global|location|force|dry_run|save|package_lock|include|omit|only|production)$/i;

function environment() {
  const inherited = Object.entries(process.env).filter(([name]) => !NPM_FLAGS.test(name) && !/^path$/i.test(name));
  return {
    ...Object.fromEntries(inherited),
    PATH: [join(modules, '.bin'), process.env.PATH].join(delimiter),
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
  };
}

export function run(command, cwd = root) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, env: environment(), shell: true, maxBuffer: Infinity });
  if (status === 0) return;
  console.error(`${stdout}${stderr}\nThis failed in ${cwd}: ${command}`);
  process.exit(1);
}

/** Installs the workspace's dependencies as the lockfile has them. */
export function install() {
  if (!existsSync(join(modules, '.modules.yaml'))) {
    console.error('Installing dependencies (first run only)…');
    // What npm has put there, pnpm cannot take over.
    rmSync(modules, { recursive: true, force: true });
  }
  run(`npx --yes ${readManifest(root).packageManager} install --frozen-lockfile --prod=false --ignore-scripts`);
}

/** The compiler leaves behind what it made of a source that has since moved, and that would be packed. */
function removeStaleOutput(folder) {
  for (const file of findFiles(join(folder, 'dist'), /\.(js|d\.ts)$/)) {
    const source = relative(join(folder, 'dist'), file).replace(/\.(js|d\.ts)$/, '.ts');
    if (!existsSync(join(folder, 'src', source))) rmSync(file);
  }
}

/** Gives a package its own copy of each page of the manual that its README names, to be packed with it. */
export function copyManual(folder) {
  rmSync(join(folder, 'docs'), { recursive: true, force: true });
  const pages = readFileSync(join(folder, 'README.md'), 'utf8').match(/(?<=`)docs\/[\w-]+\.md(?=`)/g);
  for (const page of pages ?? []) cpSync(join(root, page), join(folder, page));
}

/** Builds the packages that have changed: all of them, or the named ones with those they need. */
export function buildPackages(names = []) {
  console.error('Building…');
  for (const { folder } of listPackages('packages')) removeStaleOutput(folder);
  for (const { folder } of publishedPackages()) copyManual(folder);
  run(['turbo run build', ...names.map((name) => `--filter=${name}...`)].join(' '));
}

/** Writes each package's src/generated. */
export function generateSources() {
  for (const { folder, manifest } of listPackages('packages')) {
    if (manifest.scripts?.generate) run(manifest.scripts.generate, folder);
  }
}

/** Builds only the command line, which takes no type checking and so is quick. */
export function buildCli() {
  generateSources();
  run('node tooling/bundle/cli.js');
}

/** Builds only the web page, as quickly. */
export function buildWeb() {
  generateSources();
  run('node apps/web/build.js');
}
