import { InputError } from '@spabm/core';
import { loadPlugins } from '@spabm/node';
import type { SimulatedNetwork } from '@spabm/queue/simulation';

import { gridChart } from '../charts/grid-chart.js';
import { listOf, oneOf, parseCount, parseNumber } from '../options.js';
import { cellsOf, combinations } from '../study/cells.js';
import { studyCommand } from '../study/command.js';
import { csvFiles, saveFiles } from '../study/files.js';
import { recipesOf, withRecipeFlags, type RecipeOptions } from '../study/recipes.js';
import { openStudy } from '../study/run-study.js';
import { ERRORS, RIGHT_K, SECONDS, shownScore } from '../study/scores.js';
import { settingOf, varyingFields } from '../study/settings.js';
import type { StudyOptions } from '../study/types.js';
import { printTable } from '../table.js';

type Family = SimulatedNetwork['family'];
type GridOptions = StudyOptions & RecipeOptions & { model: Family[] } & Record<string, unknown[] | undefined>;

const N = [300, 420, 540];
const BLOCKS = { k: [4], n: N, a: [0.3], b: [0.1], sizes: undefined };

/** The parameters of each generator, with their defaults. */
const MODELS: Record<Family, Record<string, unknown[] | undefined>> = {
  paper: { k: [4], n: N, sigma: [0.5], omega: [0.8], degree: undefined, sizes: undefined },
  sbm: BLOCKS,
  dcbm: { ...BLOCKS, tail: undefined },
  'two-block': { n: N, a: [0.3], b: [0.1], s: [[0.5, 0.5]] },
  'erdos-renyi': { n: N, degree: [10] },
  'chung-lu': { n: N, degree: [10], tail: [3] },
};

function networksOf(options: GridOptions): SimulatedNetwork[] {
  const parameters = Object.values(MODELS).flatMap(Object.keys);
  const foreign = parameters.find((name) => options[name] && !options.model.some((family) => name in MODELS[family]));
  if (foreign) throw new InputError(`--model ${options.model.join(',')} has no --${foreign}`);
  return options.model.flatMap((family) => {
    const axes = Object.entries(MODELS[family]).map(([name, values]) => [name, options[name] ?? values]);
    return combinations<SimulatedNetwork>({ family: [family], ...Object.fromEntries(axes) });
  });
}

async function runGrid(options: GridOptions): Promise<void> {
  const recipes = recipesOf(options, await loadPlugins(options.plugin ?? []));
  const networks = networksOf(options);
  const study = await openStudy('grid', options);
  const cells = await study.run('grid', cellsOf(networks, recipes));

  const scores = [...ERRORS, ...(options.choose ? [RIGHT_K] : []), SECONDS];
  const fields = [...varyingFields(cells, 'network'), ...varyingFields(cells, 'recipe')];
  printTable(
    [...fields, 'runs', ...scores.map(({ title }) => title)],
    cells.map((cell) => [
      ...fields.map((field) => settingOf(cell, field)),
      cell.runs.length,
      ...scores.map((score) => shownScore(score, cell)),
    ]),
  );
  await saveFiles(study.folder, { ...csvFiles('grid', cells), 'grid.svg': gridChart(cells, scores) });
}

const numbers = listOf(parseNumber);
const proportions = listOf((text) => text.split(':').map(parseNumber));

const flags = studyCommand('grid', 10)
  .description('Fits every combination of the comma-separated lists below, on simulated networks.')
  .optionsGroup('Networks:')
  .option('--model <list>', `generators: ${Object.keys(MODELS).join(', ')}`, listOf(oneOf(Object.keys(MODELS))), [
    'paper',
  ])
  .option('--k <list>', 'communities (default: 4)', listOf(parseCount))
  .option('--n <list>', `nodes (default: ${N.join(',')})`, listOf(parseCount))
  .option('--sizes <list>', 'proportions of the communities, each as 1:2:3:4', proportions)
  .option('--sigma <list>', 'paper: the share of nonzero popularities (default: 0.5)', numbers)
  .option('--omega <list>', 'paper: the factor on popularities towards other communities (default: 0.8)', numbers)
  .option('--degree <list>', 'paper, erdos-renyi, chung-lu: the mean degree', numbers)
  .option('--a <list>', 'sbm, dcbm, two-block: the probability inside a community (default: 0.3)', numbers)
  .option('--b <list>', 'the same between communities (default: 0.1)', numbers)
  .option('--s <list>', 'two-block: its two shares, each pair as 0.5:0.5', proportions)
  .option('--tail <list>', "dcbm, chung-lu: the exponent of the degrees' tail", numbers);

export const command = withRecipeFlags(flags, ['paper']).action(runGrid);
