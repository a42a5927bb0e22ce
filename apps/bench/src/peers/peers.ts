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
  readonly version: string;
  readonly command: readonly string[];
  /** Changes with the peer's version or its script. */
  readonly fingerprint: string;
}

export interface Clustering {
  readonly labels: ArrayLike<number>;
  /** Wall time of the clustering alone. */
  readonly seconds: number;
}

const PEERS: Record<string, { kUse: KUse; pythonModule?: string }> = {
  'graph-tool': { kUse: 'takes K', pythonModule: 'graph_tool' },
  'scikit-learn': { kUse: 'needs K', pythonModule: 'sklearn' },
  leiden: { kUse: 'chooses K', pythonModule: 'igraph' },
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

/** Those of the named peers that are installed. Prints the version of each, or that it is skipped. */
export function findPeers(names: readonly string[]): Peer[] {
  const peers = names.flatMap((name) => {
    if (!PEER_NAMES.includes(name)) throw new InputError(`no peer '${name}': choose from ${PEER_NAMES.join(', ')}`);
    const { kUse, pythonModule } = PEERS[name];
    const version = versionOf(pythonModule);
    if (version === undefined) {
      console.log(`${name} is skipped: ${PYTHON} cannot import ${pythonModule}.\n`);
      return [];
    }
    const script = peerScript(pythonModule ? 'cluster.py' : 'louvain.js');
    const command = pythonModule ? [PYTHON, script, name] : [process.execPath, script];
    const fingerprint = createHash('sha256').update(version).update(readFileSync(script)).digest('hex');
    return [{ name, kUse, version, command, fingerprint }];
  });
  if (peers.length > 0) console.log(`Peers: ${peers.map(({ name, version }) => `${name} ${version}`).join(', ')}.\n`);
  return peers;
}

/** One process for all the seeds. `clusterings` has those that it finished, in order. */
export function runPeer(
  peer: Peer,
  file: GraphFile,
  { k = 0, seeds = [0], ...options }: ProcessOptions & { k?: number; seeds?: readonly number[] },
): ProcessRun & { clusterings: Clustering[] } {
  const run = runProcess([...peer.command, file.path, ...[file.nodes, k, ...seeds].map(String)], options);
  const wholeLines = run.output.split('\n').slice(0, -1);
  return { ...run, clusterings: wholeLines.map((line) => JSON.parse(line) as Clustering) };
}
