// Manners on a page that belongs to someone else.

/**
 * The keys and the wheel are the host's until the focus is in here.
 * @param {HTMLElement} root
 * @param {(event: KeyboardEvent) => void} onKey
 * @param {number | null} height in pixels, if the host has set one
 */
export function behaveAsGuest(root, onKey, height) {
  root.classList.add("inline");
  if (height) root.style.setProperty("--height", `${height}px`);
  root.addEventListener("keydown", onKey, true);
  leaveTheWheel(root, () => root.matches(":focus-within"));
}

/**
 * @param {HTMLElement} root
 * @param {() => boolean} focused
 */
export function leaveTheWheel(root, focused) {
  root.addEventListener("wheel", (event) => focused() || event.stopPropagation(), {
    capture: true,
    passive: true,
  });
}
