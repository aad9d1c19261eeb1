// A chain of inequalities as elements: a row for each link, and the meter of Lemmas 4 and 7.

import { figure, formula, h } from "../dom.js";

/**
 * @typedef {object} ChainLink
 * @property {string} relation
 * @property {string} term
 * @property {string} value
 * @property {string} reason
 * @property {string} here this run's numbers
 * @property {number[]} nodes
 * @property {import("./chain-sources.js").ChainPlace | null} cites
 * @property {string | null} failure the comparison as it really came out
 *
 * @typedef {{whileWhite: number[], covering: number, limit: number, limitIs: string}} RiseMeter
 *
 * @typedef {object} Chain
 * @property {number | null} node null if it is about the whole graph
 * @property {string} case
 * @property {string} term
 * @property {string} value
 * @property {ChainLink[]} links
 * @property {RiseMeter | null} meter
 */

/**
 * @param {Chain} chain
 * @param {(place: import("./chain-sources.js").ChainPlace) => HTMLElement} citation
 */
export function chainElements(chain, citation) {
  const firstFailure = chain.links.find(({ failure }) => failure);
  const rows = chain.links.map((link, index) => {
    const state = link === firstFailure ? "fails first" : link.failure ? "fails" : "";
    const verdict = link === firstFailure ? "The proof breaks here" : "This fails too";
    return h(
      "li",
      { class: state, tabindex: 0, "data-link": index },
      h("i", {}, link.relation),
      termRow(link),
      link.failure ? h("p", { class: "bad" }, ...formula(`${verdict}: ${link.failure}. It assumes:`)) : "",
      h("p", {}, ...formula(link.reason)),
      h("p", { class: "here" }, h("span", {}, ...formula(link.here)), link.cites ? citation(link.cites) : ""),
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

/** @param {{term: string, value: string}} link */
function termRow({ term, value }) {
  return h("div", { class: "term" }, h("span", {}, ...formula(term)), h("b", {}, value));
}

/** @param {RiseMeter} meter */
function meterElement({ whileWhite, covering, limit, limitIs }) {
  const first = whileWhite.reduce((sum, rise) => sum + rise, 0);
  const full = Math.max(limit, first + covering);
  const share = (/** @type {number} */ rise) => `${(100 * rise) / full}%`;
  const piece = (/** @type {number} */ rise, kind = "") =>
    h("span", { class: kind, style: `width:${share(rise)}` });
  const key = (/** @type {string} */ text, kind = "") => h("span", { class: kind }, ...formula(text));
  return h(
    "figure",
    { class: "meter", "aria-label": "The rise of x around the node in this outer iteration" },
    h(
      "div",
      { class: "gauge" },
      h("div", {}, ...whileWhite.map((rise) => piece(rise)), covering ? piece(covering, "covering") : ""),
      h("i", { style: `left:${share(1)}` }, limit > 1.1 ? h("span", {}, "1") : ""),
      h("i", { class: "limit", style: `left:${share(limit)}` }),
    ),
    h(
      "figcaption",
      {},
      key(`r₁ = ${figure(first)}`),
      key(`r₂ = ${figure(covering)}`, "covering"),
      key(`of ${limitIs} = ${figure(limit)}`, "limit"),
    ),
  );
}
