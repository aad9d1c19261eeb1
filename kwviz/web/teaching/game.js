// Pick a dominating set by hand, and meet the optimum.

import { Picker } from "./picker.js";
import { taskPanel } from "./task-panel.js";

// The page's still is a smallest set. `work` outlasts the page.
export function game(player, { still: best }, work) {
  const { stage, clock } = player, least = best.parts.star.filter(Boolean).length, picker = new Picker(stage, show);
  const setTo = (nodes) => () => ((picker.nodes = work.picked = new Set(nodes)), show());
  const reveal = setTo([...best.parts.star.keys()].filter((node) => best.parts.star[node]));
  const { element, say } = taskPanel({ reset: setTo([]), reveal, answer: "Show a smallest set" });
  function show() {
    const star = picker.mask, fill = star.map((_, node) => clock.run.around(node).some((other) => star[other]));
    const white = fill.filter((covered) => !covered).length, { size } = picker.nodes;
    player.annotate({ still: { parts: { star, fill }, legend: best.legend } });
    say(white ? `${size} picked; ${white} not covered yet.`
      : size > least ? `All covered with ${size}. It can be done with ${least}.` : `All covered with ${size}: that is the optimum.`, !white && size === least);
  }
  setTo(work.picked ?? [])();
  return { element, picker, tool: picker };
}
