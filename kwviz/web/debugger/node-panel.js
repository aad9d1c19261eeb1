// The selected node: why it acted, its variables, its history, its messages, and whom it can have heard from.

import { figure, formula, h } from "../dom.js";
import { COLOURS } from "../theme.js";
import { portTable } from "./ports.js";
import { reasonsFor, some } from "./reasons.js";
import { sparkline } from "./sparkline.js";

export function nodePanel({ clock, stage, nodeTools, sheet, prove }) {
  const element = h("div");
  let mentioned = [];
  const nameOf = (node) => (mentioned.push(node), clock.run.labels[node]);

  function variables(node) {
    const { run, step } = clock;
    const given = Object.entries(run.given).map(([name, values]) => h("span", { title: "given at the start" }, `me.${name} = ${run.array(values)[node] === "" ? "None" : run.array(values)[node]}`));
    return given.concat(run.variables.flatMap(({ name, symbol, meaning, names_node }) => {
      const array = run.array(step.variables[name]), value = array?.[node];
      if (!array || Number.isNaN(value) || value === "" || (array instanceof Uint8Array && !value)) return [];
      const shown = names_node ? (value < 0 ? "none" : nameOf(value)) : typeof value === "string" ? value : figure(value);
      return [h("span", { title: meaning }, ...formula(symbol), array instanceof Uint8Array ? "" : ` = ${shown}`)];
    }));
  }

  function mail(node) {
    const { run, index } = clock, step = run.steps.slice(0, index + 1).findLast(({ sent }) => sent);
    if (run.listings[clock.step.phase].verbatim) return portTable(clock, step, node, nameOf);
    if (!step) return [h("p", { class: "quiet" }, "No messages yet.")];
    const { subject } = step.sent, values = run.array(step.sent.values), senders = run.array(step.shows.senders);
    const words = { colour: ["white", "gray"], keeps: run.labels }[subject] ?? (values instanceof Uint8Array && ["no", "yes"]);
    const said = (sender) => (words ? words[values[sender]] ?? "nobody" : figure(values[sender]));
    const edges = run.array(run.edges), lost = new Set();
    run.array(step.shows.lost)?.forEach((gone, link) => gone && edges[link ^ 1] === node && lost.add(edges[link]));
    const named = (nodes) => some([...nodes].map(nameOf), ", ");
    const neighbours = run.around(node).slice(1);
    const inbox = neighbours.filter((other) => senders[other] && !lost.has(other)).map((other) => `${said(other)} from ${nameOf(other)}`);
    return [
      h("h3", {}, `Round ${step.round}: `, ...formula(subject)),
      h("p", {}, "Outbox: ", senders[node] && neighbours.length ? `${said(node)} to each neighbour` : "empty"),
      h("p", {}, "Inbox: ", some(inbox, ", ") || "empty"),
      ...(lost.size ? [h("p", { class: "bad" }, `Lost on the way from ${named(lost)}.`)] : []),
    ];
  }

  function why({ invariant }) {
    const open = () => (prove(invariant), sheet.focus());
    return sheet.canProve(invariant) ? [" ", h("button", { class: "why", onclick: open }, "Why? ›")] : [];
  }

  function withinHops(node, hops) {
    const reached = new Set([node]);
    for (let hop = 0, frontier = [node]; hop < hops && frontier.length; hop++) {
      frontier = frontier.flatMap(clock.run.around).filter((other) => !reached.has(other) && reached.add(other));
    }
    return reached;
  }

  function update() {
    const { run, step, index } = clock, node = stage.selected;
    if (node < 0) {
      element.replaceChildren(h("p", { class: "quiet" }, "Click a node, or press the full stop key, to see why it does what it does."));
      return {};
    }
    mentioned = [];
    const ringed = run.array(step.shows.ring)?.[node], charted = ["x", "z"].filter((name) => run.variables.some((each) => each.name === name));
    const reasons = reasonsFor(run, index, node), heard = withinHops(node, step.round);
    // Before the first round, fading all the others would only hide the graph.
    const fades = step.round > 0 && heard.size < run.labels.length;
    const history = (name) => ({ name, colour: COLOURS[name], points: run.steps.map((each, i) => [i, run.array(each.variables[name])[node]]) });
    const looks = [step.legend.gray && (run.array(step.shows.fill)[node] ? "gray" : "white"), ringed && step.legend.ring, run.array(step.shows.crashed)?.[node] && "crashed"].filter(Boolean);
    element.replaceChildren(
      h("h3", {}, `Node ${run.labels[node]}${looks.length ? ": " : ""}${looks.join(", ")}`),
      h("ul", { class: "reasons" }, ...reasons.map((reason) =>
        h("li", { class: reason.violation ? "bad" : reason.step === index ? "now" : "" }, ...formula(reason.sentence, false), ...why(reason)))),
      h("div", { class: "chips" }, ...variables(node)),
      charted.length ? sparkline(clock, `Its ${charted.join(" and ")} over the run`, charted.map(history)) : "",
      ...mail(node),
      h("p", { class: "quiet" }, `By round ${step.round} it can have heard from ${heard.size - 1} of the other nodes${fades ? "; the rest are faded" : ""}.`));
    return { heard: fades ? heard : null, named: [...new Set([...mentioned, ...reasons.flatMap(({ involved }) => involved)])], lit: reasons.find(({ involved }) => involved.length)?.involved };
  }
  return { element: h("div", {}, nodeTools, element), update };
}
