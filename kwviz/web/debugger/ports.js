// The table of a program's node, port by port: the neighbour, what was sent and what arrived.

import { h } from "../dom.js";

/** @import { Messages, Run, Step } from "../run-data.js" */
/** @import { Clock } from "../player/interfaces.js" */

/** @typedef {Step & {sent: Messages}} SendingStep */

const MOST_PORTS = 200;

/**
 * The directed edges that leave a node, in the order of its ports.
 * @param {Int32Array} ends The sender of each directed edge. Its receiver is the sender of `edge ^ 1`.
 * @param {number} node
 */
function edgesFrom(ends, node) {
  const edges = [...ends.keys()].filter((edge) => ends[edge] === node);
  return edges.sort((a, b) => ends[a ^ 1] - ends[b ^ 1]);
}

/**
 * @param {Run} run
 * @param {SendingStep} step
 * @param {number} edge
 */
function messageCell(run, { sent, shows }, edge) {
  const sender = run.array(run.edges)[edge];
  const isSent = run.array(shows.carried)?.[edge] ?? run.array(shows.senders)[sender];
  if (!isSent) return h("td", { class: "quiet" }, "silent");
  const text = run.array(sent.ofLinks)?.[edge] ?? run.array(sent.values)[sender];
  if (!run.array(shows.lost)?.[edge]) return h("td", {}, text);
  return h("td", { class: "bad" }, h("s", {}, text), " lost");
}

/**
 * @param {Clock} clock
 * @param {SendingStep | undefined} sending The latest step that sent, if there is one.
 * @param {number} node
 * @param {(node: number) => string} nameOf
 */
export function portTable({ run, step }, sending, node, nameOf) {
  const ends = run.array(run.edges);
  const marks = run.array(step.shows.marks);
  const edges = edgesFrom(ends, node);
  if (!edges.length) return [h("p", { class: "quiet" }, "It has no neighbours, and so no ports.")];
  const rows = edges.slice(0, MOST_PORTS).map((edge, port) => {
    const mark = marks?.[edge] ? [h("b", {}, " marked")] : [];
    const messages = sending ? [edge, edge ^ 1].map((each) => messageCell(run, sending, each)) : [];
    return h("tr", {}, h("td", {}, String(port), ...mark), h("td", {}, nameOf(ends[edge ^ 1])), ...messages);
  });
  const titles = ["port", "to node", ...(sending ? ["sent", "arrived"] : [])];
  const head = h("tr", {}, ...titles.map((title) => h("th", { scope: "col" }, title)));
  const omitted = edges.length - rows.length;
  return [
    h("h3", {}, sending ? `Round ${sending.round}` : "No messages yet"),
    h("table", { class: "ports", "aria-label": "Ports" }, head, ...rows),
    ...(omitted ? [h("p", { class: "quiet" }, `And ${omitted} more ports.`)] : []),
  ];
}
