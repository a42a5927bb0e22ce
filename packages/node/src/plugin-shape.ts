import { InputError, pluginKinds } from '@spabm/core';

type Kind = keyof typeof pluginKinds;
type Lists = Record<Kind, { readonly name: string }[]>;

export const KINDS = Object.keys(pluginKinds) as readonly Kind[];

export function emptyLists(): Lists {
  return Object.fromEntries(KINDS.map((kind) => [kind, []])) as unknown as Lists;
}

/** The lists that a module exports, by name or on its default export. Throws for any that has the wrong shape. */
export function listsOf(module: Record<string, unknown>, specifier: string): Lists {
  const lists = emptyLists();
  const fallback = Object(module.default) as Record<string, unknown>;
  for (const kind of KINDS) {
    const list = module[kind] ?? fallback[kind] ?? [];
    if (!Array.isArray(list)) throw new InputError(`plug-in ${specifier}: "${kind}" must be an array`);
    lists[kind] = list.map((value: unknown, index) =>
      requireShape(value, kind, `plug-in ${specifier}: ${kind}[${index}]`),
    );
  }
  if (KINDS.every((kind) => lists[kind].length === 0)) {
    const exported = Object.keys(module).join(', ') || 'nothing';
    throw new InputError(
      `plug-in ${specifier} adds nothing: it exports ${exported}, and needs an array named one of ${KINDS.join(', ')}`,
    );
  }
  return lists;
}

function requireShape(value: unknown, kind: Kind, place: string): { name: string } {
  const { method, parameters } = pluginKinds[kind];
  if (typeof value !== 'object' || value === null) {
    const got = typeof value === 'function' ? 'a function' : String(value);
    throw new InputError(`${place} must be an object with a name and ${method}(${parameters}), got ${got}`);
  }
  const members = value as Record<string, unknown>;
  const named = typeof members.name === 'string' && members.name !== '';
  const missing = [
    ...(named ? [] : ['a name (a non-empty string)']),
    ...(typeof members[method] === 'function' ? [] : [`the method ${method}(${parameters})`]),
  ];
  if (missing.length > 0) {
    throw new InputError(`${place}${named ? ` ("${members.name}")` : ''} is missing ${missing.join(' and ')}`);
  }
  return value as { name: string };
}
