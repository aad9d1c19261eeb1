// Labels a button that starts long work and then cancels it.

const DEAF_MS = 600;

/**
 * For a moment after its label changes the button ignores clicks, since these were meant for the old label.
 * @param {HTMLElement} button
 * @param {string} startLabel
 * @param {boolean} isRunning
 */
export function showStartOrCancel(button, startLabel, isRunning) {
  const label = isRunning ? "Cancel" : startLabel;
  const oldLabel = button.textContent;
  if (label === oldLabel) return;
  button.textContent = label;
  if (!oldLabel) return;
  // Not `disabled`, which would drop the keyboard's focus.
  const ignore = (/** @type {Event} */ event) => event.stopImmediatePropagation();
  button.addEventListener("click", ignore, true);
  button.style.pointerEvents = "none";
  setTimeout(() => {
    button.removeEventListener("click", ignore, true);
    if (button.textContent === label) button.style.pointerEvents = "";
  }, DEAF_MS);
}
