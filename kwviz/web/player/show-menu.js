// The menu that chooses what is printed on the nodes.

import { h } from "../dom.js";
import { SHOW, currentShowChoice, choiceIsLocked, showable } from "./node-numbers.js";

/**
 * @param {any} stage
 * @returns {string[][]} The value and the words of each option.
 */
function showOptions(stage) {
  /** @type {any[]} */
  const steps = stage.clock.run.steps;
  const wedge = steps.find((step) => step.wedge)?.wedge;
  const hasHalo = !stage.hidden.includes("halo") && steps.some((step) => step.shows.halo != null);
  return [
    [SHOW.automatic, "auto"],
    ...(wedge && hasHalo ? [[SHOW.picture, `${wedge} and z`]] : []),
    [SHOW.names, "names"],
    ...showable(stage).map(({ name, symbol, title }) => [
      name,
      symbol === title ? title : `${symbol}: ${title}`,
    ]),
    [SHOW.nothing, stage.clock.run.dominates ? "no numbers" : "no labels"],
  ];
}

/** @param {any} stage */
export function showMenu(stage) {
  const title = "What to print on the nodes. Auto shows what the current line decides on.";
  const menu = h("select", { "aria-label": "Show", title });
  let listed = "";
  let byPointer = false;
  menu.addEventListener("pointerdown", () => (byPointer = true));
  menu.addEventListener("keydown", () => (byPointer = false));
  menu.addEventListener("change", () => {
    stage.choice = menu.value;
    stage.repaint();
    // The arrow keys should go on stepping through the run, not through this menu.
    if (byPointer) menu.closest(".kwviz").focus({ preventScroll: true });
  });
  stage.clock.addEventListener("overlay", () => {
    const options = showOptions(stage);
    if (String(options) !== listed) {
      menu.replaceChildren(...options.map(([value, words]) => h("option", { value }, words)));
      listed = String(options);
    }
    const choice = currentShowChoice(stage);
    const value = options.some(([offered]) => offered === choice) ? choice : SHOW.automatic;
    if (menu.value !== value) menu.value = value;
    menu.disabled = choiceIsLocked(stage);
  });
  return h("div", { class: "show" }, h("span", { "aria-hidden": true }, "Show"), menu);
}
