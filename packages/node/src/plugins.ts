import { statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setEnvironmentData } from 'node:worker_threads';
import { InputError, pluginKinds } from '@spabm/core';

import type { LoadedPlugins } from './types.js';

type Kind = keyof typeof pluginKinds;

const KINDS = Object.keys(pluginKinds) as Kind[];

/**
 * Imports plug-in modules and checks the shape of what they export. A specifier is a file's path, a `file:` URL or
 * the name of a package installed at `cwd`.
 */
export async function loadPlugins(
  specifiers: readonly string[],
  { cwd = process.cwd() }: { cwd?: string } = {},
): Promise<LoadedPlugins> {
  const lists = Object.fromEntries(KINDS.map((kind) => [kind, [] as { name: string }[]]));
  const modules: string[] = [];
  for (const specifier of specifiers) {
    const url = await locate(specifier, cwd);
    if (modules.includes(url)) continue;
    modules.push(url);
    const module = await importPlugin(url, specifier);
    const added = KINDS.flatMap((kind) => exportedAs(kind, module, specifier).map((value) => ({ kind, value })));
    if (added.length === 0) {
      const exported = Object.keys(module).join(', ') || 'nothing';
      throw new InputError(
        `plug-in ${specifier} adds nothing: it exports ${exported}, and needs an array named one of ${KINDS.join(', ')}`,
      );
    }
    // Imported here, so that a run without plug-ins does not wait for it, and one without `fit` does not need it.
    const fit = await import('@spabm/fit').catch(() => undefined);
    const builtIn: Partial<Record<string, readonly string[]>> = fit?.builtInNames ?? {};
    for (const { kind, value } of added) {
      if (builtIn[kind]?.includes(value.name) || lists[kind].some(({ name }) => name === value.name)) {
        throw new InputError(`plug-in ${specifier}: the name "${value.name}" is already taken among the ${kind}`);
      }
      lists[kind].push(value);
    }
  }
  return { ...lists, modules } as unknown as LoadedPlugins;
}

/** The list that a module exports, by name or on its default export. Throws if it has the wrong shape. */
function exportedAs(kind: Kind, module: Record<string, unknown>, specifier: string): { name: string }[] {
  const list = module[kind] ?? Object(module.default)[kind] ?? [];
  if (!Array.isArray(list)) throw new InputError(`plug-in ${specifier}: "${kind}" must be an array`);
  const { method, parameters } = pluginKinds[kind];
  for (const [index, value] of list.entries()) {
    const [place, call] = [`plug-in ${specifier}: ${kind}[${index}]`, `${method}(${parameters})`];
    if (typeof value !== 'object' || value === null) {
      const got = typeof value === 'function' ? 'a function' : String(value);
      throw new InputError(`${place} must be an object with a name and ${call}, got ${got}`);
    }
    if (typeof value.name !== 'string' || !value.name) throw new InputError(`${place} is missing a name`);
    if (typeof value[method] === 'function') continue;
    throw new InputError(`${place} ("${value.name}") is missing the method ${call}`);
  }
  return list;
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
