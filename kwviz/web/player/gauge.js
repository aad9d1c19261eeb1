// A ring around a node that closes as its sum over N(v) reaches 1.

import { COLOURS } from "../theme.js";
import { disc } from "./glyphs.js";

const GAUGE_MIDDLE = 1.26;
const GAUGE_WIDTH = 0.28;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius The node's.
 * @param {number} share
 * @param {string} colour
 */
export function gauge(pen, x, y, radius, share, colour) {
  const top = -Math.PI / 2;
  disc(pen, x, y, GAUGE_MIDDLE * radius, null, COLOURS.line, GAUGE_WIDTH * radius);
  pen.beginPath();
  pen.arc(x, y, GAUGE_MIDDLE * radius, top, top + 2 * Math.PI * Math.min(1, share));
  pen.strokeStyle = colour;
  pen.stroke();
}
