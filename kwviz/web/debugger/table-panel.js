// All nodes in a sortable table that shares the selection with the graph.

import { figure, formula, h } from "../dom.js";

const ROWS_AT_A_TIME = 150;
const OWN_COLUMNS = 3; // of a user's program; the Node tab has them all
const names = new Intl.Collator("en", { numeric: true });

export function tablePanel({ clock, stage, refresh }) {
  const variable = (name) => () => clock.run.array(clock.step.variables[name]);
  const dual = (name) => () => clock.run.array(clock.run.duals?.steps[clock.index][name]);
  const yes = (value) => (value ? "✓" : "");
  const columnsOf = ({ variables, duals, steps }) => [
    ["node", () => clock.run.labels, String], ["gray", () => clock.run.array(clock.step.shows.fill), yes],
    [steps[0].legend.ring ?? "active", variable("active"), yes],
    ...(duals ? [["δ̃", variable("dynamic_degree"), figure], ["x", variable("x"), figure], ["z", variable("z"), figure], ["load", dual("load"), figure]]
      : variables.filter(({ name }) => name !== "in_set").slice(0, steps[1]?.paths ? OWN_COLUMNS : 2)
        .map(({ name, symbol }) => [symbol.replace(/^me\./, ""), variable(name), (value) => (Number.isNaN(value) ? "" : figure(value))])),
    ["set", variable("in_set"), yes],
  ];
  let columns = [], heads = [], sortBy = 0, direction = 1, revealed = -1, limit = ROWS_AT_A_TIME;
  const sort = (i) => (([direction, sortBy] = [sortBy === i ? -direction : i ? -1 : 1, i]), refresh());
  const head = h("tr"), rows = h("tbody"), count = h("span");
  const more = h("button", { class: "plain", onclick: () => ((limit += ROWS_AT_A_TIME), refresh()) }, "Show more");
  const note = h("p", { class: "quiet" }, count, more);

  function update() {
    const wanted = columnsOf(clock.run), titles = (list) => String(list.map(([title]) => title));
    if (titles(wanted) !== titles(columns)) {
      [columns, sortBy, direction] = [wanted, 0, 1];
      heads = columns.map(([title], i) => h("th", {}, h("button", { onclick: () => sort(i) }, ...formula(title))));
      head.replaceChildren(...heads);
      rows.replaceChildren();
    }
    const data = columns.map(([, values]) => values()), key = data[sortBy] ?? [];
    const compare = sortBy ? (a, b) => key[a] - key[b] : (a, b) => names.compare(key[a], key[b]);
    const order = [...clock.run.labels.keys()].sort((a, b) => direction * compare(a, b));
    const shown = order.filter((node, rank) => rank < limit || node === stage.selected);
    heads.forEach((head, i) => (head.ariaSort = i !== sortBy ? null : direction > 0 ? "ascending" : "descending"));
    // Rows are reused, so that a click or the focus survives a step.
    while (rows.children.length > shown.length) rows.lastChild.remove();
    while (rows.children.length < shown.length) {
      const row = h("tr", { onclick: () => stage.select(row.node) }, h("td", {}, h("button")), ...columns.slice(1).map(() => h("td")));
      rows.append(row);
    }
    shown.forEach((node, rank) => {
      const row = Object.assign(rows.children[rank], { node, ariaCurrent: node === stage.selected });
      columns.forEach(([, , format], i) => ((i ? row.cells[i] : row.cells[0].firstChild).textContent = data[i] ? format(data[i][node]) : ""));
      if (node === stage.selected && node !== revealed) row.scrollIntoView({ block: "nearest" });
    });
    revealed = stage.selected;
    note.hidden = order.length === shown.length;
    count.textContent = `${shown.length} of ${order.length} nodes. `;
    return {};
  }
  return { element: h("div", {}, h("table", { class: "nodes" }, h("thead", {}, head), rows), note), update };
}
