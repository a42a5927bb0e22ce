import { fileURLToPath } from 'node:url';
import { paperModel, sampleGraph } from '@spabm/simulate';
import { launchBrowser, openPage, skipsBrowser } from '#test-browser';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';

import { workspaceSources } from '../../../tooling/bundle/workspace-sources.js';
import { fit } from '../src/index.js';

const NETWORK = { n: 150, k: 3, sigma: 0.6, omega: 0.4, seed: 1 };

const PROGRAM = `
  import { fit } from '@spabm/fit';
  import { paperModel, sampleGraph } from '@spabm/simulate';

  globalThis.fitLabels = async (network, options) => {
    const result = await fit(sampleGraph(paperModel(network), { seed: 1 }), options);
    return Array.from(result.labels);
  };`;

describe.skipIf(skipsBrowser())('fit in a browser', () => {
  it('bundles with no Node module, and finds the same communities as in Node', async () => {
    const { outputFiles } = await build({
      stdin: { contents: PROGRAM, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
      bundle: true,
      platform: 'browser',
      plugins: [workspaceSources],
      write: false,
    });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, problems } = await openPage(browser, 'about:blank');
    await page.addScriptTag({ content: outputFiles[0].text });

    const graph = sampleGraph(paperModel(NETWORK), { seed: 1 });
    for (const options of [{ method: 'paper', k: 3 }, {}]) {
      const labels = await page.evaluate(`fitLabels(${JSON.stringify(NETWORK)}, ${JSON.stringify(options)})`);
      const inNode = await fit(graph, options);
      expect(inNode.k).toBe(3);
      expect(labels).toEqual(Array.from(inNode.labels));
    }
    expect(problems).toEqual([]);
  });
});
