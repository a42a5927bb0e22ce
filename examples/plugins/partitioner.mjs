// Takes k points that lie far apart as centres, and gives every other point the label of the nearest.
async function partition({ rows, columns, data }, k) {
  const point = (row) => data.subarray(row * columns, (row + 1) * columns);
  const [labels, distances] = [new Int32Array(rows), new Float64Array(rows).fill(Infinity)];
  for (let label = 0; label < k; label++) {
    const centre = distances.reduce((farthest, distance, row) => (distance > distances[farthest] ? row : farthest), 0);
    for (let row = 0; row < rows; row++) {
      const distance = row === centre ? -1 : Math.hypot(...point(row).map((value, at) => value - point(centre)[at]));
      if (distance < distances[row]) [distances[row], labels[row]] = [distance, label];
    }
  }
  return labels;
}

export const partitioners = [{ name: 'farthest', partition }];
