import { adjacencyFromPairs, type Graph } from '@spabm/graph';

/**
 * The network without its saturated hubs, or nothing if it has none. Two nodes of degree above √(2 · edges) would
 * share more than one link if they could. Where such nodes are mostly linked, that ceiling bends their blocks away
 * from rank one, and the evidence takes them for a community. What is left still follows the model.
 */
export function withoutSaturatedHubs({ ids, adjacency, edges }: Graph): Graph | undefined {
  const { rows, offsets, indices } = adjacency;
  const places = new Int32Array(rows);
  let kept = 0;
  for (let node = 0; node < rows; node++)
    places[node] = (offsets[node + 1] - offsets[node]) ** 2 > 2 * edges ? -1 : kept++;
  const hubs = rows - kept;
  if (hubs === 0) return undefined;

  const ends = new Int32Array(indices.length);
  let [filled, amongHubs] = [0, 0];
  for (let node = 0; node < rows; node++) {
    for (let at = offsets[node]; at < offsets[node + 1] && indices[at] < node; at++) {
      if (places[node] < 0 && places[indices[at]] < 0) amongHubs++;
      if (places[node] < 0 || places[indices[at]] < 0) continue;
      ends[filled++] = places[node];
      ends[filled++] = places[indices[at]];
    }
  }
  if (amongHubs < (hubs * (hubs - 1)) / 4) return undefined;
  const rest = adjacencyFromPairs(kept, ends.subarray(0, filled));
  return { ids: ids.filter((_, node) => places[node] >= 0), adjacency: rest, edges: filled / 2 };
}
