// What the scripts in this folder need to know about the workspace.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The packages under the given top-level folders, each as its `folder` and `manifest`. */
export function listPackages(...groups) {
  return groups
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: readManifest(folder) }));
}

export function publishedPackages() {
  return listPackages('packages', 'apps').filter(({ manifest }) => !manifest.private);
}

/** The named packages, and those of the workspace that an install of them needs. */
export function withDependencies(names) {
  const packages = new Map(listPackages('packages', 'apps').map((found) => [found.manifest.name, found]));
  const needed = new Set(names);
  for (const name of needed) {
    for (const other of Object.keys(packages.get(name).manifest.dependencies ?? {})) {
      if (packages.has(other)) needed.add(other);
    }
  }
  return [...needed].map((name) => packages.get(name));
}

/** Every file at any depth under `folder` whose name matches, sorted. Installed packages are left out. */
export function findFiles(folder, pattern) {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? findFiles(path, pattern) : pattern.test(entry.name) ? [path] : [];
    })
    .sort();
}

export function sourceFiles(packageFolder) {
  return findFiles(join(packageFolder, 'src'), /\.ts$/);
}
