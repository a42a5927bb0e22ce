import { InputError } from '@spabm/core';
import { builtInNames } from '@spabm/fit';
import { loadPlugins } from '@spabm/node';
import type { Recipe } from '@spabm/queue/simulation';
import { InvalidArgumentError } from 'commander';

import { gridChart } from '../charts/grid-chart.js';
import { listOf, oneOf, parseCount, parseNumber } from '../options.js';
import { cellsOf, combinations, paperNetworks, type Axes } from '../study/cells.js';
import { studyCommand } from '../study/command.js';
import { csvFiles, saveFiles } from '../study/files.js';
import { openStudy } from '../study/run-study.js';
import { ERRORS, RIGHT_K, SECONDS, shownScore } from '../study/scores.js';
import { settingOf, varyingFields } from '../study/settings.js';
import type { PaperNetwork, StudyOptions } from '../study/types.js';
import { printTable } from '../table.js';

type GridOptions = StudyOptions & Omit<Axes<PaperNetwork>, 'family'> & Axes<Recipe>;

function parseChoice(text: string): NonNullable<Recipe['choose']> {
  if (text === 'any') return text;
  const ends = text.split('..');
  if (ends.length !== 2) throw new InvalidArgumentError('It must be a range such as 2..6, or "any".');
  return { min: parseCount(ends[0]), max: parseCount(ends[1]) };
}

const KIND_OF_FLAG = {
  method: 'clusterers',
  solver: 'solvers',
  partitioner: 'partitioners',
  penalty: 'penalties',
  refiner: 'refiners',
  estimator: 'estimators',
} as const;

/** A misspelt name stops the grid before it starts, not after the other cells have run. */
async function checkNames(options: GridOptions): Promise<void> {
  const plugins = await loadPlugins(options.plugin ?? []);
  for (const [flag, kind] of Object.entries(KIND_OF_FLAG)) {
    const known = [...builtInNames[kind], ...plugins[kind].map(({ name }) => name)];
    const unknown = options[flag as keyof typeof KIND_OF_FLAG]?.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new InputError(`unknown ${flag} "${unknown}": choose from ${known.join(', ')}`);
  }
}

async function runGrid(options: GridOptions): Promise<void> {
  await checkNames(options);
  const { k, n, sigma, omega, degree, sizes } = options;
  const { method, solver, l1, l2, partitioner, scaling, penalty, refiner, estimator, support, choose } = options;
  const networks = paperNetworks({ k, n, sigma, omega, degree, sizes });
  const recipes = combinations<Recipe>({
    method,
    solver,
    l1,
    l2,
    partitioner,
    scaling,
    penalty,
    refiner,
    estimator,
    support,
    choose,
  });

  const study = await openStudy('grid', options);
  const cells = await study.run('grid', cellsOf(networks, recipes));

  const scores = [...ERRORS, ...(choose ? [RIGHT_K] : []), SECONDS];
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
const names = listOf(String);

export const command = studyCommand('grid', 10)
  .description("Fits every combination of the comma-separated lists below, on networks from the paper's generator.")
  .optionsGroup('Networks:')
  .option('--k <list>', 'communities', listOf(parseCount), [4])
  .option('--n <list>', 'nodes', listOf(parseCount), [300, 420, 540])
  .option('--sigma <list>', 'the share of nonzero popularities', numbers, [0.5])
  .option('--omega <list>', 'the factor on popularities towards other communities', numbers, [0.8])
  .option('--degree <list>', 'scale to this mean degree', numbers)
  .option(
    '--sizes <list>',
    'proportions of the communities, each as 1:2:3:4',
    listOf((text) => text.split(':').map(parseNumber)),
  )
  .optionsGroup('Fits (the names that `spabm fit` takes):')
  .option('--method <list>', 'methods', names, ['paper'])
  .option('--solver <list>', 'elastic-net solvers', names)
  .option('--l1 <list>', 'weights of the lasso term', numbers)
  .option('--l2 <list>', 'weights of the ridge term', numbers)
  .option('--partitioner <list>', 'partitioners', names)
  .option('--scaling <list>', 'unit-rows or shi-malik', listOf(oneOf(['unit-rows', 'shi-malik'])))
  .option('--penalty <list>', 'penalties, which choose K and trim supports', names)
  .option('--refiner <list>', 'refiners', names)
  .option('--estimator <list>', 'estimators', names)
  .option('--support <list>', 'observed or trimmed', listOf(oneOf(['observed', 'trimmed'])))
  .option(
    '--choose <list>',
    'choose K from a range such as 2..6, or "any" (default: give the true K)',
    listOf(parseChoice),
  )
  .action(runGrid);
