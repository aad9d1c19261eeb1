// The small picture of the graph that a file holds, with its counts.

import { h, svg } from "../dom.js";

/** @import { PreviewGraph } from "../connection/protocol.js" */

/**
 * @param {number} count
 * @param {string} noun
 */
const countWithNoun = (count, noun) => `${count.toLocaleString("en")}\u00a0${noun}${count === 1 ? "" : "s"}`;

export function previewPicture() {
  const edges = svg("path");
  const nodes = svg("path", { class: "dots" });
  const picture = svg("svg", { "aria-hidden": "true" }, edges, nodes);
  const counts = h("figcaption", { "aria-live": "polite" });

  /** @param {PreviewGraph | undefined} graph */
  function show(graph) {
    edges.setAttribute("d", graph?.picture.edges ?? "");
    nodes.setAttribute("d", graph?.picture.nodes ?? "");
    counts.textContent = "No graph yet";
    if (!graph) return;
    const [width, height] = graph.picture.size;
    picture.setAttribute("viewBox", `${-width / 2} ${-height / 2} ${width} ${height}`);
    picture.style.setProperty("--dot", `${Math.max(2, Math.min(9, 50 / Math.sqrt(graph.nodes)))}px`);
    counts.textContent = [
      countWithNoun(graph.nodes, "node"),
      countWithNoun(graph.edges, "edge"),
      countWithNoun(graph.components, "component"),
    ].join(" · ");
  }
  return { element: h("figure", {}, picture, counts), show };
}
