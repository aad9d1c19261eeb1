// What the window shows until its first run is there.

import { h } from "../dom.js";
import { themeButton } from "../theme.js";

/**
 * @param {import("./notices.js").Notices} notices
 * @returns {HTMLElement}
 */
export function loadingScreen(notices) {
  const words = h("main", {}, h("h1", {}, "kwviz"), h("p", {}, "Loading the run…"));
  const element = h("div", { class: "kwviz loading" }, words, notices.element);
  themeButton(element);
  return element;
}
