// The tabs under the pseudocode. The open one follows the clock and the selection, and may add to the picture.

import { Breakpoints } from "./breakpoints.js";
import { h, iconButton, tabList } from "../dom.js";
import { invariantsPanel } from "./invariants-panel.js";
import { keepingFocus } from "./keep-focus.js";
import { nodePanel } from "./node-panel.js";
import { proofPanel } from "./proof-panel.js";
import { ProofSheet } from "./proof-sheet.js";
import { tablePanel } from "./table-panel.js";
import { violationsPanel } from "./violations-panel.js";

export class Debugger {
  #open = "Invariants";
  #selected;
  // What a lesson or a prediction puts on the picture.
  annotation = {};

  constructor(stage, charts, solver) {
    const { clock } = stage;
    Object.assign(this, { stage, clock, breakpoints: new Breakpoints(stage) });
    // Where the served page puts what it can do to the selected node.
    this.nodeTools = h("div");
    this.sheet = new ProofSheet(this, solver.prove);
    this.panels = {
      Invariants: invariantsPanel(this), Node: nodePanel(this), Table: tablePanel(this), Proof: proofPanel(this, solver),
      ...(charts && { Charts: { element: h("div", {}, charts), update: () => ({}) } }), Stops: violationsPanel(this),
    };
    this.tabs = Object.keys(this.panels).map((name) => h("button", { role: "tab", onclick: () => this.open(name) }, name));
    this.element = h("section", { class: "card debugger" }, tabList("Debugger", this.tabs),
      ...Object.entries(this.panels).map(([name, { element }]) => {
        Object.assign(element, { role: "tabpanel", ariaLabel: name, tabIndex: 0 });
        return element;
      }));
    this.previous = iconButton("back", "Previous violation", () => this.toViolation(-1));
    this.next = iconButton("forward", "Next violation", () => this.toViolation(1));
    this.count = h("b");
    this.buttons = h("div", { class: "hops" }, this.count, this.previous, this.next);

    clock.addEventListener("step", () => this.refresh());
    clock.addEventListener("select", () => {
      const label = stage.labels[stage.selected], fresh = label !== this.#selected;
      this.#selected = label;
      if (this.sheet.proving) this.refresh();
      else if (fresh && label !== undefined && !["Table", "Stops"].includes(this.#open)) this.open("Node");
      else if (fresh && this.#open === "Node") this.open("Invariants");
      else this.refresh();
    });
    clock.addEventListener("load", () => {
      const { jump, violations } = clock.run;
      if (jump?.name) this.show(violations.find(({ step, name }) => step === jump.step && name === jump.name) ?? jump);
      if (jump?.bound) {
        this.prove(jump.bound);
        const { checks } = clock.run.invariants.find(({ name }) => name === jump.bound);
        this.show({ name: jump.bound, ...checks.find(({ step }) => step === jump.step) });
      }
    });
  }

  open(name) {
    this.#open = name;
    if (name !== "Invariants" && this.sheet.proving) this.sheet.open(null);
    this.refresh();
  }

  // Opens a statement by its name, such as "lemma-4", or with null closes it.
  prove = (name) => {
    this.sheet.open(name ?? null);
    this.open(name ? "Invariants" : this.#open);
  };

  refresh = () => {
    const { violations, invariants, proofs } = this.clock.run;
    if (this.panels[this.#open].applies && !this.panels[this.#open].applies()) this.#open = "Invariants";
    Object.entries(this.panels).forEach(([name, { element, applies = () => true }], i) => {
      this.tabs[i].hidden = !applies();
      element.hidden = name !== this.#open;
      this.tabs[i].ariaSelected = name === this.#open;
    });
    this.buttons.hidden = !violations.length;
    this.count.replaceChildren(violations.length, h("span", {}, violations.length === 1 ? " violation" : " violations"));
    [this.previous.disabled, this.next.disabled] = [!this.#violation(-1), !this.#violation(1)];
    const { element, update } = this.panels[this.#open], own = keepingFocus(element, update);
    this.element.classList.toggle("proving", this.sheet.proving);
    this.element.style.setProperty("--lights", invariants.length + Math.sign(proofs.unlit.length));
    this.stage.overlay = { ...(this.element.offsetParent ? own : {}), ...this.annotation };
    this.stage.overlay.named = [...(this.stage.overlay.named ?? []), ...this.breakpoints.named];
    this.stage.repaint();
    this.clock.dispatchEvent(new Event("overlay"));
  };

  show = ({ name, step, node }) => {
    this.clock.pause();
    this.clock.seek(step);
    this.stage.select(node ?? -1);
    if (this.sheet.proving) this.prove(name);
    else if (node != null) this.open("Node");
  };

  toViolation(direction) {
    const violation = this.#violation(direction);
    if (violation) this.show(violation);
  }

  nextNode(direction) {
    const { selected, labels: { length } } = this.stage;
    if (length) this.stage.select((Math.max(selected, direction > 0 ? -1 : 0) + direction + length) % length);
    this.stage.reveal();
  }

  #violation(direction) {
    const { run: { violations }, index } = this.clock;
    return direction > 0 ? violations.find(({ step }) => step > index) : violations.findLast(({ step }) => step < index);
  }
}
