import { h } from "../dom.js";

/**
 * @param {any} clock
 * @param {any} solver
 */
export function resultCard(clock, solver) {
  return h("section", { class: "result", hidden: true, onclick: () => solver.ask(clock) });
}
