import { normalizedCut } from '@spabm/spectral';

// The triangles 0, 2, 4 and 1, 3, 5, joined by the edge from 4 to 5.
const affinity = {
  rows: 6,
  columns: 6,
  offsets: Int32Array.of(0, 2, 4, 6, 8, 11, 14),
  indices: Int32Array.of(2, 4, 3, 5, 0, 4, 1, 5, 0, 2, 5, 1, 3, 4),
};
const { labels } = await normalizedCut(affinity, 2);

console.log(JSON.stringify({ labels: [...labels] }));
