// The sentence under the choice of algorithm, on its idea and its guarantee.

import { formula, h } from "../dom.js";
import { keepTextFitted } from "../fit-text.js";

export function algorithmSummary() {
  const element = keepTextFitted(h("p", { class: "idea" }));
  let shown = "";
  /** @param {string} sentence */
  function show(sentence) {
    if (sentence !== shown) {
      element.replaceChildren(h("small", {}, ...formula(sentence)));
    }
    shown = sentence;
  }
  return { element, show };
}
