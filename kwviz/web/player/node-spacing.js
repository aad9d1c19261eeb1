// How much room the nodes have, and what fits in it.

const SAMPLED_NODES = 101;
const NEAREST_NODES = 3;
const FULL_SIZE_NODES = 6;
const MOST_NUMBERED_NODES = 200;
// The spacing that one, two and three numbers on each node need, in units of the page's type size.
const SPACING_FOR_NUMBERS = [1.8, 2.75, 3.3];
// What the user has asked for is worth a tighter fit.
const SPACING_WHEN_REQUESTED = 1.1;

/**
 * The typical distance from a node to the few that lie nearest to it.
 * @param {ArrayLike<number>} points x and y of each node in turn.
 */
export function typicalSpacing(points) {
  const stride = 2 * Math.ceil(points.length / 2 / SAMPLED_NODES);
  const spacings = [];
  for (let from = 0; from < points.length; from += stride) {
    const nearest = Array(NEAREST_NODES).fill(Infinity);
    for (let to = 0; to < points.length; to += 2) {
      const squaredDistance = (points[to] - points[from]) ** 2 + (points[to + 1] - points[from + 1]) ** 2;
      if (squaredDistance === 0 || squaredDistance >= nearest[NEAREST_NODES - 1]) continue;
      nearest[NEAREST_NODES - 1] = squaredDistance;
      nearest.sort((a, b) => a - b);
    }
    const distances = nearest.filter(Number.isFinite).map(Math.sqrt);
    if (distances.length) spacings.push(distances.reduce((a, b) => a + b) / distances.length);
  }
  spacings.sort((a, b) => a - b);
  return spacings[spacings.length >> 1] ?? Infinity;
}

/**
 * @param {number} spacing In pixels.
 * @param {number} typeSize The page's type size.
 * @param {number} nodeCount
 * @param {number} zoom
 */
export function nodeRadius(spacing, typeSize, nodeCount, zoom) {
  const largest = (17 / 14) * typeSize;
  // The first nodes of a drawing do not shrink because two of them are close.
  const radiusIfFew = largest * Math.min(1, zoom) * (FULL_SIZE_NODES / (nodeCount || 1)) ** 2;
  // In a crowd a node takes more of its room, so that its colour still shows.
  const radiusIfCrowded = Math.min(2.4, 0.4 * spacing);
  return Math.min(largest, Math.max(1.3, radiusIfCrowded, radiusIfFew, 0.23 * spacing));
}

/**
 * How many numbers fit on each node.
 * @param {number} spacing In pixels.
 * @param {number} typeSize The page's type size.
 * @param {number} visibleCount
 * @param {boolean} isRequested Whether the user chose them in the Show menu.
 */
export function numbersThatFit(spacing, typeSize, visibleCount, isRequested) {
  if (visibleCount <= FULL_SIZE_NODES) return SPACING_FOR_NUMBERS.length;
  if (visibleCount > MOST_NUMBERED_NODES) return 0;
  const comfortableCount = SPACING_FOR_NUMBERS.filter((needed) => spacing >= needed * typeSize).length;
  return isRequested && spacing >= SPACING_WHEN_REQUESTED * typeSize
    ? Math.max(1, comfortableCount)
    : comfortableCount;
}
