// Enter applies a typed value, also in a host that takes the key for itself, as JupyterLab does.

const TYPED_INTO = "input:not([type]), input[type=text], input[type=number]";

/**
 * Hides the key from the host, so that the browser fires its own change event, once.
 * @param {HTMLElement} root
 */
export function applyOnEnter(root) {
  /** @param {KeyboardEvent} event */
  function shield(event) {
    const path = event.composedPath();
    const typing = path.includes(root) && path[0] instanceof Element && path[0].matches(TYPED_INTO);
    const modified = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
    if (event.key === "Enter" && typing && !modified) event.stopPropagation();
  }
  // The window hears a key before any host does. Listening only during the focus lets a closed output be freed.
  root.addEventListener("focusin", () => addEventListener("keydown", shield, true));
  root.addEventListener("focusout", () => removeEventListener("keydown", shield, true));
}
