// Redrawing replaces elements, and the keyboard's focus would go with them.

/**
 * Gives the focus to whatever takes the place of the element that had it, or else to the nearest stop around it.
 * @template T
 * @param {HTMLElement} box
 * @param {() => T} redraw
 */
export function keepingFocus(box, redraw) {
  const focused = box.querySelector(":focus");
  const path = [];
  for (let part = focused; part?.parentElement && part !== box; part = part.parentElement) {
    path.unshift([...part.parentElement.children].indexOf(part));
  }
  const result = redraw();
  if (focused && (focused.matches(":disabled") || !focused.getClientRects().length)) {
    /** @type {Element[]} */
    const heirs = [box];
    for (const index of path) {
      const child = heirs[0].children[index];
      if (!child) break;
      heirs.unshift(child);
    }
    heirs.some((heir) => {
      if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
      return heir.matches(":focus");
    });
  }
  return result;
}
