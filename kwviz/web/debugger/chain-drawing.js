// Draws a proof's chain: a row for each inequality, and the meter of Lemmas 4 and 7.

import { figure, formula, h } from "../dom.js";

/** @import { Chain, ChainId, RiseMeter } from "../run-data.js" */

/**
 * @param {Chain} chain
 * @param {(cited: ChainId) => HTMLElement} citationButton
 */
export function chainElements(chain, citationButton) {
  const firstFailure = chain.inequalities.find(({ failure }) => failure);
  const rows = chain.inequalities.map((inequality, index) => {
    const isFirstFailure = inequality === firstFailure;
    const failureClass = isFirstFailure ? "fails first" : "fails";
    const verdict = isFirstFailure ? "The proof breaks here" : "This fails too";
    return h(
      "li",
      { class: inequality.failure ? failureClass : "", tabindex: 0, "data-link": index },
      h("i", {}, inequality.relation),
      termRow(inequality),
      inequality.failure
        ? h("p", { class: "bad" }, ...formula(`${verdict}: ${inequality.failure}. It assumes:`))
        : "",
      h("p", {}, ...formula(inequality.reason)),
      h(
        "p",
        { class: "here" },
        h("span", {}, ...formula(inequality.here)),
        inequality.cites ? citationButton(inequality.cites) : "",
      ),
    );
  });
  return [
    h("p", { class: "case" }, ...formula(chain.case)),
    chain.meter ? meterElement(chain.meter) : "",
    h(
      "ol",
      { class: "chain", "aria-label": "Chain of inequalities" },
      h("li", {}, h("i"), termRow(chain)),
      ...rows,
    ),
  ];
}

/** @param {{term: string, value: string}} row */
function termRow({ term, value }) {
  return h("div", { class: "term" }, h("span", {}, ...formula(term)), h("b", {}, value));
}

/** @param {RiseMeter} meter */
function meterElement({ whileWhite, covering, limit, limitIs }) {
  const riseWhileWhite = whileWhite.reduce((sum, rise) => sum + rise, 0);
  const fullScale = Math.max(limit, riseWhileWhite + covering);
  const percent = (/** @type {number} */ rise) => `${(100 * rise) / fullScale}%`;
  const piece = (/** @type {number} */ rise, className = "") =>
    h("span", { class: className, style: `width:${percent(rise)}` });
  const key = (/** @type {string} */ text, className = "") =>
    h("span", { class: className }, ...formula(text));
  return h(
    "figure",
    { class: "meter", "aria-label": "The rise of x around the node in this outer iteration" },
    h(
      "div",
      { class: "gauge" },
      h("div", {}, ...whileWhite.map((rise) => piece(rise)), covering ? piece(covering, "covering") : ""),
      h("i", { style: `left:${percent(1)}` }, limit > 1.1 ? h("span", {}, "1") : ""),
      h("i", { class: "limit", style: `left:${percent(limit)}` }),
    ),
    h(
      "figcaption",
      {},
      key(`r₁ = ${figure(riseWhileWhite)}`),
      key(`r₂ = ${figure(covering)}`, "covering"),
      key(`of ${limitIs} = ${figure(limit)}`, "limit"),
    ),
  );
}
