// Where to print the numbers beside the nodes so that they hide as little as possible.

const DIRECTIONS = [[0, -1], [0.75, -0.75], [-0.75, -0.75], [1, 0], [-1, 0], [0.75, 0.75], [-0.75, 0.75], [0, 1]];

// For each node `count` spots: the first prefers the top, the others the bottom.
export function labelSpots(nodes, pixels, r, size, count) {
  const taken = nodes.map((node) => [...pixels[node], r * 1.2, r * 1.2]);
  const [halfWidth, halfHeight] = [size * 0.85, size * 0.5];
  const overlap = ([x, y]) => taken.reduce((sum, [u, v, w, h]) =>
    sum + Math.max(0, w + halfWidth - Math.abs(x - u)) * Math.max(0, h + halfHeight - Math.abs(y - v)), 0);
  const spots = new Map(nodes.map((node) => [node, []]));
  for (let slot = 0; slot < count; slot++) {
    for (const node of nodes) {
      const [x, y] = pixels[node];
      const candidates = (slot ? DIRECTIONS.toReversed() : DIRECTIONS).map(([dx, dy]) =>
        [x + dx * r * 1.4 + Math.sign(dx) * halfWidth, y + dy * r * 1.4 + Math.sign(dy) * halfHeight]);
      const costs = candidates.map((spot, rank) => overlap(spot) + 4 * rank);
      const best = candidates[costs.indexOf(Math.min(...costs))];
      spots.get(node).push(best);
      taken.push([...best, halfWidth, halfHeight]);
    }
  }
  return spots;
}
