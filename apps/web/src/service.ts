// Reads, fits and writes as the command does, through @spabm/analysis.
import {
  EXPORT_EXTENSIONS,
  exporterFor,
  fitNetwork,
  networkHeadline,
  networkSections,
  readNetwork,
  readNodeTables,
  resultContents,
  type Analysis,
  type Network,
  type NodeTables,
} from '@spabm/analysis';
import { count } from '@spabm/analysis/text';
import { builtInNames } from '@spabm/fit';
import { formatNames, type Choice as ReadChoice, type Remarks } from '@spabm/io';
import { zipSync } from 'fflate';

import { ARCHIVE, type Choice, type Progress, type Reading, type Results, type Service } from './protocol.js';

interface Loaded {
  readonly number: number;
  readonly network: Network;
  readonly tables: NodeTables;
  readonly remarks: readonly Remarks[];
}

/** Each file is made when it is first asked for. */
type Downloads = Map<string, () => Blob>;

export function toChoice({ label, options }: ReadChoice): Choice {
  return { label, values: { ...options } };
}

async function load(reading: Reading, onProgress: (progress: Progress) => void): Promise<Loaded> {
  const { number, network: file, values } = reading;
  const remarks: Remarks[] = [];
  const sources = Object.entries(reading.tables).map(([role, source]) => [role, { name: source.name, source }]);
  const tables = await readNodeTables(Object.fromEntries(sources), {
    encoding: values.encoding as string | undefined,
    onRemarks: (said) => remarks.push(said),
  });
  const network = await readNetwork(file, { name: file.name, settings: { read: values, tables }, onProgress });
  return { number, network, tables, remarks: [...remarks, network.input] };
}

function once(chunks: () => Iterable<BlobPart>): () => Blob {
  let blob: Blob | undefined;
  return () => (blob ??= new Blob([...chunks()], { type: 'application/octet-stream' }));
}

async function archive(downloads: Downloads, names: readonly string[]): Promise<Blob> {
  const entries: Record<string, Uint8Array> = {};
  for (const [name, make] of downloads) {
    if (names.includes(name)) entries[name] = new Uint8Array(await make().arrayBuffer());
  }
  return new Blob([zipSync(entries, { level: 1 }) as Uint8Array<ArrayBuffer>], { type: 'application/zip' });
}

async function publish(analysis: Analysis): Promise<{ results: Results; downloads: Downloads }> {
  const { result } = analysis;
  const contents = await resultContents(analysis, { report: true });
  const report = await new Blob([...contents['report.html']]).text();
  const exports = EXPORT_EXTENSIONS.map((extension) => `communities${extension}`);
  const downloads: Downloads = new Map([
    ...Object.entries({ ...contents, 'report.html': [report] }).map(
      ([name, chunks]) => [name, once(() => chunks)] as const,
    ),
    ...exports.map((name) => [name, once(() => exporterFor(name)(result))] as const),
  ]);
  const headline = `Found ${count(result.k, 'community', 'communities')} in ${result.seconds.fit.toFixed(1)} s.`;
  return { results: { headline, report, files: Object.keys(contents), exports }, downloads };
}

export function createService(onProgress: (progress: Progress) => void): Service {
  let loaded: Loaded | undefined;
  let published: Awaited<ReturnType<typeof publish>> | undefined;

  async function current(reading: Reading): Promise<Loaded> {
    if (loaded?.number === reading.number) return loaded;
    [loaded, published] = [undefined, undefined];
    return (loaded = await load(reading, onProgress));
  }

  return {
    async names() {
      const { clusterers, solvers, partitioners, refiners, estimators, penalties } = builtInNames;
      const steps = { solver: solvers, partitioner: partitioners, refiner: refiners, estimator: estimators };
      return { format: formatNames, method: clusterers, penalty: penalties, ...steps };
    },
    async read(reading) {
      const { network, remarks } = await current(reading);
      return {
        headline: networkHeadline(network),
        sections: networkSections(network),
        notes: remarks.flatMap(({ notes }) => notes),
        warnings: remarks.flatMap(({ warnings }) => warnings),
        choices: (network.input.choices ?? []).map(toChoice),
        attributes: network.input.attributes,
      };
    },
    async fit(reading, values) {
      const { network, tables } = await current(reading);
      published = undefined;
      const onRemarks = ({ notes }: Remarks): void => onProgress({ stage: 'fitting', done: 0, total: 0, notes });
      const analysis = await fitNetwork(network, { settings: { fit: values, tables }, onProgress, onRemarks });
      onProgress({ stage: 'drawing the report', done: 0, total: 0 });
      return (published = await publish(analysis)).results;
    },
    async download(name) {
      const make = published?.downloads.get(name);
      if (make) return make();
      if (published && name === ARCHIVE) return archive(published.downloads, published.results.files);
      throw new Error(`there is no ${name}`);
    },
  };
}
