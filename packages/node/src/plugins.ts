import { statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setEnvironmentData } from 'node:worker_threads';
import { InputError } from '@spabm/core';

import { emptyLists, KINDS, listsOf } from './plugin-shape.js';
import type { LoadedPlugins } from './types.js';

/**
 * Imports plug-in modules and checks the shape of what they export. A specifier is a file's path, a `file:` URL or
 * the name of a package installed at `cwd`.
 */
export async function loadPlugins(
  specifiers: readonly string[],
  { cwd = process.cwd() }: { cwd?: string } = {},
): Promise<LoadedPlugins> {
  const lists = emptyLists();
  const modules: string[] = [];
  for (const specifier of specifiers) {
    const url = await locate(specifier, cwd);
    if (modules.includes(url)) continue;
    modules.push(url);
    const added = listsOf(await importPlugin(url, specifier), specifier);
    // Imported here, so that a run without plug-ins does not wait for it, and one without `fit` does not need it.
    const fit = await import('@spabm/fit').catch(() => undefined);
    const builtIn: Partial<Record<string, readonly string[]>> = fit?.builtInNames ?? {};
    for (const kind of KINDS) {
      for (const value of added[kind]) {
        if (builtIn[kind]?.includes(value.name) || lists[kind].some(({ name }) => name === value.name)) {
          throw new InputError(`plug-in ${specifier}: the name "${value.name}" is already taken among the ${kind}`);
        }
        lists[kind].push(value);
      }
    }
  }
  return { ...lists, modules } as unknown as LoadedPlugins;
}

async function locate(specifier: string, cwd: string): Promise<string> {
  if (specifier.startsWith('file:')) return specifier;
  const path = resolve(cwd, specifier);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return pathToFileURL(path).href;
  if (specifier.startsWith('.') || isAbsolute(specifier)) {
    throw new InputError(`plug-in ${specifier}: ${found ? 'this is a folder; name the module in it' : 'no such file'}`);
  }
  // Node resolves names only from the importing file, and a user's packages are not installed beside this one.
  const resolver = await import('import-meta-resolve');
  try {
    return resolver.resolve(specifier, pathToFileURL(join(resolve(cwd), '/')).href);
  } catch (cause) {
    throw new InputError(`plug-in ${specifier}: no such file, and no such package is installed at ${cwd}`, { cause });
  }
}

async function importPlugin(url: string, specifier: string): Promise<Record<string, unknown>> {
  const hooks = new URL('./plugin-hooks.js', import.meta.url).href;
  // Hooks hold for one thread, so the pool's workers import them too.
  setEnvironmentData('spabm:preload', hooks);
  await import(hooks);
  try {
    return (await import(url)) as Record<string, unknown>;
  } catch (cause) {
    throw new InputError(`plug-in ${specifier} failed to load: ${String(cause).split('\n')[0]}`, { cause });
  }
}
