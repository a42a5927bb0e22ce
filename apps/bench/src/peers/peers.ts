// Other people's methods, run by the scripts in peers/.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { InputError } from '@spabm/core';

import type { GraphFile } from './graph-file.js';
import { runProcess, type ProcessOptions, type ProcessRun } from './process.js';

export const PYTHON: string = process.env.SPABM_PYTHON ?? '/usr/bin/python3';
export const PYTHON_HELP =
  '\nPython peers run under /usr/bin/python3, or under SPABM_PYTHON. A missing peer is skipped.';

/** Whether a method can be told K, and whether it can do without. */
export type KUse = 'needs K' | 'takes K' | 'chooses K';

export interface Peer {
  readonly name: string;
  readonly kUse: KUse;
  /** One seed is all that it gets. */
  readonly slow?: boolean;
  readonly command: readonly string[];
  /** Changes with the peer's version or its script. */
  readonly fingerprint: string;
}

export interface Clustering {
  readonly labels: ArrayLike<number>;
  /** Wall and processor time of the clustering alone. */
  readonly seconds: number;
  readonly cpuSeconds: number;
}

const PEERS: Record<string, { kUse: KUse; pythonModule?: string; slow?: boolean }> = {
  'graph-tool': { kUse: 'takes K', pythonModule: 'graph_tool', slow: true },
  'scikit-learn': { kUse: 'needs K', pythonModule: 'sklearn' },
  'igraph-leiden': { kUse: 'chooses K', pythonModule: 'igraph' },
  'leiden-k': { kUse: 'needs K', pythonModule: 'igraph' },
  infomap: { kUse: 'chooses K', pythonModule: 'igraph', slow: true },
  louvain: { kUse: 'chooses K' },
};

export const PEER_NAMES: readonly string[] = Object.keys(PEERS);

export function peerScript(file: string): string {
  return fileURLToPath(new URL(`../../peers/${file}`, import.meta.url));
}

function versionOf(pythonModule: string | undefined): string | undefined {
  if (!pythonModule) {
    const manifest = createRequire(import.meta.url)('graphology-communities-louvain/package.json') as {
      version: string;
    };
    return manifest.version;
  }
  const probe = `import ${pythonModule}; print(${pythonModule}.__version__.split()[0])`;
  const { status, stdout } = spawnSync(PYTHON, ['-c', probe], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

const found = new Map<string, Peer[]>();

/** Says once which version the peer has, or that it is skipped. */
function lookFor(name: string): Peer[] {
  if (!PEER_NAMES.includes(name)) throw new InputError(`no peer '${name}': choose from ${PEER_NAMES.join(', ')}`);
  const { kUse, pythonModule, slow } = PEERS[name];
  const version = versionOf(pythonModule);
  console.error(version ? `peer: ${name} ${version}` : `${name} is skipped: ${PYTHON} cannot import ${pythonModule}.`);
  if (!version) return [];
  const script = peerScript(pythonModule ? 'cluster.py' : 'louvain.js');
  const command = pythonModule ? [PYTHON, script, name] : [process.execPath, script];
  const fingerprint = createHash('sha256').update(version).update(readFileSync(script)).digest('hex');
  return [{ name, kUse, slow, command, fingerprint }];
}

/** Those of the named peers that are installed. Among peers, `leiden` is igraph's. */
export function findPeers(names: readonly string[]): Peer[] {
  return names.flatMap((name) => {
    if (!found.has(name)) found.set(name, lookFor(name === 'leiden' ? 'igraph-leiden' : name));
    return found.get(name) ?? [];
  });
}

/** A K of 0 leaves the choice to the peer. `clustering` is there if the process ended well. */
export function runPeer(
  peer: Peer,
  file: GraphFile,
  { k = 0, seed = 0, ...options }: ProcessOptions & { k?: number; seed?: number },
): ProcessRun & { clustering?: Clustering } {
  const run = runProcess([...peer.command, file.path, ...[file.nodes, k, seed].map(String)], options);
  return { ...run, clustering: run.outcome === 'done' ? (JSON.parse(run.output) as Clustering) : undefined };
}
