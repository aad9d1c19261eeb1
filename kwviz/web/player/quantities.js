// The quantities that a run records for each node, for the Show menu, the numbers on the nodes and the table.

import { figure } from "../dom.js";

/** @import { NodeValues, Run } from "../run-data.js" */

/**
 * @typedef {object} Quantity
 * @property {string} name
 * @property {string} symbol
 * @property {string} title A few words for menus.
 * @property {string} meaning
 * @property {boolean} [names_node] Its values are nodes, or -1 for none.
 * @property {(index: number) => NodeValues | null} at Its values at a step, if it is set by then.
 */

/**
 * @param {Run} run
 * @returns {Quantity[]}
 */
export function quantitiesOf(run) {
  /** @type {Quantity[]} */
  const quantities = run.variables.map((variable) => ({
    ...variable,
    symbol: variable.symbol.replace(/^me\./, ""),
    at: (index) => run.array(run.steps[index].variables[variable.name]),
  }));
  // The brackets keep these names apart from those of a program's variables.
  const { duals } = run;
  if (duals) {
    quantities.push({
      name: "(load)",
      symbol: "load",
      title: "z summed around the node",
      meaning: `the sum of z over N(v)${run.weighted ? ", over its cost" : ""}`,
      at: (index) => run.array(duals.steps[index].load),
    });
  }
  for (const [name, values] of Object.entries(run.given)) {
    const meaning = `me.${name}, which it is given at the start`;
    quantities.push({ name: `(${name})`, symbol: name, title: name, meaning, at: () => run.array(values) });
  }
  if (!run.dominates && !run.weighted) return quantities;
  quantities.push({
    name: "(cost)",
    symbol: "cost",
    title: "cost",
    meaning: run.weighted ? "the price of having it in the set" : "its price, which this run ignores",
    at: () => run.array(run.costs),
  });
  return quantities;
}

/**
 * One node's value as a text, which is empty where the node has none.
 * @param {Quantity} quantity
 * @param {NodeValues | null} values
 * @param {number} node
 * @param {string[]} names
 * @param {(value: number) => string} [format]
 */
export function valueText(quantity, values, node, names, format = figure) {
  const value = values?.[node] ?? "";
  if (typeof value === "string") return value;
  if (Number.isNaN(value)) return "";
  if (quantity.names_node) return names[value] ?? "";
  if (values instanceof Uint8Array) return value ? "✓" : "";
  return format(value);
}
