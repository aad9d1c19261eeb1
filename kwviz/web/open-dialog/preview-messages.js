// What comes of a reading: a small picture with the counts, and the reader's notes, error or question.

import { h, svg } from "../dom.js";

/**
 * @param {number} count
 * @param {string} noun
 */
const countOfThings = (count, noun) => `${count.toLocaleString("en")}\u00a0${noun}${count === 1 ? "" : "s"}`;

export function previewPicture() {
  const edges = svg("path");
  const nodes = svg("path", { class: "dots" });
  const picture = svg("svg", { "aria-hidden": "true" }, edges, nodes);
  const counts = h("figcaption", { "aria-live": "polite" });

  /** @param {import("./remote-reader.js").PreviewGraph | undefined} graph */
  function show(graph) {
    edges.setAttribute("d", graph?.picture.edges ?? "");
    nodes.setAttribute("d", graph?.picture.nodes ?? "");
    counts.textContent = "No graph yet";
    if (!graph) return;
    const [width, height] = graph.picture.size;
    picture.setAttribute("viewBox", `${-width / 2} ${-height / 2} ${width} ${height}`);
    picture.style.setProperty("--dot", `${Math.max(2, Math.min(9, 50 / Math.sqrt(graph.nodes)))}px`);
    counts.textContent = [
      countOfThings(graph.nodes, "node"),
      countOfThings(graph.edges, "edge"),
      countOfThings(graph.components, "component"),
    ].join(" · ");
  }
  return { element: h("figure", {}, picture, counts), show };
}

/** @param {import("./remote-reader.js").PreviewRadius} radius */
function whyLowered({ connecting, connectingFits, unit }) {
  const needed = `${connecting} ${unit}`.trim();
  const excess = connectingFits ? "too many edges to see anything" : "more edges than the page takes";
  return `Connecting all the points takes a radius of ${needed}, with ${excess}, so a smaller one is proposed.`;
}

/** @param {(options: import("./remote-reader.js").ReadingOptions) => void} answered */
export function previewWords(answered) {
  const question = h("fieldset");
  const notes = h("ul", { "aria-live": "polite" });
  const element = h("div", { class: "remarks" }, question, notes);

  /**
   * It stays after an answer, so that the readings can be tried in turn.
   * @param {import("./remote-reader.js").PreviewQuestion} asked
   * @param {import("./remote-reader.js").ReadingOptions} given the options that led to it
   */
  function ask({ cause, choices }, given) {
    const answers = choices.map(([words, options]) => {
      const onchange = () => answered({ ...given, ...options });
      return h("label", {}, h("input", { type: "radio", name: "reading", onchange }), words);
    });
    question.replaceChildren(h("legend", {}, cause), ...answers);
    question.hidden = false;
  }

  function dropQuestion() {
    question.hidden = true;
  }

  /** @param {import("./remote-reader.js").Preview} preview */
  function show({ error, graph, radius }) {
    const remarks = graph ? [...(radius?.lowered ? [whyLowered(radius)] : []), ...graph.notes] : [];
    const lines = remarks.map((remark) => h("li", {}, remark));
    notes.replaceChildren(...(error ? [h("li", { class: "fault" }, error)] : lines));
  }
  return { element, ask, dropQuestion, show, focusQuestion: () => question.querySelector("input").focus() };
}
