// Keeps the keyboard's focus while a panel is redrawn.

/**
 * Calls `redraw`. If that removes or disables the focused element, the focus goes to the one that is now at
 * its position, or else to the nearest ancestor that takes it.
 * @template T
 * @param {HTMLElement} box
 * @param {() => T} redraw
 */
export function keepingFocus(box, redraw) {
  const focused = box.querySelector(":focus");
  const path = [];
  for (let element = focused; element?.parentElement && element !== box; element = element.parentElement) {
    path.unshift([...element.parentElement.children].indexOf(element));
  }
  const result = redraw();
  if (focused && (focused.matches(":disabled") || !focused.getClientRects().length)) {
    /** @type {Element[]} */
    const candidates = [box];
    for (const index of path) {
      const child = candidates[0].children[index];
      if (!child) break;
      candidates.unshift(child);
    }
    for (const candidate of candidates) {
      if (candidate instanceof HTMLElement) candidate.focus({ preventScroll: true });
      if (candidate.matches(":focus")) break;
    }
  }
  return result;
}
