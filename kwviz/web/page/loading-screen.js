// What the window shows until its first run is there.

import { h } from "../dom.js";
import { themeButton } from "../theme.js";

/**
 * @param {ReturnType<typeof import("./notices.js").notices>} notes
 * @returns {HTMLElement}
 */
export function loadingScreen(notes) {
  const words = h("main", {}, h("h1", {}, "kwviz"), h("p", {}, "Loading the run…"));
  const element = h("div", { class: "kwviz loading" }, words, notes.element);
  themeButton(element);
  return element;
}
