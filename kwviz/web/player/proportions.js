// The sizes of a node's parts, from the file that the exported pictures read too.

import PROPORTIONS from "../proportions.json" with { type: "json" };

export const {
  arrowAngle: ARROW_ANGLE,
  haloOpacity: HALO_OPACITY,
  collarOpacity: COLLAR_OPACITY,
} = PROPORTIONS;

/**
 * A part's length in pixels: a share of the node's radius, within bounds.
 * @param {keyof typeof PROPORTIONS.lengths} part
 * @param {number} radius
 */
export function partLength(part, radius) {
  /** @type {{share: number, least?: number, most?: number}} */
  const { share, least = 0, most = Infinity } = PROPORTIONS.lengths[part];
  return Math.max(least, Math.min(most, share * radius));
}

/**
 * The type size at which so many letters fit inside a node, or 0 if they could not be read.
 * @param {number} letters
 * @param {number} radius
 */
export function innerTypeSize(letters, radius) {
  const size = Math.min(partLength("innerType", radius), partLength("innerWidth", radius) / letters);
  return size >= PROPORTIONS.smallestInnerType ? size : 0;
}

/**
 * Whether a node is so small that a dark rim would swamp its colour. Such a speck gets other colours.
 * @param {number} radius
 */
export function isSpeck(radius) {
  return radius < PROPORTIONS.speckBelow;
}
