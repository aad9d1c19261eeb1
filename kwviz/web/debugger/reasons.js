// Fills in the recorded sentences on why a node did what it did; see Reason in kwviz.model.listing.

import { figure } from "../dom.js";
import { grouped } from "../grouping.js";

const MAX_TERMS = 12;
export const some = (items, separator) =>
  items.slice(0, MAX_TERMS).join(separator) + (items.length > MAX_TERMS ? `${separator}… (${items.length} in all)` : "");

// The sentences that stand at a step, newest first, each with the neighbours that it names.
export function reasonsFor(run, index, node) {
  const settled = new Set(), found = [];
  for (let step = index; step >= 0; step--) {
    for (const reason of run.steps[step].reasons) {
      const violation = reason.topic === "violation";
      if (!run.array(reason.where)[node] || settled.has(reason.topic) || (violation && step < index)) continue;
      if (!reason.adds && !violation) settled.add(reason.topic);
      if (reason.text) found.push({ step, violation, invariant: reason.invariant, ...filledIn(run, reason, node) });
    }
  }
  return found.sort((a, b) => b.violation - a.violation);
}

function filledIn(run, { text, values }, node) {
  const involved = [];
  const sentence = text.replace(/\[(\w+):?(\w*)\]/g, (whole, name, form) => {
    if (!Object.hasOwn(values, name)) return whole; // a user's own brackets
    const array = run.array(values[name]);
    if (!form) return figure(array[node]);
    if (form === "full") return String(array[node]);
    const nodes = run.around(node).filter((other) => array[other]);
    involved.push(...nodes);
    if (form === "who") return nodes.length ? `node${nodes.length > 1 ? "s" : ""} ${some(nodes.map((v) => run.labels[v]), ", ")}` : "nobody";
    if (form === "each") return some(nodes.map((v) => `${figure(array[v])} from node ${run.labels[v]}`), ", ");
    const total = figure(nodes.reduce((sum, v) => sum + array[v], 0));
    const terms = [...grouped(nodes, (v) => figure(array[v]))].flatMap(([term, { length }]) => (length > 3 ? `${length} × ${term}` : Array(length).fill(term)));
    return nodes.length > 1 ? `${some(terms, " + ")} = ${total}` : total;
  });
  return { sentence, involved };
}
