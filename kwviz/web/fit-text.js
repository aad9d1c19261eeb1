// Text that changes lives in a box of fixed size, and its type shrinks where a long text or a wide font needs it.

const SMALLEST = 0.62;
// Below this, a box rather leaves out what it can spare.
const COMFORTABLE = 0.9;
const NOTCH = 0.04;
const CHANGING = ".caption, .side-caption, .legend, .summary, .about, [role=status], .code > .note";

/** @param {HTMLElement} box */
function overflows(box) {
  const wraps = getComputedStyle(box).whiteSpace !== "nowrap";
  return box.scrollWidth > box.clientWidth || (wraps && box.scrollHeight > box.clientHeight + 1);
}

/**
 * The parts with a `data-spare` rank, the least needed first.
 * @param {HTMLElement} box
 */
function spareParts(box) {
  const parts = /** @type {HTMLElement[]} */ ([...box.querySelectorAll("[data-spare]")]);
  return parts.sort((a, b) => Number(a.dataset.spare) - Number(b.dataset.spare));
}

/** @param {HTMLElement} box */
function fit(box) {
  box.style.removeProperty("--fit");
  box.classList.remove("overfull");
  const spare = spareParts(box);
  for (const part of spare) part.hidden = false;
  let scale = 1;
  while (overflows(box)) {
    const needless = scale - NOTCH < COMFORTABLE && spare.shift();
    if (needless) {
      needless.hidden = true;
      continue;
    }
    scale -= NOTCH;
    if (scale < SMALLEST) return box.classList.add("overfull");
    box.style.setProperty("--fit", scale.toFixed(2));
  }
}

/**
 * Keeps the box's children inside it from now on. Its size must come from a style sheet.
 * @param {HTMLElement} box
 */
export function fitted(box) {
  box.classList.add("fitted");
  new MutationObserver(() => fit(box)).observe(box, { childList: true, subtree: true, characterData: true });
  new ResizeObserver(() => fit(box)).observe(box, { box: "border-box" });
  return box;
}

/** @param {HTMLElement} part */
export function fitChangingTexts(part) {
  for (const box of part.querySelectorAll(CHANGING)) {
    if (box instanceof HTMLElement && !box.classList.contains("fitted")) fitted(box);
  }
}
