// Paints marked ports: a band along an edge that both ends mark, and an arrow from an end that marks it alone.

import { COLOURS } from "../theme.js";
import { disc } from "./glyphs.js";
import { ARROW_ANGLE, COLLAR_OPACITY, partLength } from "./proportions.js";

/** @import { Stage } from "./interfaces.js" */

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} from The centre of the node that marks.
 * @param {number[]} to
 * @param {number} radius Of a node.
 * @param {boolean} isMutual
 */
export function portMark(pen, [x0, y0], [x1, y1], radius, isMutual) {
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const distance = Math.hypot(x1 - x0, y1 - y0);
  const gap = Math.min(distance / 2, isMutual ? radius : partLength("markGap", radius));
  const [x, y] = [x1 - gap * Math.cos(angle), y1 - gap * Math.sin(angle)];
  const head = partLength("markHead", radius);
  const start = Math.min(distance / 2, radius);
  pen.save();
  pen.lineCap = "round";
  pen.strokeStyle = COLOURS.mark;
  pen.beginPath();
  pen.moveTo(x0 + start * Math.cos(angle), y0 + start * Math.sin(angle));
  pen.lineTo(x, y);
  if (!isMutual) {
    for (const side of [-ARROW_ANGLE, ARROW_ANGLE]) {
      pen.moveTo(x - head * Math.cos(angle + side), y - head * Math.sin(angle + side));
      pen.lineTo(x, y);
    }
  }
  pen.lineWidth = partLength(isMutual ? "mutualWidth" : "markWidth", radius);
  pen.stroke();
  pen.restore();
}

/**
 * Paints a collar around two nodes that mark each other, to tell them from a node that their band passes under.
 * @param {CanvasRenderingContext2D} pen
 * @param {number[][]} ends
 * @param {number} radius
 */
export function collars(pen, ends, radius) {
  pen.save();
  pen.globalAlpha = COLLAR_OPACITY;
  for (const [x, y] of ends) disc(pen, x, y, partLength("collar", radius), COLOURS.mark);
  pen.restore();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Stage} stage
 * @param {number[][]} pixels
 * @param {boolean} isUnderNodes Collars are painted only then, as they would change the nodes' colours.
 */
export function paintMarks(pen, stage, pixels, isUnderNodes) {
  // A flag for each directed edge. The reverse of an edge is `edge ^ 1`.
  const marks = stage.part("marks");
  const { radius, clock } = stage;
  const ends = clock.run.array(clock.run.edges);
  marks?.forEach((isMarked, edge) => {
    const isMutual = Boolean(marks[edge ^ 1]);
    if (!isMarked || (isMutual && edge & 1)) return;
    const [from, to] = [pixels[ends[edge]], pixels[ends[edge ^ 1]]];
    if (isMutual && isUnderNodes) collars(pen, [from, to], radius);
    portMark(pen, from, to, radius, isMutual);
  });
}
