// The tools above the stage. Edits go to the server, which owns the graph.

import { h, iconButton } from "../dom.js";

const TOOLS = {
  Move: "Drag nodes or the background",
  Draw: "Click to add a node; in a graph with its own edges, drag from node to node to join or part them",
  Erase: "Click or swipe to delete nodes",
};

export class Editor {
  constructor(stage, send, controls) {
    Object.assign(this, { stage, send, controls });
    this.tools = Object.entries(TOOLS).map(([name, title]) => {
      const button = Object.assign(iconButton(name, name, () => this.use(name)), { className: "tool", title });
      button.append(h("span", {}, name));
      return button;
    });
    this.undo = iconButton("undo", "Undo", () => send({ action: "undo" }));
    this.redo = iconButton("redo", "Redo", () => send({ action: "redo" }));
    this.cost = h("input", {
      type: "number", step: "any",
      onchange: () => send({ action: "cost", node: this.costOf, cost: this.cost.value }),
    });
    this.input = h("input", {
      placeholder: "none", autocapitalize: "off", spellcheck: false,
      onchange: () => send({ action: "input", node: this.costOf, text: this.input.value }),
    });
    const kinds = 'The node reads this as me.input: a number, true, false or text. "7" in quotes is text; empty is None.';
    this.inputField = h("label", { title: kinds }, "Input", this.input);
    this.costField = h("label", {}, "Cost", this.cost);
    const crash = () => controls.change({ crash: this.costOf, crash_round: Math.max(1, stage.clock.step.round) });
    this.crash = h("button", { title: "Crash this node in the current round", onclick: crash }, "Crash");
    this.selection = h("div", { class: "selection" }, this.inputField, this.costField, this.crash);
    const clear = iconButton("clear", "Clear", () => (send({ action: "clear" }), stage.clock.pause(), stage.clock.seek(0), this.use("Draw")));
    this.element = h("div", { class: "editor" },
      h("div", { class: "segments" }, ...this.tools), this.undo, this.redo, clear);
    this.use("Move");
    stage.clock.addEventListener("select", () => this.#showSelection());
    stage.clock.addEventListener("load", () => {
      const { run } = stage.clock;
      [this.undo.disabled, this.redo.disabled] = [!run.canUndo, !run.canRedo];
      this.#showHint();
    });
  }

  get bindings() {
    return [
      ["M D E", "Move, draw or erase", { m: () => this.use("Move"), d: () => this.use("Draw"), e: () => this.use("Erase") }],
      ["Delete", "Delete the selected node", { Delete: () => this.erase(), Backspace: () => this.erase() }],
      ["Ctrl+Z Ctrl+Y", "Undo or redo", { "^z": () => this.undo.click(), "^y": () => this.redo.click(), "^Z": () => this.redo.click() }],
    ];
  }

  use(tool) {
    this.tool = this.stage.element.dataset.tool = tool;
    for (const button of this.tools) button.ariaPressed = button.textContent === tool;
    this.#showHint();
  }

  erase(node = this.stage.selected) {
    if (node >= 0) this.send({ action: "delete", node: this.stage.labels[node] });
  }

  hover(point) {
    const { stage } = this, reach = stage.reach?.[0] ?? stage.clock.run.radius, before = stage.probe;
    stage.probe = point && this.tool === "Draw" && reach ? { x: point[0], y: point[1], reach } : null;
    if (stage.probe || before) stage.repaint();
  }

  press(node, slack) {
    const { stage } = this;
    for (const field of [this.cost, this.input]) field.blur(); // what is being typed belongs to the node selected so far
    this.hover(null);
    if (this.tool === "Erase") return this.#swipe(node, slack);
    if (node < 0) return;
    stage.select(node);
    if (this.tool === "Draw" && !stage.reach) return this.#band(slack);
    let at = null;
    // The selection follows the node through a renumbering in the middle of the drag.
    return {
      drag: (pixel) => stage.selected >= 0 && stage.preview(stage.selected, (at = stage.camera.toPlane(...pixel))),
      end: async () => {
        const { run } = stage.clock;
        if (!at || stage.selected < 0) return;
        await this.send({ action: "move", node: stage.labels[stage.selected], at });
        if (stage.clock.run === run) stage.clock.load(run); // refused, so the node goes back
      },
    };
  }

  tap(node, at, partner) {
    const { stage } = this, label = stage.labels[node], drawing = this.tool === "Draw";
    const links = drawing && node >= 0 && !stage.reach && partner !== undefined && partner !== label;
    if (links) this.send({ action: "toggle_edge", node: label, partner });
    if (links || node < 0) stage.select(-1);
    if (drawing && node < 0) this.send({ action: "add", at });
  }

  #showHint() {
    const { stage } = this, drawing = this.tool === "Draw", count = stage.labels?.length;
    if (!count) stage.hint = drawing ? "Click to add a node." : "Choose Draw, then click to add a node.";
    else stage.hint = drawing && !stage.reach && count > 1 ? "Drag from one node to another to join or part them." : "";
    stage.repaint();
  }

  // From the selected node. It snaps to the node that it would join.
  #band(slack) {
    const { stage } = this;
    let label;
    return {
      drag: (pixel) => {
        const target = stage.nodeAt(pixel, slack);
        label = target === stage.selected ? undefined : stage.labels[target];
        stage.band = target < 0 ? pixel : stage.pixelOf(target);
        stage.repaint();
      },
      end: () => {
        const partner = stage.labels[stage.selected], dragged = stage.band;
        stage.band = null;
        if (label !== undefined && partner !== undefined) this.send({ action: "toggle_edge", node: label, partner });
        if (dragged) stage.select(-1);
      },
    };
  }

  #swipe(first, slack) {
    const erased = new Set(), { stage } = this;
    const erase = (node) => erased.has(stage.labels[node]) || (erased.add(stage.labels[node]), this.erase(node));
    erase(first);
    return { drag: (pixel) => erase(stage.nodeAt(pixel, slack)) };
  }

  #showSelection() {
    const { selected, labels, clock: { run } } = this.stage;
    this.selection.hidden = selected < 0;
    this.crash.hidden = this.controls.described.crash.disabled;
    this.costOf = labels[selected];
    if (selected >= 0) this.cost.value = run.array(run.costs)[selected];
    this.costField.hidden = !run.dominates && !run.weighted;
    this.inputField.hidden = !("input" in run.given);
    this.input.value = run.array(run.given.input)?.[selected] ?? "";
  }
}
