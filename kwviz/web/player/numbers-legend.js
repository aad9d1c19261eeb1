// The legend's entry that says what the numbers on the nodes are.

import { formula, h } from "../dom.js";

/** @import { PrintedLabels } from "./labels.js" */
/** @import { NodeNumbers } from "./node-numbers.js" */

/** @param {NodeNumbers[]} numbers */
function styledSymbols(numbers) {
  return numbers.flatMap(({ symbol, colour, unset }, i) => {
    const style = `color: var(--${colour}); font-style: ${colour === "zText" ? "italic" : "normal"}`;
    return [i ? ", " : "", h("b", { style }, ...formula(symbol, false)), unset ? " (not set yet)" : ""];
  });
}

/**
 * @param {PrintedLabels} printed
 * @param {string} [tintVariable] The variable whose colours the legend explains already.
 */
export function numbersLegend({ shown, leftOut, lacksNames }, tintVariable) {
  const words = [];
  const noun = shown.some(({ letters }) => letters) ? "labels" : "numbers";
  if (shown.some(({ symbol }) => symbol !== tintVariable)) words.push(`${noun}: `, ...styledSymbols(shown));
  if (leftOut.length) words.push(words.length ? "; " : "", "zoom in for ", ...styledSymbols(leftOut));
  if (lacksNames) words.push("zoom in for all names");
  return words.length ? [h("li", { class: "numbers" }, h("span", {}, ...words))] : [];
}
