import { Session } from 'node:inspector/promises';
import { basename } from 'node:path';

const SAMPLE_MICROSECONDS = 200;

/** The share of `work`'s time spent in each function itself, largest first. WebAssembly goes by its caller. */
export async function profile(work: () => Promise<void>): Promise<[place: string, share: number][]> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: SAMPLE_MICROSECONDS });
  await session.post('Profiler.start');
  await work();
  const { nodes } = (await session.post('Profiler.stop')).profile;
  session.disconnect();

  const byId = new Map(nodes.map((node) => [node.id, node]));
  const total = nodes.reduce((sum, { hitCount = 0 }) => sum + hitCount, 0);
  const shares = new Map<string, number>();
  const visit = (id: number, caller: string): void => {
    const node = byId.get(id);
    if (!node) return;
    const { functionName, url } = node.callFrame;
    const isWasm = /wasm/.test(functionName) || url.startsWith('wasm:');
    const own = `${functionName || 'a closure'}${url ? ` in ${basename(url)}` : ''}`;
    const place = isWasm ? `WebAssembly, called by ${caller}` : own;
    shares.set(place, (shares.get(place) ?? 0) + (node.hitCount ?? 0) / total);
    for (const child of node.children ?? []) visit(child, isWasm ? caller : own);
  };
  visit(nodes[0].id, '');
  return [...shares].sort((a, b) => b[1] - a[1]);
}
