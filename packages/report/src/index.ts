export { adjacencyFigure, probabilityFigure } from './figures/matrix.js';
export { popularityFigure } from './figures/popularity.js';
export { selectionFigure } from './figures/selection.js';
export { renderReport } from './page/report.js';
export type * from './types.js';
