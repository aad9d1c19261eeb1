import { h } from "../dom.js";

/** @param {any} stage */
export function showMenu(stage) {
  return h("span", { class: "show", onclick: () => stage.repaint() });
}
