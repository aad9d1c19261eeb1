// The Export dialog, which offers what the open view shows.

import { dialog, h } from "../dom.js";

/**
 * @import { ExportChoice, RequestTo } from "../connection/protocol.js"
 * @import { Clock } from "../player/interfaces.js"
 * @import { Tabs } from "./tabs.js"
 *
 * @typedef {{ words: string, choices?: ExportChoice[], clock?: { index: number } }} ExportOffer
 */

/**
 * @param {ExportChoice[]} choices
 * @param {Clock} clock
 */
const choicesForRun = (choices, { run }) => choices.filter(([kind]) => run.dominates || kind !== "sol");

/**
 * @param {Record<string, ExportChoice[]>} menus
 * @param {Tabs} tabs
 * @param {Clock} playerClock
 * @returns {ExportOffer}
 */
function exportOffer(menus, { current, view }, playerClock) {
  if (current === "Experiments") {
    return view.measured
      ? { words: "The experiment on screen.", choices: menus.Experiments }
      : { words: "Nothing to export yet. Measure an experiment first." };
  }
  if (current === "Compare") {
    const { clock } = view.compare;
    return clock.run
      ? { words: "Both runs, A and B.", choices: choicesForRun(menus.Compare, playerClock), clock }
      : { words: "Nothing to export yet. Run B is not ready." };
  }
  if (current === "Lessons" && !playerClock.run.lesson) {
    return { words: "Nothing to export yet. Open a lesson first." };
  }
  return { words: "The run on screen.", choices: choicesForRun(menus.Run, playerClock), clock: playerClock };
}

/**
 * @param {Record<string, ExportChoice[]>} menus what each view can give
 * @param {(request: RequestTo<"export">) => unknown} send
 */
export function exportDialog(menus, send) {
  const about = h("p");
  const list = h("div", { class: "choices" });
  const element = dialog("Export", about, list);

  /**
   * @param {Tabs} tabs
   * @param {Clock} playerClock
   */
  function open(tabs, playerClock) {
    const { words, choices = [], clock } = exportOffer(menus, tabs, playerClock);
    const buttons = choices.map(([kind, title, holds, extension]) => {
      function onclick() {
        element.close();
        send({ action: "export", view: tabs.kind, kind, step: clock?.index ?? 0 });
      }
      const parts = [h("b", {}, title), h("span", {}, holds), h("code", {}, `.${extension}`)];
      return h("button", { onclick }, ...parts);
    });
    about.textContent = words;
    list.replaceChildren(...buttons);
    list.hidden = buttons.length === 0;
    element.showModal();
  }
  return { element, open };
}
