// The legend's entry that says what the numbers on the nodes are.

import { formula, h } from "../dom.js";

/** @param {import("./node-numbers.js").NodeNumbers[]} readings */
function readingSymbols(readings) {
  return readings.flatMap(({ symbol, colour, unset }, i) => {
    const style = `color: var(--${colour}); font-style: ${colour === "zText" ? "italic" : "normal"}`;
    return [i ? ", " : "", h("b", { style }, ...formula(symbol, false)), unset ? " (not set yet)" : ""];
  });
}

/**
 * @param {import("./labels.js").Printed} printed
 * @param {string} [tinted] The variable whose colours the legend explains already.
 */
export function numbersKey({ shown, leftOut, lacksNames }, tinted) {
  const words = [];
  const noun = shown.some(({ letters }) => letters) ? "labels" : "numbers";
  if (shown.some(({ symbol }) => symbol !== tinted)) words.push(`${noun}: `, ...readingSymbols(shown));
  if (leftOut.length) words.push(words.length ? "; " : "", "zoom in for ", ...readingSymbols(leftOut));
  if (lacksNames) words.push("zoom in for all names");
  return words.length ? [h("li", { class: "numbers" }, h("span", {}, ...words))] : [];
}
