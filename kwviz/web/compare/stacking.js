// Puts Compare's two runs one above the other where that makes their graphs larger.

// In units of the type size: what a side's controls and words take, above and below its graph or beside it.
const WORDS_HEIGHT = 14;
const WORDS_WIDTH = 21;
const LOWEST_STACKED_SIDE = 22;
const WORTHWHILE_GAIN = 1.1;

/**
 * @param {HTMLElement} sides
 * @param {import("../player/camera.js").Camera} camera
 */
function stackingPays(sides, { frame, margin }) {
  const [left, bottom, right, top] = frame;
  const { clientWidth: width, clientHeight: height } = sides;
  const type = parseFloat(getComputedStyle(sides).fontSize);
  /** @type {(across: number, down: number) => number} */
  const scale = (across, down) =>
    Math.min((across - margin) / (right - left), (down - margin) / (top - bottom));
  const abreast = scale(width / 2 - 2 * type, height - WORDS_HEIGHT * type);
  const stacked = scale(width - WORDS_WIDTH * type, height / 2);
  const hasRoom = height / 2 >= LOWEST_STACKED_SIDE * type && !sides.closest(".phone");
  return hasRoom && stacked > WORTHWHILE_GAIN * abreast;
}

/**
 * @param {HTMLElement} sides
 * @param {import("../player/camera.js").Camera} camera
 * @param {EventTarget} clock
 */
export function stackWhenLarger(sides, camera, clock) {
  const arrange = () => sides.classList.toggle("stacked", stackingPays(sides, camera));
  new ResizeObserver(() => requestAnimationFrame(arrange)).observe(sides);
  clock.addEventListener("load", arrange);
}
