// What decides a job's result besides its data. A worker runs only the jobs whose signature agrees with its own.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadPlugins } from '@spabm/node';

import type { ThreadOptions } from './types.js';

export interface Signature {
  readonly version?: string;
  readonly plugins: readonly { readonly name: string; readonly digest: string }[];
}

const digestOf = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 12);

/** A plug-in is known by its content, since its path differs between machines. */
export async function signatureOf({ version, plugins = [] }: ThreadOptions): Promise<Signature> {
  const paths = (await loadPlugins(plugins)).modules.map((url) => fileURLToPath(url));
  const described = paths.map(async (path) => ({ name: basename(path), digest: digestOf(await readFile(path)) }));
  return { version, plugins: await Promise.all(described) };
}

/** The name under which a worker connects. It starts with the tag of every job that it would run. */
export function tagOf({ version, plugins }: Signature): string {
  return `${digestOf(plugins.map(({ digest }) => digest).join())}.${version === undefined ? '' : digestOf(version)}`;
}

/** Why the worker must refuse the job, if it must. A job that states no version runs on any. */
export function mismatch(job: Signature, worker: Signature): string | undefined {
  if (tagOf(worker).startsWith(tagOf(job))) return undefined;
  if (job.version !== undefined && job.version !== worker.version) {
    return `the job is from version ${job.version}, and the worker runs ${worker.version ?? 'an unnamed one'}`;
  }
  const list = ({ plugins }: Signature): string =>
    plugins.map(({ name, digest }) => `${name} (${digest})`).join(', ') || 'none';
  return `the plug-ins differ: the job has ${list(job)}, and the worker has ${list(worker)}`;
}
