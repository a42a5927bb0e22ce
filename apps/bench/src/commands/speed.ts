import { InputError } from '@spabm/core';
import { Command } from 'commander';

import { ACCURACY_NETWORKS, loadNetwork, networkFiles, type Network } from '../datasets.js';
import { BASELINE_FLAG, listOf, parseCount } from '../options.js';
import { megabytesCell, printTarget, secondsCell, speedUp, speedUpCell } from '../peers/cells.js';
import { writeGraphFile } from '../peers/graph-file.js';
import { findPeers, PYTHON_HELP, type Peer } from '../peers/peers.js';
import { runProcess, type ProcessRun } from '../peers/process.js';
import { runScikitWeights } from '../peers/scikit-weights.js';
import { medianOf, medianRun, runSpabm, runWholePeer, type WholeRun } from '../peers/whole-runs.js';
import { geometricMean, range } from '../statistics.js';
import { fixed, printTable } from '../table.js';

interface Options {
  parts: string[];
  networks?: string[];
  peers: string[];
  repeats: number;
  limit: number;
  baseline?: string;
}

const LARGE_NETWORKS = ['dblp_2area', 'lastfm_asia', 'facebook_pages', 'github_devs'];
const NO_FLAG_NETWORKS = ['lastfm_asia', 'usps_knn', 'fb_rice_dorm', 'dblp_citation', 'facebook_pages'];
/** The accuracy networks with more nodes than this are of medium size. */
const SMALL_NODES = 500;

function fitAtTrueK({ name, k, truth }: Network, repeats: number, flags: readonly string[] = []): WholeRun {
  const run = medianRun(repeats, () => runSpabm(networkFiles(name), ['--k', String(k), ...flags], truth));
  if (run.outcome !== 'done') process.exitCode = 1;
  return run;
}

function runPeerOn(peer: Peer, { name, graph, k, truth }: Network, limit: number): WholeRun {
  return runWholePeer(peer, writeGraphFile(name, graph), k, truth, { limit });
}

function finishedSeconds({ outcome, seconds }: ProcessRun): number {
  return outcome === 'done' ? seconds : NaN;
}

async function timeStart(_: readonly Peer[], { repeats }: Options): Promise<void> {
  const network = await loadNetwork('fb1684_paper');
  // They take turns, so that a change in the machine's pace falls on both.
  const turns = range(repeats).map(() => [runProcess([process.execPath, '-e', '0']), fitAtTrueK(network, 1)]);
  const [bare, ours] = [0, 1].map((side) => medianOf(turns.map((turn) => turn[side])));
  printTable(
    ['process', 'seconds', 'MB'],
    [
      ['node -e 0', secondsCell(bare), megabytesCell(bare)],
      ['spabm fit fb1684_paper --k 5', secondsCell(ours), megabytesCell(ours)],
    ],
  );
  printTarget("Seconds, against 5 times Node's start plus 0.5", finishedSeconds(ours), {
    atMost: 5 * bare.seconds + 0.5,
  });
}

async function timePaper(peers: readonly Peer[], { repeats, limit }: Options): Promise<void> {
  const network = await loadNetwork('polblogs');
  const ours = fitAtTrueK(network, repeats, ['--method', 'paper']);
  const hasPeer = peers.some(({ name }) => name === 'scikit-learn');
  const peer = hasPeer ? runScikitWeights(network.name, network.graph.adjacency, limit) : undefined;
  printTable(
    ['polblogs', 'seconds', 'MB'],
    [
      ['spabm fit --method paper, start to finish', secondsCell(ours), megabytesCell(ours)],
      ["scikit-learn's weights alone", secondsCell(peer), megabytesCell(peer)],
    ],
  );
  printTarget('Times faster', speedUp(peer, ours), { atLeast: 20 });
}

async function timeMedium(peers: readonly Peer[], { networks: names, repeats, limit }: Options): Promise<void> {
  const graphTool = peers.find(({ name }) => name === 'graph-tool');
  const networks = await Promise.all((names ?? ACCURACY_NETWORKS).map((name) => loadNetwork(name)));
  const runs = networks
    .filter(({ graph }) => names || graph.ids.length > SMALL_NODES)
    .map((network) => ({
      name: network.name,
      ours: fitAtTrueK(network, repeats),
      peer: graphTool && runPeerOn(graphTool, network, limit),
    }));
  printTable(
    ['network', 'spabm seconds', 'MB', 'graph-tool seconds', 'MB', 'times faster', 'on the fit alone'],
    runs.map(({ name, ours, peer }) => [
      name,
      ...[ours, peer].flatMap((run) => [secondsCell(run), megabytesCell(run)]),
      speedUpCell(peer, ours),
      fixed((peer?.fitSeconds ?? NaN) / (ours.fitSeconds ?? NaN), 1),
    ]),
  );
  const speedUps = runs.map(({ ours, peer }) => speedUp(peer, ours));
  printTarget('Times faster on every network', Math.min(...speedUps), { atLeast: 1 });
  printTarget('Times faster in the geometric mean', geometricMean(speedUps), { atLeast: 7 });
}

async function timeLarge(peers: readonly Peer[], { networks = LARGE_NETWORKS, limit }: Options): Promise<void> {
  const [rows, times]: [string[][], number[]] = [[], []];
  for (const name of networks) {
    const network = await loadNetwork(name);
    const addRow = (method: string, run: WholeRun): void =>
      void rows.push([name, method, secondsCell(run), megabytesCell(run), fixed(1 - (run.error ?? NaN), 3)]);
    const ours = fitAtTrueK(network, 1);
    times.push(finishedSeconds(ours));
    addRow('spabm', ours);
    for (const peer of peers) addRow(peer.name, runPeerOn(peer, network, limit));
  }
  printTable(['network', 'method', 'seconds', 'MB', 'accuracy'], rows);
  printTarget("spabm's seconds on every network", Math.max(...times), { atMost: 30 });
}

/** The run that people make: K is chosen. */
async function timeNoFlags(_: readonly Peer[], { networks = NO_FLAG_NETWORKS, baseline }: Options): Promise<void> {
  const [rows, speedUps]: [string[][], number[]] = [[], []];
  for (const name of networks) {
    const { truth } = await loadNetwork(name);
    const ours = runSpabm(networkFiles(name), [], truth);
    const theirs = baseline === undefined ? undefined : runSpabm(networkFiles(name), [], truth, baseline);
    if (ours.outcome !== 'done') process.exitCode = 1;
    const cells = [ours, theirs].flatMap((run) => [
      secondsCell(run),
      megabytesCell(run),
      fixed(run?.k, 0),
      fixed(run?.ami, 3),
    ]);
    rows.push([name, ...cells, speedUpCell(theirs, ours)]);
    speedUps.push(speedUp(theirs, ours));
  }
  printTable(['no flags', 'seconds', 'MB', 'K', 'AMI', 'baseline seconds', 'MB', 'K', 'AMI', 'times faster'], rows);
  printTarget('Times faster than the baseline in the geometric mean', geometricMean(speedUps), { atLeast: 4 });
}

const PARTS = new Map([
  ['start', timeStart],
  ['paper', timePaper],
  ['medium', timeMedium],
  ['large', timeLarge],
  ['no-flags', timeNoFlags],
]);

export const command = new Command('speed')
  .description('Times whole processes with every core: spabm fit beside the peers at the true K, and with no flags.')
  .option('--parts <names>', 'comparisons to make', listOf(String), [...PARTS.keys()])
  .option('--networks <names>', 'networks for medium, large and no-flags, instead of their own', listOf(String))
  .option('--peers <names>', 'peers', listOf(String), ['graph-tool', 'scikit-learn', 'igraph-leiden', 'louvain'])
  .option('--repeats <count>', 'runs of spabm to take the median of, except in large and no-flags', parseCount, 5)
  .option('--limit <seconds>', 'stop a peer after this long', parseCount, 60)
  .option(...BASELINE_FLAG)
  .addHelpText('after', PYTHON_HELP)
  .action(async (options: Options) => {
    const unknown = options.parts.find((part) => !PARTS.has(part));
    if (unknown !== undefined)
      throw new InputError(`no part '${unknown}': choose from ${[...PARTS.keys()].join(', ')}`);
    const peers = findPeers(options.peers);
    for (const part of options.parts) {
      await PARTS.get(part)?.(peers, options);
      console.log();
    }
  });
