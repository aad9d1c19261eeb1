// All nodes in a sortable table that shares the selection with the graph.

import { formula, h } from "../dom.js";
import { valueText } from "../player/quantities.js";

const ROWS_AT_A_TIME = 150;
const LEADING_COLUMNS = ["dynamic_degree", "x", "z"];
const names = new Intl.Collator("en", { numeric: true });

// In units of a digit's width, with room for the padding and the sorting arrow.
function columnWidths(run, columns) {
  const longestName = run.labels.reduce((most, label) => Math.max(most, label.length), 0);
  const forNames = Math.min(18, 1.1 * longestName + 2);
  return columns.map(({ name, symbol, names_node, at }, i) => {
    const letters = name === "(id)" ? String(at().reduce((a, b) => Math.max(a, b), 0)).length : run.own[name]?.letters ?? 0;
    const forValues = !i || names_node ? forNames : at(run.last) instanceof Uint8Array ? 0 : Math.max(8, 1.1 * letters + 2);
    return Math.ceil(Math.max(forValues, 1.05 * symbol.length + 2.5));
  });
}

export function tablePanel({ clock, stage, refresh }) {
  const flag = (name, symbol, at) => (clock.run.unused.includes(name) ? [] : [{ symbol, meaning: symbol, at }]);
  const columnsOf = (run) => [
    { symbol: "node", meaning: "its name", at: () => run.labels },
    ...LEADING_COLUMNS.flatMap((leading) => stage.quantities.filter(({ name }) => name === leading)),
    ...flag("gray", "gray", () => run.array(clock.step.shows.fill)),
    ...flag("active", run.steps[0].legend.ring ?? "active", () => run.array(clock.step.variables.active)),
    ...stage.quantities.filter(({ name }) => !LEADING_COLUMNS.includes(name)),
  ];
  let columns = [], heads = [], sortBy = 0, direction = 1, revealed = -1, measured = null, limit = ROWS_AT_A_TIME;
  const sort = (i) => (([direction, sortBy] = [sortBy === i ? -direction : i ? -1 : 1, i]), refresh());
  const head = h("tr"), rows = h("tbody"), count = h("span");
  const more = h("button", { class: "plain", onclick: () => ((limit += ROWS_AT_A_TIME), refresh()) }, "Show more");
  const note = h("p", { class: "quiet" }, count, more);

  const table = h("table", { class: "nodes" }, h("thead", {}, head), rows), element = h("div", { class: "node-table" }, table, note);

  // Only the table scrolls, and only up or down: scrollIntoView would move the page too.
  function reveal(row) {
    const top = row.getBoundingClientRect().top - table.getBoundingClientRect().top;
    element.scrollTop = Math.min(top - head.offsetHeight, Math.max(element.scrollTop, top + row.offsetHeight - element.clientHeight));
  }

  function update() {
    const wanted = columnsOf(clock.run), titles = (list) => String(list.map(({ symbol }) => symbol));
    if (titles(wanted) !== titles(columns)) {
      [sortBy, direction] = [0, 1];
      heads = wanted.map(({ symbol, meaning }, i) => h("th", {}, h("button", { title: meaning, onclick: () => sort(i) }, ...formula(symbol, false))));
      head.replaceChildren(...heads);
      rows.replaceChildren();
    }
    columns = wanted;
    // Widths come from the run and not from the step's values, so that no column moves.
    if (measured !== clock.run) {
      const widths = columnWidths((measured = clock.run), columns);
      heads.forEach((each, i) => (each.style.width = `${widths[i]}ch`));
      table.style.width = `${widths.reduce((a, b) => a + b)}ch`;
    }
    const data = columns.map(({ at }) => at(clock.index)), key = data[sortBy] ?? [];
    const rankOf = (node) => (Number.isNaN(key[node]) ? -Infinity : key[node]);
    const compare = !Array.isArray(key) ? (a, b) => rankOf(a) - rankOf(b) || 0 : (a, b) => names.compare(key[a], key[b]);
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
      columns.forEach((column, i) => {
        const cell = i ? row.cells[i] : row.cells[0].firstChild, text = i ? valueText(column, data[i], node, stage.names) : stage.names[node];
        if (cell.textContent !== text) cell.textContent = text;
      });
      row.cells[0].title = clock.run.labels[node];
      if (node === stage.selected && node !== revealed) reveal(row);
    });
    revealed = stage.selected;
    note.hidden = order.length === shown.length;
    count.textContent = `${shown.length} of ${order.length} nodes. `;
    return {};
  }
  return { element, update };
}
