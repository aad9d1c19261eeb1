// Pick a dominating set by hand, and meet the optimum.

import { h } from "../dom.js";
import { Picker } from "./picker.js";

// `best` is the still picture of a smallest set.
export function game(player, best, picked = []) {
  const { stage, clock } = player, least = best.parts.star.filter(Boolean).length;
  const verdict = h("p", { "aria-live": "polite" }), picker = new Picker(stage, show);
  const setTo = (nodes) => () => ((picker.nodes = new Set(nodes)), show());
  function show() {
    const star = picker.mask, fill = star.map((_, node) => clock.run.around(node).some((other) => star[other]));
    const white = fill.filter((covered) => !covered).length, { size } = picker.nodes;
    player.annotate({ still: { parts: { star, fill }, legend: best.legend } });
    verdict.className = white ? "" : "good";
    verdict.textContent = white ? `${size} picked; ${white} not covered yet.`
      : size > least ? `All covered with ${size}. It can be done with ${least}.` : `All covered with ${size}: that is the optimum.`;
  }
  setTo(picked)();
  const element = h("div", { class: "task" }, h("div", { class: "row" },
    h("button", { onclick: setTo([]) }, "Start again"),
    h("button", { onclick: setTo([...best.parts.star.keys()].filter((node) => best.parts.star[node])) }, "Show a smallest set")), verdict);
  return { element, picker };
}
