// The tables that go with a graph: its nodes, and known labels.
import { readNodeList, readNodeTable, type NodeList, type Remarks, type Source, type TableOptions } from '@spabm/io';
import type { NodeTables } from './settings.js';

export interface NamedSource {
  /** What messages call it. */
  readonly name: string;
  readonly source: Source;
}

interface TableReading {
  readonly encoding?: string;
  /** Gets the reader's remarks on each table, under the table's name. */
  readonly onRemarks?: (remarks: Remarks) => void;
}

export async function readTable<Table extends Remarks>(
  read: (source: Source, options: TableOptions) => Promise<Table>,
  { name, source }: NamedSource,
  { encoding, onRemarks }: TableReading = {},
): Promise<Table> {
  const table = await read(source, { name, encoding });
  const named = (remark: string): string => `${name}: ${remark}`;
  onRemarks?.({ notes: table.notes.map(named), warnings: table.warnings.map(named) });
  return table;
}

export async function readNodeTables(
  sources: { readonly [Role in keyof NodeTables]?: NamedSource },
  options?: TableReading,
): Promise<NodeTables> {
  const tables: NodeTables = {};
  const lists: NodeList[] = sources.nodes ? [await readTable(readNodeList, sources.nodes, options)] : [];
  for (const role of ['truth', 'init', 'pin'] as const) {
    const source = sources[role];
    if (source === undefined) continue;
    const table = await readTable(readNodeTable, source, options);
    tables[role] = [...table.classes];
    // Pinning a node that does not exist is a mistake, which adding it would hide.
    if (role !== 'pin') lists.push(table);
  }
  return { ...tables, nodes: ([] as string[]).concat(...lists.map(({ ids }) => ids)) };
}
