// Lays a notice where it hides least, and no control: over the header's summary, or else at the foot of the graph.

const ALLOWED_OVERHANG_PX = 4;

/**
 * @param {HTMLElement} notice
 * @param {HTMLElement} root
 * @param {DOMRect} box
 * @param {number} share Where in the box's height it lies, from 0 at the top to 1 at the bottom.
 */
function layOver(notice, root, box, share) {
  const origin = root.getBoundingClientRect();
  notice.style.left = `${box.left - origin.left}px`;
  notice.style.width = `${box.width}px`;
  notice.style.top = `${box.top - origin.top + share * (box.height - notice.offsetHeight)}px`;
}

/**
 * @param {HTMLElement} notice
 * @param {HTMLElement} root
 */
function positionNotice(notice, root) {
  if (notice.hidden) return;
  const boxesOf = (/** @type {string} */ selector) =>
    [...root.querySelectorAll(selector)]
      .map((each) => each.getBoundingClientRect())
      .filter(({ width }) => width);
  const [summary] = boxesOf(".summary");
  if (summary) {
    layOver(notice, root, summary, 0.5);
    if (notice.offsetHeight <= summary.height + 2 * ALLOWED_OVERHANG_PX) return;
  }
  const picture = boxesOf(".stage, .plots").at(-1) ?? boxesOf("main")[0];
  if (picture) layOver(notice, root, picture, 1);
}

/**
 * @param {HTMLElement} notice
 * @param {HTMLElement} root
 */
export function keepPositioned(notice, root) {
  const update = () => positionNotice(notice, root);
  const changes = new MutationObserver(update);
  changes.observe(notice, { subtree: true, childList: true, attributeFilter: ["hidden"] });
  changes.observe(root, { attributeFilter: ["class", "data-view", "data-pane"] });
  new ResizeObserver(update).observe(root);
}
