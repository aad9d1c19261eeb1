// A program's node, port by port: the neighbour, what went out and what came in.

import { h } from "../dom.js";

const MOST_PORTS = 200;

/**
 * The links that leave a node, by port.
 * @param {Int32Array} ends The sender of each link. Its receiver is the sender of `link ^ 1`.
 * @param {number} node
 */
function linksFrom(ends, node) {
  const links = [...ends.keys()].filter((link) => ends[link] === node);
  return links.sort((a, b) => ends[a ^ 1] - ends[b ^ 1]);
}

/**
 * @param {any} run
 * @param {any} step One that sends.
 * @param {number} link
 */
function messageCell(run, { sent, shows }, link) {
  const sender = run.array(run.edges)[link];
  const isSent = run.array(shows.carried)?.[link] ?? run.array(shows.senders)[sender];
  if (!isSent) return h("td", { class: "quiet" }, "silent");
  const text = run.array(sent.ofLinks)?.[link] ?? run.array(sent.values)[sender];
  if (!run.array(shows.lost)?.[link]) return h("td", {}, text);
  return h("td", { class: "bad" }, h("s", {}, text), " lost");
}

/**
 * @param {any} clock
 * @param {any} sending The latest step that sent, if there is one.
 * @param {number} node
 * @param {(node: number) => string} nameOf
 */
export function portTable({ run, step }, sending, node, nameOf) {
  const ends = run.array(run.edges);
  const marks = run.array(step.shows.marks);
  const links = linksFrom(ends, node);
  if (!links.length) return [h("p", { class: "quiet" }, "It has no neighbours, and so no ports.")];
  const rows = links.slice(0, MOST_PORTS).map((link, port) => {
    const mark = marks?.[link] ? [h("b", {}, " marked")] : [];
    const mail = sending ? [link, link ^ 1].map((each) => messageCell(run, sending, each)) : [];
    return h("tr", {}, h("td", {}, String(port), ...mark), h("td", {}, nameOf(ends[link ^ 1])), ...mail);
  });
  const titles = ["port", "to node", ...(sending ? ["sent", "arrived"] : [])];
  const head = h("tr", {}, ...titles.map((title) => h("th", { scope: "col" }, title)));
  const rest = links.length - rows.length;
  return [
    h("h3", {}, sending ? `Round ${sending.round}` : "No messages yet"),
    h("table", { class: "ports", "aria-label": "Ports" }, head, ...rows),
    ...(rest ? [h("p", { class: "quiet" }, `And ${rest} more ports.`)] : []),
  ];
}
