import { meanScore, type Score } from '../study/scores.js';
import { groupBy, settingOf, varyingFields } from '../study/settings.js';
import type { CellResult } from '../study/types.js';
import { lineChart } from './line-chart.js';

/** The horizontal axis is the first of these that varies. */
const AXES = ['n', 'degree', 'sigma', 'omega', 'k', 'a', 'b', 'tail'];

/** A column for each score, a line for each recipe, and a row for each setting of the network's other fields. */
export function gridChart(cells: readonly CellResult[], scores: readonly Score[]): string {
  const networkFields = varyingFields(cells, 'network');
  const recipeFields = varyingFields(cells, 'recipe');
  const xLabel = AXES.find((field) => networkFields.includes(field)) ?? AXES[0];
  const describe = (fields: string[]) => (cell: CellResult) =>
    fields.map((field) => `${field} ${settingOf(cell, field)}`).join(', ');
  const rows = groupBy(cells, describe(networkFields.filter((field) => field !== xLabel))).map(([setting, row]) =>
    scores.map((score) => ({
      title: setting ? `${score.title}: ${setting}` : score.title,
      xLabel,
      series: groupBy(row, describe(recipeFields.length > 0 ? recipeFields : ['method'])).map(
        ([name, line], style) => ({
          name,
          style,
          points: line.map((cell) => [Number(settingOf(cell, xLabel)), meanScore(score, cell)] as const),
        }),
      ),
    })),
  );
  return lineChart('Mean scores over the grid', rows);
}
