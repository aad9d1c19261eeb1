// Shrinks the type of a text that changes until it fits its box, whose size is fixed.

const SMALLEST_TEXT_SCALE = 0.62;
// Before it shrinks below this, a box hides the children that it can spare.
const COMFORTABLE_TEXT_SCALE = 0.9;
const TEXT_SCALE_STEP = 0.04;
const CHANGING_TEXTS = ".caption, .side-caption, .legend, .summary, .about, [role=status], .code > .note";

/** @param {HTMLElement} box */
function overflows(box) {
  const wraps = getComputedStyle(box).whiteSpace !== "nowrap";
  return box.scrollWidth > box.clientWidth || (wraps && box.scrollHeight > box.clientHeight + 1);
}

/**
 * The children with a `data-spare` rank, the least needed first.
 * @param {HTMLElement} box
 */
function spareChildren(box) {
  const children = /** @type {HTMLElement[]} */ ([...box.querySelectorAll("[data-spare]")]);
  return children.sort((a, b) => Number(a.dataset.spare) - Number(b.dataset.spare));
}

/** @param {HTMLElement} box */
function shrinkToFit(box) {
  box.style.removeProperty("--fit");
  box.classList.remove("overfull");
  const spare = spareChildren(box);
  for (const child of spare) child.hidden = false;
  let scale = 1;
  while (overflows(box)) {
    const needless = scale - TEXT_SCALE_STEP < COMFORTABLE_TEXT_SCALE && spare.shift();
    if (needless) {
      needless.hidden = true;
      continue;
    }
    scale -= TEXT_SCALE_STEP;
    if (scale < SMALLEST_TEXT_SCALE) return box.classList.add("overfull");
    box.style.setProperty("--fit", scale.toFixed(2));
  }
}

/**
 * Keeps the box's text fitted from now on, and returns the box. Its size must come from a style sheet.
 * @param {HTMLElement} box
 */
export function keepTextFitted(box) {
  box.classList.add("fitted");
  new MutationObserver(() => shrinkToFit(box)).observe(box, {
    childList: true,
    subtree: true,
    characterData: true,
  });
  new ResizeObserver(() => shrinkToFit(box)).observe(box, { box: "border-box" });
  return box;
}

/** @param {HTMLElement} container */
export function fitChangingTexts(container) {
  for (const box of container.querySelectorAll(CHANGING_TEXTS)) {
    if (box instanceof HTMLElement && !box.classList.contains("fitted")) keepTextFitted(box);
  }
}
