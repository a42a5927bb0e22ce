// Lets a plug-in import `@spabm/*` where those are not installed beside it: it then gets the running program's own.
// Importing this file registers it, and Node loads it again on its thread for module hooks.
import { existsSync } from 'node:fs';
import { register, type ResolveHook } from 'node:module';

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    const [scope, ...path] = specifier.split('/');
    if (scope !== '@spabm') throw error;
    // The command line carries the packages as bundles. Elsewhere they are the siblings of this one.
    const bundle = new URL(`spabm-${path.join('-')}.js`, import.meta.url);
    if (existsSync(bundle)) return next(bundle.href, context);
    const parentURL = new URL(`../../${path[0]}/package.json`, import.meta.url).href;
    return Promise.resolve(next(specifier, { ...context, parentURL })).catch(() => Promise.reject(error));
  }
};

if (!import.meta.url.endsWith('?hooks')) register(`${import.meta.url}?hooks`);
