// The menu that chooses what is printed on the nodes.

import { h } from "../dom.js";
import { SHOW, currentShowChoice, choiceIsLocked, showableQuantities } from "./node-numbers.js";

/** @import { Stage } from "./interfaces.js" */

/**
 * @param {Stage} stage
 * @returns {string[][]} The value and the words of each option.
 */
function showOptions(stage) {
  const { steps } = stage.clock.run;
  const wedge = steps.find((step) => step.wedge)?.wedge;
  const hasHalo = !stage.hidden.includes("halo") && steps.some((step) => step.shows.halo != null);
  return [
    [SHOW.automatic, "auto"],
    ...(wedge && hasHalo ? [[SHOW.picture, `${wedge} and z`]] : []),
    [SHOW.names, "names"],
    ...showableQuantities(stage).map(({ name, symbol, title }) => [
      name,
      symbol === title ? title : `${symbol}: ${title}`,
    ]),
    [SHOW.nothing, stage.clock.run.dominates ? "no numbers" : "no labels"],
  ];
}

/** @param {Stage} stage */
export function showMenu(stage) {
  const title = "What to print on the nodes. Auto shows what the current line decides on.";
  const menu = h("select", { "aria-label": "Show", title });
  let listedOptions = "";
  let chosenByPointer = false;
  menu.addEventListener("pointerdown", () => (chosenByPointer = true));
  menu.addEventListener("keydown", () => (chosenByPointer = false));
  menu.addEventListener("change", () => {
    stage.choice = menu.value;
    stage.repaint();
    // The arrow keys should go on stepping through the run, not through this menu.
    if (chosenByPointer) menu.closest(".kwviz").focus({ preventScroll: true });
  });
  stage.clock.addEventListener("overlay", () => {
    const options = showOptions(stage);
    if (String(options) !== listedOptions) {
      menu.replaceChildren(...options.map(([value, words]) => h("option", { value }, words)));
      listedOptions = String(options);
    }
    const choice = currentShowChoice(stage);
    const value = options.some(([offered]) => offered === choice) ? choice : SHOW.automatic;
    if (menu.value !== value) menu.value = value;
    menu.disabled = choiceIsLocked(stage);
  });
  return h("div", { class: "show" }, h("span", { "aria-hidden": true }, "Show"), menu);
}
