import { analyse, fitJson, fitSummary, resultContents, type Settings } from '../src/index.js';
import { jsonText } from '../src/json-text.js';

export const bytesOf = (text: string) => new TextEncoder().encode(text);

/** All that the command would print and write for a network's text. */
export async function run(text: string, settings: Partial<Settings> = {}, report = false) {
  const analysis = await analyse(bytesOf(text), { name: 'net.txt', settings });
  const files: Record<string, string> = {};
  for (const [name, chunks] of Object.entries(await resultContents(analysis, { report }))) {
    files[name] = await new Blob([...chunks]).text();
  }
  const lines = fitSummary(analysis);
  const json = JSON.parse([...jsonText(fitJson(analysis))].join(''));
  return { analysis, json, files, lines, summary: lines.join(' ').replace(/ +/g, ' ') };
}

/** For tables with no quoted cell. */
export function recordsOf(csv: string): Record<string, string>[] {
  const [header, ...rows] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}
