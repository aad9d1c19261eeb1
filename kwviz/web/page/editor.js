// Pointer gestures on the stage and the tools above it. Edits go to the server, which owns the graph.

import { h, iconButton } from "../dom.js";

const TOOLS = { Move: "Drag nodes or the background", Draw: "Click to add a node; in a graph with its own edges, click two nodes to join or part them", Erase: "Click or swipe to delete nodes" };
const CLICK_SLACK = 4;

export class Editor {
  tool = "Move";
  #gesture = null;

  constructor(stage, send) {
    Object.assign(this, { stage, send });
    this.tools = Object.entries(TOOLS).map(([name, title]) => h("button", { title, onclick: () => this.use(name) }, name));
    this.undo = iconButton("undo", "Undo", () => send({ action: "undo" }));
    this.redo = iconButton("redo", "Redo", () => send({ action: "redo" }));
    this.cost = h("input", {
      type: "number", step: "any", "aria-label": "Cost",
      onchange: () => send({ action: "cost", node: this.costOf, cost: this.cost.value }),
    });
    this.name = h("span");
    this.selection = h("label", { class: "selection" }, this.name, this.cost);
    const fit = iconButton("fit", "Fit to view", () => (stage.camera.fit(stage.frame), stage.repaint(true)));
    const clear = h("button", { onclick: () => (send({ action: "clear" }), this.use("Draw")) }, "Clear");
    this.element = h("div", { class: "toolbar" },
      h("div", { class: "segments" }, ...this.tools), this.undo, this.redo, clear, this.selection, h("span", { class: "spacer" }), fit);
    this.use("Move");

    const on = (type, handle) => stage.canvas.addEventListener(type, (event) => handle(event, [event.offsetX, event.offsetY]));
    on("pointerdown", (event, pixel) => this.#press(event, pixel));
    on("pointermove", (event, pixel) => event.isPrimary && this.#drag(pixel));
    on("pointerup", (event, pixel) => event.isPrimary && this.#release(pixel));
    on("pointercancel", () => this.#release(null));
    on("pointerleave", () => ((stage.probe = null), stage.repaint()));
    on("wheel", (event, pixel) => {
      event.preventDefault();
      stage.camera.zoomAt(pixel, Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)));
      stage.repaint(true);
    });
    stage.clock.addEventListener("load", () => this.#loaded());
  }

  use(tool) {
    this.tool = this.stage.element.dataset.tool = tool;
    for (const button of this.tools) button.ariaPressed = button.textContent === tool;
  }

  select(node) {
    const { stage } = this, { run } = stage.clock;
    stage.selected = node;
    stage.clock.dispatchEvent(new Event("select"));
    this.selection.hidden = node < 0;
    this.costOf = stage.labels[node];
    this.name.textContent = `Node ${this.costOf} · cost`;
    if (node >= 0) this.cost.value = run.array(run.costs)[node];
    stage.repaint();
  }

  erase(node = this.stage.selected) {
    const name = this.stage.labels[node], erased = this.#gesture?.erased;
    if (node < 0 || erased?.has(name)) return;
    erased?.add(name);
    this.send({ action: "delete", node: name });
  }

  #loaded() {
    const { run } = this.stage.clock, gesture = this.#gesture;
    [this.undo.disabled, this.redo.disabled] = [!run.canUndo, !run.canRedo];
    this.select(this.stage.selected);
    // The answer to an earlier edit may arrive in the middle of a drag, and may renumber the nodes.
    if (gesture?.node >= 0) gesture.node = this.stage.selected;
  }

  #press(event, pixel) {
    if (!event.isPrimary || event.button) return;
    const { stage } = this, slack = event.pointerType === "touch" ? 12 : 3;
    const node = stage.nodeAt(pixel, slack), point = stage.camera.toPlane(...pixel);
    this.cost.blur(); // a cost being typed belongs to the node selected so far
    stage.canvas.setPointerCapture(event.pointerId);
    if (this.tool === "Erase") {
      this.#gesture = { slack, erased: new Set() };
      return this.erase(node);
    }
    this.#gesture = { node, pixel, point, dragged: false, partner: stage.labels[stage.selected] };
    if (node >= 0) this.select(node);
  }

  #drag(pixel) {
    const { stage } = this, gesture = this.#gesture, point = stage.camera.toPlane(...pixel);
    const reach = stage.reach?.[0] ?? stage.clock.run.radius;
    stage.probe = !gesture && this.tool === "Draw" && reach ? { x: point[0], y: point[1], reach } : null;
    if (!gesture) return this.tool === "Draw" && stage.repaint();
    if (gesture.erased) return this.erase(stage.nodeAt(pixel, gesture.slack));
    gesture.dragged ||= Math.hypot(pixel[0] - gesture.pixel[0], pixel[1] - gesture.pixel[1]) > CLICK_SLACK;
    if (!gesture.dragged) return;
    if (gesture.node >= 0) return stage.preview(gesture.node, (gesture.to = point));
    stage.camera.pin(gesture.point, pixel);
    stage.repaint(true);
  }

  #link(partner, node) {
    if (this.tool !== "Draw" || this.stage.reach || partner === undefined || partner === node) return;
    this.send({ action: "link", node, partner });
    this.select(-1);
  }

  #release(pixel) {
    const gesture = this.#gesture;
    this.#gesture = null;
    if (!gesture || gesture.erased) return;
    if (gesture.node >= 0 && gesture.to) this.send({ action: "move", node: this.stage.labels[gesture.node], at: gesture.to });
    else if (pixel && gesture.node >= 0) this.#link(gesture.partner, this.stage.labels[gesture.node]);
    else if (pixel && gesture.node < 0 && !gesture.dragged) {
      this.select(-1);
      if (this.tool === "Draw") this.send({ action: "add", at: gesture.point });
    }
  }
}
