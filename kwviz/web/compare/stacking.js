// Puts Compare's two runs one above the other where that makes their graphs larger.

/** @import { Camera } from "../player/interfaces.js" */

// In units of the type size: what a side's controls and words take, above and below its graph or beside it.
const SIDE_TEXT_HEIGHT = 14;
const SIDE_TEXT_WIDTH = 21;
const LOWEST_STACKED_SIDE = 22;
const WORTHWHILE_GAIN = 1.1;

/**
 * @param {HTMLElement} sides
 * @param {Camera} camera
 */
function isLargerStacked(sides, { frame, margin }) {
  const [left, bottom, right, top] = frame;
  const { clientWidth: width, clientHeight: height } = sides;
  const typeSize = parseFloat(getComputedStyle(sides).fontSize);
  /** @type {(across: number, down: number) => number} */
  const scale = (across, down) =>
    Math.min((across - margin) / (right - left), (down - margin) / (top - bottom));
  const sideBySide = scale(width / 2 - 2 * typeSize, height - SIDE_TEXT_HEIGHT * typeSize);
  const stacked = scale(width - SIDE_TEXT_WIDTH * typeSize, height / 2);
  const hasRoom = height / 2 >= LOWEST_STACKED_SIDE * typeSize && !sides.closest(".phone");
  return hasRoom && stacked > WORTHWHILE_GAIN * sideBySide;
}

/**
 * @param {HTMLElement} sides
 * @param {Camera} camera
 * @param {EventTarget} clock
 */
export function stackWhenLarger(sides, camera, clock) {
  const arrange = () => sides.classList.toggle("stacked", isLargerStacked(sides, camera));
  new ResizeObserver(() => requestAnimationFrame(arrange)).observe(sides);
  clock.addEventListener("load", arrange);
}
