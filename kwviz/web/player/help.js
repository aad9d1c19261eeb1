// The Help dialog: what the algorithm is for, where it is from, its symbols and the keys.

import { dialog, formula, h } from "../dom.js";
import { SYMBOLS } from "../symbols.js";

const HELP_INTRODUCTION =
  "In the paper, the nodes look for a small dominating set: every node must be in it or next to it. Talking only to their " +
  "neighbours, they first agree on fractions x, and then toss coins. Point at a symbol anywhere, or tap it, " +
  "to see what it means. The mouse wheel or a pinch zooms.";

/** @type {string | null} */
let licencesUrl = null;

/**
 * Gives Help a link to the licences, for a host that has a page of them.
 * @param {string} url
 */
export function linkLicencesInHelp(url) {
  licencesUrl = url;
}

function licencesLink() {
  if (!licencesUrl) return [];
  return [
    h("p", {}, h("a", { href: licencesUrl, target: "_blank" }, "Licences of the software in this site")),
  ];
}

function paperCitation() {
  const title = h("cite", {}, "Constant-time distributed dominating set approximation");
  const rest = ", Distributed Computing, 2005. The numbers of algorithms, lines and lemmas are the paper's.";
  return h("p", {}, "The algorithm is from Fabian Kuhn and Roger Wattenhofer, ", title, rest);
}

/** @param {string[][]} bindings the keys as shown, and what they do */
function keyList(bindings) {
  const keyCaps = (/** @type {string} */ keys) => keys.split(" ").map((key) => h("kbd", {}, key));
  return h(
    "dl",
    {},
    ...bindings.flatMap(([keys, text]) => [h("dt", {}, ...keyCaps(keys)), h("dd", {}, text)]),
  );
}

function symbolList() {
  const entries = [...SYMBOLS].flatMap(([symbol, [name, meaning]]) => [
    h("dt", {}, ...formula(symbol)),
    h("dd", {}, h("b", {}, name), ". ", ...formula(meaning)),
  ]);
  return h("details", {}, h("summary", {}, "All symbols"), h("dl", {}, ...entries));
}

/** @param {string[][]} bindings */
export const helpDialog = (bindings) =>
  dialog(
    "Help",
    h("p", { tabindex: 0 }, HELP_INTRODUCTION),
    paperCitation(),
    symbolList(),
    keyList(bindings),
    ...licencesLink(),
  );
