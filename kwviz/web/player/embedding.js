// Manners on a page that belongs to someone else.

/**
 * The keys and the wheel are the host's until the focus is in here.
 * @param {HTMLElement} root
 * @param {(event: KeyboardEvent) => void} onKey
 * @param {any} layout the Bokeh model, which has the size that the host asks for
 */
export function embedInHostPage(root, onKey, layout) {
  root.classList.add("inline");
  function takeHeight() {
    const stretches = ["stretch_both", "stretch_height"].includes(layout.sizing_mode);
    root.style.setProperty("--height", stretches ? "100%" : layout.height ? `${layout.height}px` : null);
  }
  layout.on_change([layout.properties.height, layout.properties.sizing_mode], takeHeight);
  takeHeight();
  root.addEventListener("keydown", onKey, true);
  ignoreWheelUntilFocused(root, () => root.matches(":focus-within"));
}

/**
 * @param {HTMLElement} root
 * @param {() => boolean} focused
 */
export function ignoreWheelUntilFocused(root, focused) {
  root.addEventListener("wheel", (event) => focused() || event.stopPropagation(), {
    capture: true,
    passive: true,
  });
}
