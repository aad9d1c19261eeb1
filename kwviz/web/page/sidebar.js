// The controls for the graph and the run, with the rare ones folded away.

import { h } from "../dom.js";
import { showStartOrCancel } from "../start-or-cancel.js";
import { sidebarSettings } from "./setting-controls.js";

function hunter(clock, server) {
  const invariant = h("select", { "aria-label": "Counterexample to" });
  const unitDisk = h("input", { type: "checkbox", role: "switch" });
  const heading = h("h2", {}, "Find a counterexample");
  const retitle = () => (heading.textContent = tightest.checked ? "Find the tightest case" : "Find a counterexample");
  const tightest = h("input", { type: "checkbox", role: "switch", onchange: retitle });
  const hunt = () => server.send({ action: "hunt", invariant: invariant.value, unit_disk: unitDisk.checked, tightest: tightest.checked });
  const button = h("button", { class: "strong", onclick: () => (server.parts.hunting ? server.send({ action: "cancel_hunt" }) : hunt()) }, "Hunt");
  server.on("hunting", (hunting) => showStartOrCancel(button, "Hunt", hunting));
  clock.addEventListener("load", () => {
    const chosen = invariant.value;
    invariant.replaceChildren(h("option", { value: "" }, "any invariant"),
      ...clock.run.invariants.map(({ name, title }) => h("option", { value: name, ...(name === chosen && { selected: true }) }, title)));
  });
  const labelled = (input, text, title = "") => h("label", { class: "control switch", title }, h("span", {}, text), input);
  return [heading, h("div", { class: "pair" }, invariant, button),
    labelled(unitDisk, "Unit-disk graphs only"),
    labelled(tightest, "Tightest case", "Find the graph that comes closest to a bound that holds.")];
}

export function sidebar(clock, server, controls) {
  return h("aside", { class: "card settings", "aria-label": "Settings", hidden: true },
    h("section", {}, h("h2", {}, "Graph"), ...controls.pick("shape", "n", "radius", "graph_seed"),
      h("div", { class: "switches" }, ...controls.pick("connected", "free_edges"))),
    h("section", { class: "for-run" }, h("h2", {}, "Run"), ...sidebarSettings(controls, clock)),
    h("section", { class: "for-run for-player" }, ...hunter(clock, server)));
}
