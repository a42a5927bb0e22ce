import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import type * as Source from '../src/index.js';

// Node loads the module hooks itself, so these tests use the build.
const { loadPlugins } = (await import(new URL('../dist/plugins.js', import.meta.url).href)) as typeof Source;

const cwd = mkdtempSync(join(tmpdir(), 'spabm-plugins-'));
afterAll(() => rmSync(cwd, { recursive: true }));

let count = 0;
function save(source: string, name = `plugin-${count++}.mjs`) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), source);
  return `./${name}`;
}
const penalty = (name: string) => `[{ name: '${name}', value: () => 1 }]`;

describe('loadPlugins', () => {
  it('gathers named exports, default exports and CommonJS in the order given', async () => {
    const specifiers = [
      save(`export const penalties = ${penalty('a')};`),
      save(`export default { penalties: ${penalty('b')} };`),
      save(`module.exports = { penalties: ${penalty('c')} };`, 'old.cjs').slice(2),
    ];
    const plugins = await loadPlugins(specifiers, { cwd });
    expect(plugins.penalties.map(({ name }) => name)).toEqual(['a', 'b', 'c']);
    expect(plugins.solvers).toEqual([]);
    expect((await loadPlugins(plugins.modules)).penalties).toEqual(plugins.penalties);
  });

  it('finds an import-only package from a folder below where it is installed', async () => {
    save('{ "type": "module", "exports": { "import": "./main.js" } }', 'node_modules/@lab/penalty/package.json');
    save(`export const penalties = ${penalty('packaged')};`, 'node_modules/@lab/penalty/main.js');
    const { penalties } = await loadPlugins(['@lab/penalty'], { cwd: join(cwd, 'study') });
    expect(penalties[0].name).toBe('packaged');
  });

  it('loads a module that is named twice once, and refuses two plug-ins of one name', async () => {
    const [first, second] = [0, 1].map(() => save(`export const penalties = ${penalty('same')};`));
    expect((await loadPlugins([first, first], { cwd })).penalties).toHaveLength(1);
    await expect(loadPlugins([first, second], { cwd })).rejects.toThrow('"same" is already taken among the penalties');
  });

  it.each([
    ['export const solvers = [{ name: "omp" }];', 'solvers[0] ("omp") is missing the method solve(points, options)'],
    ['export const refiners = [{ refine() {} }];', 'refiners[0] is missing a name'],
    ['export const solvers = [() => 1];', 'must be an object with a name and solve(points, options), got a function'],
    ['export const solvers = [{ name: "lars", solve() {} }];', '"lars" is already taken among the solvers'],
    ['export const solvers = { name: "omp" };', '"solvers" must be an array'],
    ['export const solver = {};', 'it exports solver, and needs an array named one of solvers,'],
    ['throw new Error("no licence\\nsecond line");', /failed to load: Error: no licence$/],
  ])('says what is wrong with %s', async (source, message) => {
    const loading = loadPlugins([save(source)], { cwd });
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toHaveProperty('name', 'InputError');
  });

  it('tells a missing file from a missing package', async () => {
    await expect(loadPlugins(['./absent.mjs'], { cwd })).rejects.toThrow(/absent.mjs: no such file$/);
    await expect(loadPlugins(['absent'], { cwd })).rejects.toThrow('no such package is installed');
  });
});
