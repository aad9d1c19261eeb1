// Size, keyboard and wheel handling when embedded in another page.

/**
 * Takes the height that the host page asks for, and leaves it the keys and the wheel until `root` has the focus.
 * @param {HTMLElement} root
 * @param {(event: KeyboardEvent) => void} onKey
 * @param {import("../connection/panel-types.js").PanelView["model"]} layout
 */
export function embedInHostPage(root, onKey, layout) {
  root.classList.add("inline");
  function applyHeight() {
    const stretches = ["stretch_both", "stretch_height"].includes(layout.sizing_mode ?? "");
    const fixedHeight = layout.height ? `${layout.height}px` : null;
    root.style.setProperty("--height", stretches ? "100%" : fixedHeight);
  }
  layout.on_change([layout.properties.height, layout.properties.sizing_mode], applyHeight);
  applyHeight();
  root.addEventListener("keydown", onKey, true);
  ignoreWheelUntilFocused(root, () => root.matches(":focus-within"));
}

/**
 * @param {HTMLElement} root
 * @param {() => boolean} isFocused
 */
export function ignoreWheelUntilFocused(root, isFocused) {
  /** @param {WheelEvent} event */
  function stopUnlessFocused(event) {
    if (!isFocused()) event.stopPropagation();
  }
  root.addEventListener("wheel", stopUnlessFocused, { capture: true, passive: true });
}
