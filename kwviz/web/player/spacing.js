// How much room the nodes have, and what fits in it.

const SAMPLED_NODES = 101;
const NEAREST_NODES = 3;
const FULL_SIZE_NODES = 6;
const MOST_NUMBERED_NODES = 200;
// The spacing that one, two and three numbers on each node need, in units of the page's type size.
const SPACING_FOR_NUMBERS = [1.8, 2.75, 3.3];
// What the user has asked for is worth a tighter fit.
const SPACING_WHEN_ASKED = 1.1;

/**
 * The typical distance from a node to the few that lie nearest to it.
 * @param {ArrayLike<number>} points x and y of each node in turn.
 */
export function typicalSpacing(points) {
  const stride = 2 * Math.ceil(points.length / 2 / SAMPLED_NODES);
  const spacings = [];
  for (let own = 0; own < points.length; own += stride) {
    const nearest = Array(NEAREST_NODES).fill(Infinity);
    for (let other = 0; other < points.length; other += 2) {
      const square = (points[other] - points[own]) ** 2 + (points[other + 1] - points[own + 1]) ** 2;
      if (square === 0 || square >= nearest[NEAREST_NODES - 1]) continue;
      nearest[NEAREST_NODES - 1] = square;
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
 * @param {number} type The page's type size.
 * @param {number} nodeCount
 * @param {number} zoom
 */
export function nodeRadius(spacing, type, nodeCount, zoom) {
  const largest = (17 / 14) * type;
  // The first nodes of a drawing do not shrink because two of them are close.
  const whileFew = largest * Math.min(1, zoom) * (FULL_SIZE_NODES / (nodeCount || 1)) ** 2;
  // In a crowd a node takes more of its room, so that its colour still shows.
  const inCrowd = Math.min(2.4, 0.4 * spacing);
  return Math.min(largest, Math.max(1.3, inCrowd, whileFew, 0.23 * spacing));
}

/**
 * How many numbers fit on each node.
 * @param {number} spacing In pixels.
 * @param {number} type The page's type size.
 * @param {number} visibleCount
 * @param {boolean} isAsked
 */
export function numbersThatFit(spacing, type, visibleCount, isAsked) {
  if (visibleCount <= FULL_SIZE_NODES) return SPACING_FOR_NUMBERS.length;
  if (visibleCount > MOST_NUMBERED_NODES) return 0;
  const atEase = SPACING_FOR_NUMBERS.filter((needed) => spacing >= needed * type).length;
  return isAsked && spacing >= SPACING_WHEN_ASKED * type ? Math.max(1, atEase) : atEase;
}
