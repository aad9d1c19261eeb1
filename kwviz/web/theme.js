// Light and dark. The canvases read COLOURS, and the style sheets read the same names as CSS variables.

import { iconButton } from "./dom.js";
import PALETTE from "./palette.json" with { type: "json" };

export const COLOURS = { ...PALETTE.light };
export const themeChanges = new EventTarget();

// Storage is off limits in a sandboxed frame and under some privacy settings.
export function preference(name, value) {
  try {
    return value === undefined ? localStorage[`kwviz.${name}`] : (localStorage[`kwviz.${name}`] = value);
  } catch {
    return undefined;
  }
}

// The theme follows the system until the button is pressed.
export function themeButton(root) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = preference("theme");
  const current = () => (chosen in PALETTE ? chosen : system.matches ? "dark" : "light");
  function apply() {
    Object.assign(COLOURS, PALETTE[current()]);
    for (const [name, colour] of Object.entries(COLOURS)) root.style.setProperty(`--${name}`, colour);
    // Bokeh paints fixed colours, so its charts are turned dark as a whole, keeping their hues.
    root.style.setProperty("--chart-filter", current() === "dark" ? "invert(1) hue-rotate(180deg)" : "none");
    root.style.colorScheme = current();
    themeChanges.dispatchEvent(new Event("change"));
  }
  system.addEventListener("change", apply);
  apply();
  return iconButton("theme", "Switch between light and dark", () => {
    preference("theme", (chosen = current() === "dark" ? "light" : "dark"));
    apply();
  });
}
