// Every algorithm's size and cost on this graph, beside the optimum. For any other problem, what runs A and B cost.

import { h, range } from "../dom.js";

export function scoreboard(server, choose) {
  const element = h("section", { class: "scoreboard" });
  const cells = (...values) => values.map((value) => h("td", {}, value.toLocaleString("en")));
  const heads = (...titles) => h("tr", {}, h("td"), ...titles.map((title) => h("th", { scope: "col" }, title)));
  const words = (text) => h("td", { colspan: 3, class: "quiet" }, text);
  function figures({ size, rounds, messages, bits }) {
    if (size === null) return [...cells("?"), words(`over ${rounds.toLocaleString("en")} rounds`)];
    return rounds || !size ? cells(size, rounds, messages, bits) : [...cells(size), words("sequential")];
  }
  function show() {
    const board = server.parts.scoreboard;
    element.ariaBusy = !board;
    if (!board) return;
    if (board.runs) {
      return element.replaceChildren(h("h2", {}, "Scoreboard"),
        h("table", { "aria-label": "Scoreboard" }, heads("rounds", "messages", "bits"),
          ...board.runs.map((costs, i) => h("tr", {}, h("th", { scope: "row" }, `Run ${"AB"[i]}`), ...cells(...costs)))),
        h("p", { class: "note" }, "Bits: the largest message."));
    }
    const optimum = (title, bounds) => h("tr", {}, h("th", { scope: "row" }, title), h("td", { colspan: bounds && bounds[0] === bounds[1] ? 1 : 2 }, bounds ? range(bounds) : "solving…"));
    element.replaceChildren(
      h("h2", {}, "Scoreboard ", h("small", { class: "quiet" }, `k = ${board.k}, seed ${board.seed}, no faults`)),
      h("table", { "aria-label": "Scoreboard" },
        heads("size", "rounds", "messages", "bits"),
        ...board.rows.map(({ title, settings, ...score }) =>
          h("tr", { class: settings.cleanup ? "sub" : "" },
            h("th", { scope: "row" }, h("button", { title: "Show as run B", onclick: () => choose(settings) }, title)),
            ...figures(score))),
        optimum("Optimum", board.integer), optimum("LP optimum", board.lp)),
      h("p", { class: "note" }, "Bits: the largest message. A click makes a row run B."));
  }
  server.on("scoreboard", show);
  show();
  return element;
}
